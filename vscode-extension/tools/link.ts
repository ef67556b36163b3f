// In the extension's copy of the command line this stands in for cli/run/link.ts, so that F5 is `ssc run` itself.
import { url } from "node:inspector";
import { link as linkPlainly } from "../../cli/run/link.js";
import { debuggable } from "./debuggable.js";

export const link: typeof linkPlainly = (scripts) =>
  linkPlainly(url() === undefined ? scripts : scripts.map(debuggable));
