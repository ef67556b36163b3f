import type { Language } from "../core/language.js";
import { analyze } from "./analyze/index.js";
import type { Model } from "./analyze/model.js";
import { generate } from "./generate/index.js";
import { codes } from "./messages.js";
import { CONTROLLER_FILE, libraries } from "./natives.js";
import { parse } from "./parse/index.js";
import type { Script } from "./parse/syntax.js";

export const owscript: Language<Script, Model> = {
  name: "owscript",
  extensions: [".ows"],
  folderEntry: CONTROLLER_FILE,
  libraries,
  codes,
  runsDespiteErrors: false,
  parse,
  analyze,
  generate,
};
