import type { Analysis, AnalysisContext } from "../../core/language.js";
import { SymbolTable } from "../../core/symbols.js";
import { ACTIONS } from "../../libraries/eldiron/commands.js";
import { analyze } from "../analyze/index.js";
import type { Model, ProjectNames } from "../analyze/model.js";
import { Names, unknownReference } from "../analyze/names.js";
import { message } from "../messages.js";
import type { Script } from "../parse/syntax.js";
import { type Formula, formulasIn, parseFormula } from "./formulas.js";
import { at, entriesAt, listAt, tablesAt, textAt } from "./json.js";
import { Parts, type Settings } from "./parts.js";
import type { Project, Template } from "./read.js";
import { checkScreen } from "./widgets.js";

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

function checkNames(settings: Settings, path: [string, string], what: string, names: Names, parts: Parts): void {
  for (const name of [at(settings.values, ...path)].flat()) {
    if (typeof name === "string" && name !== "" && !names.has(name))
      parts.reportAt(settings, path[1], name, unknownReference(what, name, names, parts.suggestions));
  }
}

function checkInput({ data }: Template, parts: Parts): void {
  for (const [key, binding] of entriesAt(data.values, "input")) {
    const [, called, bare] = BINDING.exec(typeof binding === "string" ? binding.trim() : "") ?? [];
    if (ACTIONS.includes((called ?? bare ?? "none").trim().toLowerCase())) continue;
    const hint = `write \`intent(verb)\`, \`spell(Class)\`, or \`action(…)\` with ${ACTIONS.slice(1).join(", ")}`;
    parts.reportAt(data, key, undefined, message("bad-value", "this key is bound to nothing", { hint }));
  }
}

function compileFormulas(project: Project, parts: Parts): Map<string, Formula> {
  const formulas = new Map<string, Formula>();
  const tables = project.characters.map(({ data }) => [data, at(data.values, "intents")] as const);
  for (const [settings, table] of [[project.rules, project.rules.values] as const, ...tables]) {
    for (const [key, text] of formulasIn(table)) {
      const parsed = parseFormula(text, project.maxNesting);
      if ("formula" in parsed) formulas.set(text, parsed.formula);
      else parts.reportAt(settings, key, text, parsed.fault);
    }
  }
  return formulas;
}

function namesIn({ items, regions }: Project): ProjectNames {
  const sectors = regions.map(
    ({ name, sectors: all }) => [name, all.map((sector) => sector.name).filter(Boolean)] as const,
  );
  const classes = items.flatMap(({ name, data }) => [name, textAt(data.values, "attributes", "name") || name]);
  return {
    itemClasses: new Names(classes, true),
    regions: new Names(["", ...regions.map(({ name }) => name)]),
    sectors: new Names(sectors.flatMap(([, names]) => names)),
    sectorsByRegion: new Map(sectors.map(([region, names]) => [region, new Names(names)])),
  };
}

export function analyzeProject(project: Project, { libraries, specialize }: AnalysisContext<Project>): ProjectModel {
  const { source, config, characters, regions, screens } = project;
  const parts = new Parts(source);
  const names = namesIn(project);
  const { itemClasses } = names;
  const sentToWorld = [...project.scripts.keys()].flatMap(({ source: { text } }) =>
    Array.from(text.matchAll(/world_event\s*\(\s*"([^"\n]*)"/g), ([, name = ""]) => name),
  );
  const events = new Set([...characters.flatMap(dialogEvents), ...sentToWorld]);
  const around = { libraries, specialize, events, project: names, suggestions: parts.suggestions };
  const models = new Map(
    Array.from(project.scripts, ([script, owner]) => [script, analyze(script, { ...around, owner })]),
  );

  const namesOf = (things: readonly { name: string }[]): Names =>
    new Names(
      things.map(({ name }) => name),
      true,
    );
  checkNames(config, ["game", "start_region"], "region", namesOf(regions), parts);
  checkNames(config, ["game", "start_screen"], "screen", namesOf(screens), parts);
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
  const tiles = new Names(tablesAt(project.document, "tiles").map(([id]) => id));
  const known = { tiles, itemClasses: new Names(itemClasses.all) };
  for (const screen of screens) checkScreen(screen, known, parts);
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
