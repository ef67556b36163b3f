import type { Analysis, AnalysisContext } from "../../core/language.js";
import { SymbolTable } from "../../core/symbols.js";
import { ACTIONS } from "../../libraries/eldiron/commands.js";
import { analyze } from "../analyze/index.js";
import type { Model } from "../analyze/model.js";
import { message } from "../messages.js";
import type { Script } from "../parse/syntax.js";
import { type Formula, formulasIn, parseFormula } from "./formulas.js";
import { at, entriesAt, listAt, textAt } from "./json.js";
import { Parts, type Settings, spanOf } from "./parts.js";
import type { Project, Template } from "./read.js";
import { checkScreen, unknownReference } from "./widgets.js";

export interface ProjectModel extends Analysis {
  readonly project: Project;
  readonly models: ReadonlyMap<Script, Model>;
  /** By their text, which is how the runtime finds them. */
  readonly formulas: ReadonlyMap<string, Formula>;
}

const BINDING = /^(?:(?:intent|spell)\(.*\)|(?:intent|rules|screen|game|ui)\..*|action\((.*)\)|(?:control\.)?(.*))$/s;

function dialogEvents({ data }: Template): string[] {
  return listAt(data.values, "dialog", "nodes")
    .flatMap((node) => listAt(node, "choices"))
    .map((choice) => textAt(choice, "event"));
}

function checkNames(settings: Settings, path: [string, string], what: string, names: string[], parts: Parts): void {
  for (const name of [at(settings.values, ...path)].flat()) {
    if (typeof name !== "string" || name === "" || names.some((known) => known.toLowerCase() === name.toLowerCase()))
      continue;
    parts.report(settings.source, spanOf(settings, path[1], name), unknownReference(what, name, names));
  }
}

function checkInput({ data }: Template, parts: Parts): void {
  for (const [key, binding] of entriesAt(data.values, "input")) {
    const [, called, bare] = BINDING.exec(String(binding).trim()) ?? [];
    if (ACTIONS.includes((called ?? bare ?? "none").trim().toLowerCase())) continue;
    const hint = `write \`intent(verb)\`, \`spell(Class)\`, or \`action(…)\` with ${ACTIONS.slice(1).join(", ")}`;
    parts.report(data.source, spanOf(data, key), message("bad-value", "this key is bound to nothing", { hint }));
  }
}

function compileFormulas(project: Project, parts: Parts): Map<string, Formula> {
  const formulas = new Map<string, Formula>();
  const tables = project.characters.map(({ data }) => [data, at(data.values, "intents")] as const);
  for (const [settings, table] of [[project.rules, project.rules.values] as const, ...tables]) {
    for (const [key, text] of formulasIn(table)) {
      const parsed = parseFormula(text, project.maxNesting);
      if ("formula" in parsed) formulas.set(text, parsed.formula);
      else parts.report(settings.source, spanOf(settings, key, text), parsed.fault);
    }
  }
  return formulas;
}

export function analyzeProject(project: Project, { libraries }: AnalysisContext<Project>): ProjectModel {
  const { source, config, characters, items, screens } = project;
  const parts = new Parts(source);
  const itemClasses = items.flatMap(({ name, data }) => [name, textAt(data.values, "attributes", "name") || name]);
  const regions = new Map(
    project.regions.map(({ name, sectors }) => [name, sectors.map((sector) => sector.name).filter(Boolean)]),
  );
  const sentToWorld = [...project.scripts.keys()].flatMap(({ source: { text } }) =>
    Array.from(text.matchAll(/world_event\s*\(\s*"([^"\n]*)"/g), ([, name = ""]) => name),
  );
  const events = [...characters.flatMap(dialogEvents), ...sentToWorld];
  const models = new Map(
    Array.from(project.scripts, ([script, owner]) => [
      script,
      analyze(script, { owner, libraries, events, itemClasses, regions }),
    ]),
  );

  checkNames(config, ["game", "start_region"], "region", [...regions.keys()], parts);
  checkNames(
    config,
    ["game", "start_screen"],
    "screen",
    Array.from(screens, ({ name }) => name),
    parts,
  );
  if (at(config.values, "ruleset") !== undefined) {
    const start = Math.max(0, config.source.text.indexOf("[ruleset"));
    const text = "the bundled ruleset is not simulated; only the project's own formulas apply";
    parts.report(config.source, { start, end: start + "[ruleset".length }, message("not-simulated", text));
  }
  for (const template of characters) {
    checkInput(template, parts);
    for (const key of ["start_items", "start_equipped_items"])
      checkNames(template.data, ["attributes", key], "item class", itemClasses, parts);
  }
  const tiles = entriesAt(project.document, "tiles").map(([id]) => id);
  for (const screen of screens) checkScreen(screen, { tiles, itemClasses }, parts);
  const formulas = compileFormulas(project, parts);
  return {
    source,
    project,
    models,
    formulas,
    findings: [...project.findings, ...[...models.values()].flatMap(({ findings }) => findings), ...parts.findings],
    dependencies: [],
    // The file's own text is JSON, in which no name of a script has a place.
    symbols: () => new SymbolTable([], []),
  };
}
