import { eldrin } from "./eldrin.js";
import { owscript } from "./owscript.js";
import type { Grammar } from "./rules.js";
import { stonescript } from "./stonescript.js";
import { universal } from "./universal.js";

/** By language id. The build writes each to `syntaxes/ID.json`. */
export const grammars: Readonly<Record<string, Grammar>> = { stonescript, owscript, eldrin, universal };
