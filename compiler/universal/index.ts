import type { Language } from "../core/language.js";
import { osdLibrary } from "../libraries/osd.js";
import { universalLibrary } from "../libraries/universal/index.js";
import { analyze, type Model } from "./analyze/index.js";
import { generate } from "./generate/index.js";
import { codes } from "./messages.js";
import { parse } from "./parse/index.js";
import type { Script } from "./parse/syntax.js";

export const universal: Language<Script, Model> = {
  name: "universal",
  extensions: [".mit"],
  folderEntry: "ServerScript.mit",
  libraries: [universalLibrary, osdLibrary],
  codes,
  runsDespiteErrors: false,
  parse,
  analyze,
  generate,
};
