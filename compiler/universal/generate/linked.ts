// The form for a script with a long chain of includes. Each file is written knowing only itself, and the runtime's
// `Linker` settles which names are global and which function a call means.
import { isError } from "../../core/diagnostics.js";
import { stringLiteral } from "../../core/javascript.js";
import type { Links } from "../../core/links.js";
import { type CodeLine, CodeWriter } from "../../core/writer.js";
import { filesApart, type Linked } from "../analyze/includes.js";
import type { Model } from "../analyze/index.js";
import { Names, type Variable } from "../analyze/names.js";
import { isRoutine, type Item, type Script } from "../parse/syntax.js";
import { Emitter } from "./emitter.js";
import { topLevelCode, within, writeInstantiator, writeRoutine } from "./routines.js";

/** All but parameters, and the module variables that a plain assignment makes whatever other files declare. */
function cellsOf(script: Script, names: Names): Set<Variable> {
  const modules = new Map(names.moduleOf(script));
  for (const item of script.items) if (item.kind === "assign" && !item.operator) modules.delete(item.target.name.id);
  const locals = names.scopesOf(script).flatMap((scope) => [...scope.locals.values()]);
  return new Set([...names.globals.values(), ...modules.values(), ...locals.filter(({ kind }) => kind === "local")]);
}

function writeItem(item: Item, { targets }: Linked, emitter: Emitter): void {
  const { out, scope } = emitter;
  if (item.kind === "include") {
    out.line(`$link.include(${stringLiteral(targets.get(item)?.source.path ?? "")});`);
  } else if (item.kind === "event") {
    writeRoutine(item, emitter);
  } else if (!isRoutine(item)) {
    const code = [topLevelCode(item, emitter), ...emitter.chains.takeDeclarations()].join(" ");
    if (code !== "") out.line(`$link.line(() => { ${code} });`, item.start);
  } else if (item.kind === "function" && scope.names.functions.get(item.name.id)?.func === item) {
    writeRoutine(item, emitter);
    out.line(`$link.define(${stringLiteral(item.name.id)}, ${emitter.nameOf(item)});`);
  }
}

/** Writes the function `name`, and gives the file's `Part`. */
function writePart(script: Script, name: string, linked: Linked, links: Links, out: CodeWriter): string {
  const names = new Names({ scripts: [script], targets: new Map(), isPartial: true });
  const cells = cellsOf(script, names);
  const emitter = new Emitter(names.scopeOf(script), links, false, cells);
  writeInstantiator(
    () => `function ${name}($, $link) {`,
    names,
    emitter,
    () => {
      for (const item of script.items)
        within(names.scopeOf(script, isRoutine(item) ? item : undefined), emitter, () =>
          writeItem(item, linked, emitter),
        );
    },
  );
  out.paste(emitter.out.lines);
  const ids = (variables: Iterable<Variable>): string =>
    [...new Set(Array.from(variables, (variable) => stringLiteral(variable.name.id)))].join(", ");
  const [globals, keyed] = [
    ids(names.globals.values()),
    ids([...cells].filter((cell) => emitter.types.indexed.has(cell))),
  ];
  return `{ file: ${stringLiteral(script.source.path)}, globals: [${globals}], keyed: [${keyed}], instantiate: ${name} },`;
}

export function linkedLines({ source, names: { linked }, findings }: Model, links: Links): CodeLine[] {
  const out = new CodeWriter();
  // An includer cannot see errors this far down, so a bundle may ask for the code. Without parts, it fails as it starts.
  const scripts = findings.some(isError) ? [] : linked.scripts;
  const parts = scripts.map((script, index) => writePart(script, `$file${index}`, linked, links, out));
  const others = filesApart(linked).map((script) => `${links.script(script.source)}.definition`);
  out.open(
    `const $definition = ${links.use("universal", "linked")}(${stringLiteral(source.path)}, () => [${others.join(", ")}], [`,
  );
  for (const part of parts) out.line(part);
  out.close("]);");
  return out.lines;
}
