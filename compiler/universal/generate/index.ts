import { stringLiteral } from "../../core/javascript.js";
import type { GeneratedCode } from "../../core/language.js";
import { Links } from "../../core/links.js";
import { nearHelpers } from "../../core/near-helpers.js";
import { functionList } from "../../core/wide-code.js";
import type { CodeLine } from "../../core/writer.js";
import { itemsOf } from "../analyze/includes.js";
import type { Model } from "../analyze/index.js";
import { isRoutine } from "../parse/syntax.js";
import { Emitter } from "./emitter.js";
import { linkedLines } from "./linked.js";
import { topLevelCode, within, writeInstantiator, writeRoutine } from "./routines.js";

/** The script and all that it includes, in one scope. */
function wholeLines({ source, names, specialize }: Model, links: Links): CodeLine[] {
  const [entry] = names.linked.scripts;
  if (!entry) throw new Error("A program has at least its entry");
  const emitter = new Emitter(names.scopeOf(entry), links, specialize);
  const { out } = emitter;
  const items = itemsOf(names.linked);
  const parameters = (): string =>
    ["$", ...nearHelpers(links, "universal", ["step", "enter"], ["leave", "toInt", "divide"])].join(", ");
  writeInstantiator(
    () => `function $instantiate(${parameters()}) {`,
    names,
    emitter,
    () => {
      for (const [item, script] of items) {
        if (item.kind === "event" || (item.kind === "function" && names.functions.get(item.name.id)?.func === item))
          within(names.scopeOf(script, item), emitter, () => writeRoutine(item, emitter));
      }
      out.line("");
      out.open("function $load() {");
      for (const [item, script] of items) {
        if (isRoutine(item)) continue;
        within(names.scopeOf(script), emitter, () => {
          const code = topLevelCode(item, emitter);
          if (code !== "") out.line(code, item.start);
        });
      }
      for (const line of emitter.chains.takeDeclarations()) out.line(line);
      out.close();
      out.line("");
      const functions = Array.from(
        names.functions,
        ([id, { func }]) => `[${stringLiteral(id)}, ${emitter.nameOf(func)}]`,
      );
      out.line(`return { load: $load, functions: ${functionList(functions)} };`);
    },
  );
  const instantiate = parameters() === "$" ? "$instantiate" : `($) => $instantiate(${parameters()})`;
  out.line(`const $definition = { file: ${stringLiteral(source.path)}, instantiate: ${instantiate} };`);
  return out.lines;
}

export function generate(model: Model): GeneratedCode {
  const { source, names } = model;
  const links = new Links();
  const lines = (names.linked.isPartial ? linkedLines : wholeLines)(model, links);
  const text = `const $start = (options) => ${links.use("universal", "startScript")}($definition, options);`;
  lines.push({ text, depth: 0, origin: undefined });
  const functions = Array.from(names.functions.values(), ({ func }) => ({
    name: func.name.text,
    parameters: func.params.map(({ text }) => ({ name: text.slice(1).replace(/^\d/, "_$&"), type: "number | string" })),
    result: "number | string",
  }));
  return { source, lines, links, functions };
}
