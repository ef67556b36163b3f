import type { Language } from "../core/language.js";
import { analyze } from "./analyze/index.js";
import type { Model } from "./analyze/model.js";
import { generate } from "./generate/index.js";
import { codes } from "./messages.js";
import { libraries } from "./natives.js";
import { parse } from "./parse/index.js";
import type { Script } from "./parse/syntax.js";

export const stonescript: Language<Script, Model> = {
  name: "stonescript",
  extensions: [".txt", ".ss", ".stonescript"],
  libraries,
  codes,
  runsDespiteErrors: true,
  parse,
  analyze,
  generate,
};
