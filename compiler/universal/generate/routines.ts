import { stringLiteral } from "../../core/javascript.js";
import { WIDEST } from "../../core/wide-code.js";
import type { Names, Scope, Variable } from "../analyze/names.js";
import { type Func, type Handler, selectorOf, type Simple } from "../parse/syntax.js";
import type { Emitter } from "./emitter.js";
import { simple, writeBody } from "./statements.js";

function declare(variable: Variable, emitter: Emitter): void {
  if (emitter.cells?.has(variable))
    return emitter.out.line(`const ${emitter.nameOf(variable)} = $link.variable(${stringLiteral(variable.name.id)});`);
  if (variable.kind !== "parameter" && !emitter.elements.has(variable))
    emitter.out.line(`let ${emitter.nameOf(variable)} = 0;`);
  if (emitter.types.indexed.has(variable))
    emitter.out.line(`const ${emitter.itemsOf(variable)} = new ${emitter.runtime("Table")}();`);
}

/** Writes the code of one file, and marks its lines as that file's for the source map. */
export function within(scope: Scope, emitter: Emitter, write: () => void): void {
  const { out } = emitter;
  const mark = out.lines.length;
  emitter.enter(scope);
  write();
  const { source } = scope.script;
  // A line is the entry's unless it says otherwise.
  if (emitter.cells || scope.script !== scope.names.linked.scripts[0])
    out.paste(out.cut(mark).map(({ text, depth, origin }) => ({ text, depth, origin, source })));
}

/** Gives the parameters and variables of a very wide routine their places in arrays. */
function writeArrays(routine: Handler | Func, emitter: Emitter): void {
  const { out, elements, scope } = emitter;
  if (routine.kind === "function" && routine.params.length > WIDEST) {
    routine.params.forEach((param, index) => {
      const variable = scope.locals.get(param.id);
      if (variable?.name === param) elements.set(variable, `$arguments[${index}]`);
    });
    out.line(`${emitter.runtime("zeros")}($arguments, ${routine.params.length});`);
  }
  const rest = [...scope.locals.values()].filter(({ kind }) => kind === "local" && !emitter.cells).slice(WIDEST);
  rest.forEach((variable, index) => elements.set(variable, `$locals[${index}]`));
  if (rest.length > 0) out.line(`const $locals = ${emitter.runtime("zeros")}([], ${rest.length});`);
}

function headerOf(routine: Handler | Func, sleeps: boolean, emitter: Emitter): string {
  if (routine.kind === "event")
    return `${emitter.cells ? "$link" : "$"}.on(${stringLiteral(routine.type.raw)}, ${stringLiteral(selectorOf(routine))}, function${sleeps ? "*" : ""} () {`;
  if (routine.params.length > WIDEST) return `function ${emitter.nameOf(routine)}(...$arguments) {`;
  const params = routine.params.map((param, index) => {
    const variable = emitter.scope.locals.get(param.id);
    return variable?.name === param ? emitter.nameOf(variable) : `$unused${index}`;
  });
  return `function ${emitter.nameOf(routine)}(${params.join(", ")}) {`;
}

/** Code that can fail tells the error where, and a function that calls counts its depth. An event that sleeps is a generator. */
export function writeRoutine(routine: Handler | Func, emitter: Emitter): void {
  const { out, hazards, scope } = emitter;
  const before = { ...hazards };
  const mark = out.lines.length;
  writeArrays(routine, emitter);
  for (const variable of scope.locals.values()) declare(variable, emitter);
  emitter.weigh(routine.start, routine.body);
  writeBody(routine.body, emitter);
  if (routine.kind === "function" && routine.body.at(-1)?.kind !== "return") out.line("return 0;");
  for (const line of emitter.chains.takeDeclarations()) out.line(line);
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

/** A top-level line. An error ends that line alone, and the next one runs. */
export function topLevelCode(item: Simple, emitter: Emitter): string {
  const before = emitter.hazards.fails;
  const code = simple(item, emitter);
  const place = `${stringLiteral(emitter.scope.script.source.path)}, ${emitter.lineOf(item.start)}`;
  return emitter.hazards.fails > before ? `try { ${code} } catch ($error) { $.host.report($error, ${place}); }` : code;
}

/** Writes a function that makes one run's variables, and then does what `write` adds. */
export function writeInstantiator(header: () => string, names: Names, emitter: Emitter, write: () => void): void {
  const { out } = emitter;
  const mark = out.lines.length;
  for (const { func } of names.functions.values()) emitter.nameOf(func);
  for (const variable of names.globals.values()) declare(variable, emitter);
  for (const script of names.linked.scripts)
    for (const variable of [...names.moduleOf(script).values(), ...names.scopeOf(script).locals.values()])
      declare(variable, emitter);
  write();
  const body = out.cut(mark);
  out.open(header());
  for (const [library, used] of Object.entries(emitter.natives))
    if (used.size > 0)
      out.line(`const { ${Array.from(used, (name) => `${name}: $${name}`).join(", ")} } = $.${library};`);
  out.paste(body);
  out.close();
  out.line("");
}
