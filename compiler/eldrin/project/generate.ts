import { stringLiteral } from "../../core/javascript.js";
import type { GeneratedCode } from "../../core/language.js";
import { Links } from "../../core/links.js";
import { CodeWriter } from "../../core/writer.js";
import { exportedFunctions, programLines, startLine } from "../generate/index.js";
import type { Script } from "../parse/syntax.js";
import type { ProjectModel } from "./analyze.js";
import { formulaCode } from "./formulas.js";
import { entriesAt, numberAt, textAt } from "./json.js";
import { posesOf, tilesOf } from "./maps.js";
import type { Placement, Project, Template } from "./read.js";

/** The runtime's `WorldData`. A script is named by its place in the module's list of programs. */
function worldData(project: Project): object {
  const indexes = new Map<Script | undefined, number>(Array.from(project.scripts.keys(), (script, at) => [script, at]));
  const { document, screens } = project;
  const template = ({ name, script, data }: Template): object => ({
    name,
    script: indexes.get(script),
    data: data.values,
    integers: entriesAt(data.values, "attributes").flatMap(([key, value]) => (typeof value === "bigint" ? [key] : [])),
  });
  const placement = (placed: Placement): object => ({ ...placed, script: indexes.get(placed.script) });
  const clock = (key: string, period: number, otherwise: number): number =>
    Math.abs(Math.trunc(numberAt(document, "time", key) ?? otherwise)) % period;
  const screen =
    screens.find(({ name }) => name === textAt(project.config.values, "game", "start_screen")) ?? screens[0];
  return {
    config: project.config.values,
    rules: project.rules.values,
    locales: project.locales.values,
    startMinute: clock("hours", 24, 12) * 60 + clock("minutes", 60, 0),
    script: indexes.get(project.script),
    characters: project.characters.map(template),
    items: project.items.map(template),
    regions: project.regions.map((region) => ({
      ...region,
      script: indexes.get(region.script),
      config: region.config.values,
      characters: region.characters.map(placement),
      items: region.items.map(placement),
    })),
    screen: screen?.sectors.map((sector) => ({ ...sector, data: sector.data.values })) ?? [],
    tiles: tilesOf(document),
    poses: posesOf(document),
  };
}

export function generateProject({ source, project, models, formulas }: ProjectModel): GeneratedCode {
  const links = new Links();
  const scripts = [...models.values()].flatMap((model, index) =>
    programLines(model, `$script${index}`, links).map(({ text, depth, origin }) => ({
      text,
      depth,
      origin,
      source: model.source,
    })),
  );
  const json = JSON.stringify(worldData(project), (_key, value: unknown) =>
    typeof value === "bigint" ? Number(value) : value,
  );
  const out = new CodeWriter();
  out.open("const $definition = {");
  out.line(`file: ${stringLiteral(source.path)},`);
  out.line(`programs: [${Array.from(models.values(), (_, index) => `$script${index}`).join(", ")}],`);
  out.open("formulas: [");
  for (const [text, formula] of formulas)
    out.line(`[${stringLiteral(text)}, ($read) => ${formulaCode(formula, links).text}],`);
  out.close("],");
  // As JSON, it loads faster than a literal would, and `__proto__` is an ordinary key.
  out.line(`data: ${stringLiteral(json)},`);
  out.close("};");
  const world = project.script && models.get(project.script);
  return {
    source,
    lines: [...scripts, ...out.lines, startLine("startProject", links)],
    links,
    functions: world ? exportedFunctions(world) : [],
  };
}
