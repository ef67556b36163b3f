import { stringLiteral } from "../../core/javascript.js";
import type { ExportedFunction, GeneratedCode } from "../../core/language.js";
import type { CodeLine } from "../../core/writer.js";
import { WIDEST } from "../../core/wide-code.js";
import type { Func, Model, Resolution, Variable } from "../analyze/model.js";
import { needsRequest } from "../natives.js";
import { Emitter, formOf } from "./emitter.js";
import { countGuards } from "./guards.js";
import { block, FIRST_VALUES } from "./statements.js";

const TYPESCRIPT_TYPES = {
  int: "number",
  double: "number",
  string: "string",
  boolean: "boolean",
  test: "number",
  any: "Value",
};

function writeVariables(variables: readonly Variable[], emitter: Emitter): void {
  for (const variable of variables) {
    const flag = variable.isTracked ? `, ${emitter.flagOf(variable)} = 0` : "";
    const code = `${emitter.nameOf(variable)} = ${FIRST_VALUES[variable.type]}${flag};`;
    if (emitter.isOnStack(variable)) emitter.out.line(`let ${code}`, variable.name.start);
    else emitter.out.line(code);
  }
}

/**
 * A function that can fail tells the error where, and one that can call counts its depth. Any other is left plain.
 * What `writeGuards` writes cannot fail or call, and comes before all that.
 */
function writeFunction(
  header: string,
  start: number,
  emitter: Emitter,
  writeBody: () => void,
  writeGuards = (): void => {},
): void {
  const { out, hazards } = emitter;
  const frame = (emitter.frame = { calls: false, temporaries: 0 });
  out.open(`function ${header} {`, start);
  const mark = out.lines.length;
  let guards: CodeLine[] = [];
  const steps = emitter.weigh(() => {
    writeGuards();
    guards = out.cut(mark);
    writeBody();
  });
  const body = out.cut(mark);
  const canFail = emitter.hazards > hazards;
  for (let count = 1; count <= frame.temporaries; count++) out.line(`let $part${count};`);
  if (canFail) out.line(`let $line = ${emitter.lineOf(start)};`);
  if (steps > 0) out.line(`${emitter.runtime("charge")}(${steps});`);
  out.paste(guards);
  if (canFail) {
    if (frame.calls) out.line(`${emitter.runtime("enter")}();`);
    out.open("try {");
    out.paste(body);
    const leave = frame.calls ? ` finally { ${emitter.runtime("leave")}(); }` : "";
    out.close(`} catch ($error) { throw ${emitter.runtime("locate")}($error, $file, $line); }${leave}`);
  } else out.paste(body);
  out.close();
  out.line("");
}

function writeScriptFunction(func: Func, emitter: Emitter): void {
  const { out } = emitter;
  const { params, locals, body } = func;
  const names = params.slice(0, WIDEST).map((param) => emitter.nameOf(param));
  const hasMore = params.length + locals.length > WIDEST;
  if (hasMore) names.push("$more = []");
  const [guards, result] = [countGuards(body), emitter.resultOf(func)];
  const writeBody = (): void => {
    if (hasMore) out.line("const $more$declared = [];");
    for (const param of params.filter(({ isTracked }) => isTracked))
      out.line(`${emitter.isOnStack(param) ? "let " : ""}${emitter.flagOf(param)} = 1;`);
    writeVariables(locals, emitter);
    emitter.work += locals.length;
    block(body.slice(guards), result, emitter);
    if (func.fallsOff) out.line("return 1;");
  };
  writeFunction(`${emitter.nameOf(func)}(${names.join(", ")})`, func.syntax.start, emitter, writeBody, () =>
    block(body.slice(0, guards), result, emitter),
  );
}

/** How `CALL`, a request and JavaScript reach the script. */
function writeInstance(emitter: Emitter): void {
  const { out, model } = emitter;
  const { globals, functions } = model.resolution;
  const held = globals.filter(({ type }) => type === "string" || type === "object");
  out.open("return {");
  out.line("topLevel: $topLevel,");
  out.line(`globals: () => [${held.map((variable) => emitter.nameOf(variable)).join(", ")}],`);
  out.open("find($name) {");
  out.open("switch ($name) {");
  for (const func of functions) {
    const params = func.params.map(({ type }) => `"${type}"`).join(", ");
    const packing = func.params.length > WIDEST ? `, packsFrom: ${WIDEST}` : "";
    const entry = `{ run: ${emitter.nameOf(func)}, params: [${params}], givesDouble: ${emitter.resultOf(func) === "double"}${packing} }`;
    const found = func.isEarly ? entry : `${emitter.flagOf(func)} ? ${entry} : undefined`;
    out.line(`case ${stringLiteral(func.syntax.name.text)}: return ${found};`);
  }
  out.close();
  out.close("},");
  out.close("};");
}

/** Whether the top level, or a function that it can reach, touches the request. */
function topLevelNeedsRequest({ uses }: Resolution): boolean {
  const callees = new Map<Func | undefined, Func[]>();
  const needy = new Set<Func | undefined>();
  for (const { within, target, role } of uses) {
    if ("help" in target) {
      if (!target.owner && needsRequest(target)) needy.add(within);
    } else if (target.kind === "function" && role !== "declaration") {
      if (!callees.get(within)?.push(target)) callees.set(within, [target]);
    }
  }
  const reached = new Set<Func | undefined>([undefined]);
  for (const func of reached) {
    if (needy.has(func)) return true;
    for (const callee of callees.get(func) ?? []) reached.add(callee);
  }
  return false;
}

function exported(func: Func, { types }: Model): ExportedFunction {
  return {
    name: func.syntax.name.text,
    parameters: func.params.map(({ name, type }) => ({
      name: name.text.replaceAll(".", "_"),
      type: TYPESCRIPT_TYPES[formOf(type)],
    })),
    result: TYPESCRIPT_TYPES[formOf(types.heldBy(func))],
  };
}

export function generate(model: Model): GeneratedCode {
  const { source, resolution, game } = model;
  const emitter = new Emitter(model);
  const { out, links } = emitter;
  out.line(`const $file = ${stringLiteral(source.path)};`);
  out.line("");
  out.open("function $instantiate($) {");
  const mark = out.lines.length;
  writeVariables(resolution.globals, emitter);
  for (const func of resolution.functions) if (!func.isEarly) out.line(`let ${emitter.flagOf(func)} = 0;`);
  out.line("");
  for (const func of resolution.functions) writeScriptFunction(func, emitter);
  writeFunction("$topLevel()", 0, emitter, () => block(resolution.body, "any", emitter));
  writeInstance(emitter);
  const body = out.cut(mark);
  if (links.runtime.has("openworlds")) out.line("const $ow = $.use($openworldsNatives);");
  out.paste(body);
  out.close();
  out.line("");
  out.open("const $definition = {");
  out.line("file: $file,");
  out.line("instantiate: $instantiate,");
  out.line(`topLevelNeedsRequest: ${topLevelNeedsRequest(resolution)},`);
  if (game) out.line(`game: () => ${links.script(game)}.definition,`);
  out.close("};");
  out.line(`const $start = (options) => ${emitter.runtime("startScript")}($definition, options);`);
  return { source, lines: out.lines, links, functions: resolution.functions.map((func) => exported(func, model)) };
}
