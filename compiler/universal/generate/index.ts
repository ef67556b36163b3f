import { stringLiteral } from "../../core/javascript.js";
import type { GeneratedCode } from "../../core/language.js";
import type { Model } from "../analyze/index.js";
import type { Names, Scope, Variable } from "../analyze/names.js";
import { type Func, type Handler, isRoutine, selectorOf } from "../parse/syntax.js";
import { Emitter } from "./emitter.js";
import { simple, writeBody } from "./statements.js";

function declare(variable: Variable, emitter: Emitter): void {
  if (variable.kind !== "parameter") emitter.out.line(`let ${emitter.nameOf(variable)} = 0;`);
  if (emitter.types.indexed.has(variable))
    emitter.out.line(`const ${emitter.itemsOf(variable)} = new ${emitter.runtime("Table")}();`);
}

/** Writes the code of one file, and marks its lines as that file's for the source map. */
function within(scope: Scope, emitter: Emitter, write: () => void): void {
  const { out } = emitter;
  const mark = out.lines.length;
  emitter.enter(scope);
  write();
  out.paste(out.cut(mark).map((line) => ({ ...line, source: scope.script.source })));
}

function headerOf(routine: Handler | Func, sleeps: boolean, emitter: Emitter): string {
  if (routine.kind === "event")
    return `$.on(${stringLiteral(routine.type.raw)}, ${stringLiteral(selectorOf(routine))}, function${sleeps ? "*" : ""} () {`;
  const params = routine.params.map((param, index) => {
    const variable = emitter.scope.locals.get(param.id);
    return variable?.name === param ? emitter.nameOf(variable) : `$unused${index}`;
  });
  return `function ${emitter.nameOf(routine)}(${params.join(", ")}) {`;
}

/** Code that can fail tells the error where, and a function that calls counts its depth. An event that sleeps is a generator. */
function writeRoutine(routine: Handler | Func, emitter: Emitter): void {
  const { out, hazards, scope } = emitter;
  const before = { ...hazards };
  const mark = out.lines.length;
  for (const variable of scope.locals.values()) declare(variable, emitter);
  writeBody(routine.body, emitter);
  if (routine.kind === "function" && routine.body.at(-1)?.kind !== "return") out.line("return 0;");
  const body = out.cut(mark);
  out.line("");
  out.open(headerOf(routine, hazards.sleeps > before.sleeps, emitter), routine.start);
  if (hazards.fails > before.fails) {
    const counts = routine.kind === "function" && hazards.calls > before.calls;
    const locate = `${emitter.runtime("locate")}($error, ${stringLiteral(scope.script.source.path)}, $line)`;
    out.line(`let $line = ${emitter.lineOf(routine.start)};`);
    if (counts) out.line(`${emitter.runtime("enter")}();`);
    out.open("try {");
    out.paste(body);
    out.close(`} catch ($error) { throw ${locate}; }${counts ? ` finally { ${emitter.runtime("leave")}(); }` : ""}`);
  } else {
    out.paste(body);
  }
  out.close(routine.kind === "event" ? "});" : "}");
}

/** An error ends the top-level line that it happens on, and the next one runs. */
function writeLoad(names: Names, emitter: Emitter): void {
  const { out, hazards } = emitter;
  out.open("function $load() {");
  for (const [item, script] of names.linked.items) {
    if (item.kind === "include" || isRoutine(item)) continue;
    within(names.scopeOf(script), emitter, () => {
      const before = hazards.fails;
      const code = simple(item, emitter);
      const place = `${stringLiteral(script.source.path)}, ${emitter.lineOf(item.start)}`;
      if (hazards.fails > before)
        out.line(`try { ${code} } catch ($error) { $.host.report($error, ${place}); }`, item.start);
      else if (code !== "") out.line(code, item.start);
    });
  }
  out.close();
}

function writeInstance(names: Names, emitter: Emitter): void {
  const { out } = emitter;
  const functions = Array.from(names.functions, ([id, { func }]) => `[${stringLiteral(id)}, ${emitter.nameOf(func)}]`);
  for (const variable of names.globals.values()) declare(variable, emitter);
  for (const script of names.linked.scripts)
    for (const variable of [...names.moduleOf(script).values(), ...names.scopeOf(script).locals.values()])
      declare(variable, emitter);
  for (const [item, script] of names.linked.items) {
    if (item.kind === "event" || (item.kind === "function" && names.functions.get(item.name.id)?.func === item))
      within(names.scopeOf(script, item), emitter, () => writeRoutine(item, emitter));
  }
  out.line("");
  writeLoad(names, emitter);
  out.line("");
  out.line(`return { load: $load, functions: [${functions.join(", ")}] };`);
}

export function generate({ source, names }: Model): GeneratedCode {
  const [entry] = names.linked.scripts;
  if (!entry) throw new Error("A program has at least its entry");
  const emitter = new Emitter(names, names.scopeOf(entry));
  const { out, links } = emitter;
  out.open("function $instantiate($) {");
  writeInstance(names, emitter);
  const body = out.cut(1);
  for (const [library, used] of Object.entries(emitter.natives))
    if (used.size > 0)
      out.line(`const { ${Array.from(used, (name) => `${name}: $${name}`).join(", ")} } = $.${library};`);
  out.paste(body);
  out.close();
  out.line("");
  out.line(`const $definition = { file: ${stringLiteral(source.path)}, instantiate: $instantiate };`);
  out.line(`const $start = (options) => ${emitter.runtime("startScript")}($definition, options);`);
  const functions = Array.from(names.functions.values(), ({ func }) => ({
    name: func.name.text,
    parameters: func.params.map(({ text }) => ({ name: text.slice(1).replace(/^\d/, "_$&"), type: "number | string" })),
    result: "number | string",
  }));
  return { source, lines: out.lines, links, functions };
}
