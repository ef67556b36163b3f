import { Suggestions } from "../core/suggest.js";
import type { Language } from "../core/language.js";
import { eldironLibrary } from "../libraries/eldiron/index.js";
import { analyze } from "./analyze/index.js";
import type { Model } from "./analyze/model.js";
import { generate } from "./generate/index.js";
import { codes, projectCodes } from "./messages.js";
import { parse } from "./parse/index.js";
import type { Script } from "./parse/syntax.js";
import { analyzeProject, type ProjectModel } from "./project/analyze.js";
import { generateProject } from "./project/generate.js";
import { type Project, readProject } from "./project/read.js";

/** Outside a project, only its path can say that a script is an item's. */
const ITEM_PATH = /(^|\/)items\/|\.item\.eldrin$/i;

export const eldrin: Language<Script, Model> = {
  name: "eldrin",
  extensions: [".eldrin"],
  libraries: [eldironLibrary],
  codes,
  runsDespiteErrors: false,
  parse,
  analyze: (tree, { libraries, specialize }) =>
    analyze(tree, {
      libraries,
      specialize,
      suggestions: new Suggestions(),
      owner: ITEM_PATH.test(tree.source.path) ? "item" : undefined,
    }),
  generate,
};

/** A whole game in one file: its scripts, rules, maps and widgets become one module. */
export const eldironProject: Language<Project, ProjectModel> = {
  name: "eldiron-project",
  extensions: [".eldiron"],
  libraries: [],
  codes: projectCodes,
  runsDespiteErrors: false,
  parse: readProject,
  analyze: analyzeProject,
  generate: generateProject,
};
