import { Reporter } from "../../core/diagnostics.js";
import type { ParseContext, SyntaxTree } from "../../core/language.js";
import type { SourceFile } from "../../core/source.js";
import { TokenBudget } from "../../core/token-budget.js";
import { message } from "../messages.js";
import { parse, pythonIn } from "../parse/index.js";
import type { Script } from "../parse/syntax.js";
import { at, listAt, tablesAt, readDocument, type Table, textAt } from "./json.js";
import { type MapLine, type MapSector, type Point, pointAt, propertyOf, readMap } from "./maps.js";
import { Parts, type Settings } from "./parts.js";
import { readToml } from "./toml.js";

export type Owner = "character" | "item";

export interface Template {
  readonly id: string;
  readonly name: string;
  readonly script: Script | undefined;
  readonly data: Settings;
}

export interface Placement {
  /** The place in its list of templates. */
  readonly template: number;
  readonly position: Point;
  readonly facing: Point;
  readonly script: Script | undefined;
}

export interface Region {
  readonly name: string;
  readonly script: Script | undefined;
  readonly config: Settings;
  readonly characters: readonly Placement[];
  readonly items: readonly Placement[];
  readonly sectors: readonly MapSector[];
  readonly lines: readonly MapLine[];
}

export interface Screen {
  readonly name: string;
  /** A sector is a widget if its data gives it a role, and otherwise only a picture. */
  readonly sectors: readonly (MapSector & { readonly data: Settings })[];
}

export interface Project extends SyntaxTree {
  readonly document: Table;
  readonly maxNesting: number;
  readonly config: Settings;
  readonly rules: Settings;
  readonly locales: Settings;
  readonly script: Script | undefined;
  readonly characters: readonly Template[];
  readonly items: readonly Template[];
  readonly regions: readonly Region[];
  readonly screens: readonly Screen[];
  /** Every script above, with the kind of thing that it belongs to. */
  readonly scripts: ReadonlyMap<Script, Owner | undefined>;
}

/** Any thing may have a script and settings of its own, which are files to the rest of the compiler. */
const TOKENS_PER_THING = 20;

function thingsIn(document: Table): number {
  const regions = listAt(document, "regions");
  const things = [document, ...regions].flatMap((owner) => [listAt(owner, "characters"), listAt(owner, "items")]);
  const widgets = listAt(document, "screens").map((screen) => listAt(screen, "map", "sectors"));
  return [regions, ...things, ...widgets].reduce((sum, { length }) => sum + length, 0);
}

export function readProject(source: SourceFile, context: ParseContext): Project {
  const reporter = new Reporter(source);
  const budget = new TokenBudget(source.text.length, context);
  let document = readDocument(reporter, budget) ?? {};
  if (!budget.isSpent && !budget.take(thingsIn(document) * TOKENS_PER_THING)) {
    const hint = `each class, instance, region and widget counts as ${TOKENS_PER_THING}`;
    reporter.report({ start: 0, end: 1 }, budget.fault(hint));
    document = {};
  }
  const parts = new Parts(source);
  const scripts = new Map<Script, Owner | undefined>();
  const blocking = new Set(tablesAt(document, "tiles").flatMap(([id, tile]) => (at(tile, "blocking") ? [id] : [])));

  function script(file: SourceFile, owner?: Owner): Script | undefined {
    if (file.text.trim() === "" || budget.isSpent) return undefined;
    const tree = parse(file, context, budget);
    scripts.set(tree, owner);
    return tree;
  }

  function settingsOf(steps: readonly string[], text: string): Settings {
    const file = parts.file(steps, text);
    return { source: file, values: readToml(file, context.maxNesting, budget, parts) };
  }

  function skipsPython(file: SourceFile, hint: string): boolean {
    const python = pythonIn(file);
    if (python) parts.report(file, python, message("skipped-python", "this leftover Python is skipped", { hint }));
    return python !== undefined;
  }

  function templatesOf(owner: Owner): Template[] {
    return tablesAt(document, `${owner}s`).map(([id, entry]) => {
      const name = textAt(entry, "name");
      const data = settingsOf([`${owner}s`, name, "data"], textAt(entry, "data"));
      return { id, name, data, script: script(parts.file([`${owner}s`, name], textAt(entry, "source")), owner) };
    });
  }

  function placementsOf(region: unknown, owner: Owner, templates: readonly Template[]): Placement[] {
    return listAt(region, `${owner}s`).flatMap((entry): Placement[] => {
      const template = indexes[owner].get(textAt(entry, `${owner}_id`));
      const name = templates[template ?? -1]?.name ?? textAt(entry, "name");
      const file = parts.file(["regions", textAt(region, "name"), `${owner}s`, name], textAt(entry, "source"));
      if (template === undefined) {
        const text = `this ${owner}'s template is gone, so it is left out`;
        parts.report(file, { start: 0, end: 0 }, message("unknown-reference", text));
        return [];
      }
      const own = skipsPython(file, "write `fn setup() { }`") ? undefined : script(file, owner);
      const [position, facing] = [pointAt(at(entry, "position"), "z"), pointAt(at(entry, "orientation"), "y")];
      return [{ template, position, facing, script: own }];
    });
  }

  function screenOf(screen: unknown): Screen {
    const name = textAt(screen, "name");
    const raw = listAt(screen, "map", "sectors");
    const sectors = readMap(at(screen, "map"), blocking).sectors.map((sector, index) => {
      const path = ["screens", name, sector.name || String(sector.id)];
      skipsPython(
        parts.file([...path, "source"], propertyOf(raw[index], "source", "Str")),
        "a widget needs only its data",
      );
      return { ...sector, data: settingsOf(path, propertyOf(raw[index], "data", "Str")) };
    });
    return { name, sectors };
  }

  const [characters, items] = [templatesOf("character"), templatesOf("item")];
  const indexesOf = (templates: Template[]): Map<string, number> =>
    new Map(templates.map(({ id }, index) => [id, index]));
  const indexes = { character: indexesOf(characters), item: indexesOf(items) };
  const regions = listAt(document, "regions").map((region): Region => {
    const name = textAt(region, "name");
    return {
      name,
      script: script(parts.file(["regions", name], textAt(region, "source"))),
      config: settingsOf(["regions", name, "config"], textAt(region, "config")),
      characters: placementsOf(region, "character", characters),
      items: placementsOf(region, "item", items),
      ...readMap(at(region, "map"), blocking),
    };
  });
  const settings = (key: string): Settings => settingsOf([key], textAt(document, key));
  return {
    source,
    document,
    maxNesting: context.maxNesting,
    config: settings("config"),
    rules: settings("rules"),
    locales: settings("locales"),
    script: script(parts.file(["world"], textAt(document, "world_source"))),
    characters,
    items,
    regions,
    screens: listAt(document, "screens").map(screenOf),
    scripts,
    findings: [...reporter.findings, ...parts.findings],
  };
}
