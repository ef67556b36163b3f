import { stringLiteral } from "../../core/javascript.js";
import type { ExportedFunction, GeneratedCode } from "../../core/language.js";
import type { Func, Model, Stmt, Variable } from "../analyze/model.js";
import { Emitter } from "./emitter.js";
import { anyValue } from "./expressions.js";
import { writeFunction } from "./functions.js";
import { statement } from "./statements.js";

const TYPESCRIPT_TYPES: ReadonlyMap<unknown, string> = new Map([
  ["int", "number"],
  ["float", "number"],
  ["string", "string"],
  ["bool", "boolean"],
  ["null", "null"],
  ["array", "Value[]"],
]);

function writeVariable(variable: Variable, emitter: Emitter): void {
  const name = emitter.nameOf(variable);
  const { preset, extent } = variable;
  if (preset) emitter.out.line(`let ${name} = ${anyValue(preset, emitter)};`, extent.start);
  else emitter.out.line(`let ${name} = ${stringLiteral(variable.name.text)}, ${emitter.flagOf(variable)} = false;`);
}

/** An error ends the top-level statement that it happens in, and the next one runs. */
function writeTopLevel(node: Stmt, emitter: Emitter): void {
  const { out } = emitter;
  const hazards = (emitter.hazards = { fails: false, calls: false });
  const mark = out.lines.length;
  statement(node, emitter);
  if (!hazards.fails) return;
  const lines = out.cut(mark);
  const [only] = lines;
  if (only && lines.length === 1) {
    const code = only.text.slice(only.text.indexOf(";") + 2);
    out.line(`try { ${code} } catch ($error) { $.report($error, ${emitter.lineOf(node.start)}); }`, only.origin);
  } else {
    out.open("try {");
    out.paste(lines);
    out.close("} catch ($error) { $.report($error, $line); }");
  }
}

function writeSwitch(
  header: string,
  cases: readonly (readonly [name: string, code: string])[],
  otherwise: string,
  { out }: Emitter,
): void {
  if (cases.length === 0) return out.line(`${header} { ${otherwise} },`);
  out.open(`${header} {`);
  out.open("switch ($name) {");
  for (const [name, code] of cases) out.line(`case ${stringLiteral(name)}: ${code}`);
  out.line(`default: ${otherwise}`);
  out.close();
  out.close("},");
}

/** How importers and JavaScript reach the script's variables and functions. */
function writeMembers(emitter: Emitter): void {
  const { scope, functions } = emitter.resolution;
  const variables = [...scope.variables.values()].filter(({ name }) => !functions.has(name.text));
  const reads = [
    ...variables.map((variable) => {
      const name = emitter.nameOf(variable);
      return [
        variable.name.text,
        variable.preset ? `return ${name};` : `return ${emitter.flagOf(variable)} ? ${name} : null;`,
      ] as const;
    }),
    ...Array.from(functions, ([name, func]) => [name, `return ${emitter.functionName(func)};`] as const),
  ];
  const writes = variables
    .filter(({ kind }) => kind !== "const")
    .map((variable) => {
      const result = variable.preset ? "true" : `(${emitter.flagOf(variable)} = true)`;
      return [variable.name.text, `${emitter.nameOf(variable)} = $value; return ${result};`] as const;
    });
  emitter.out.line(`names: () => [${reads.map(([name]) => `"${name}"`).join(", ")}],`);
  writeSwitch("get($name)", reads, "return undefined;", emitter);
  writeSwitch("set($name, $value)", writes, "return false;", emitter);
}

function writeInstance(emitter: Emitter): void {
  const { out, resolution } = emitter;
  for (const variable of resolution.scope.variables.values()) writeVariable(variable, emitter);
  if (resolution.scope.variables.size > 0) out.line("");
  for (const func of resolution.functions.values()) {
    writeFunction(func, emitter, (params) => `function ${emitter.functionName(func)}(${params}) {`);
    out.line("");
  }
  out.open("function $frame() {");
  if (resolution.body.length > 0) out.line("let $line = 1;");
  for (const node of resolution.body) writeTopLevel(node, emitter);
  out.close();
  out.line("");
  out.open("return {");
  out.line("body: $frame,");
  writeMembers(emitter);
  out.close("};");
}

function exported(func: Func, emitter: Emitter): ExportedFunction {
  return {
    name: func.name.text,
    parameters: func.params.map(({ name }) => ({ name: name.text, type: "Value" })),
    result: TYPESCRIPT_TYPES.get(emitter.types.held(func)) ?? "Value",
  };
}

export function generate({ source, resolution }: Model): GeneratedCode {
  const emitter = new Emitter(resolution);
  const { out, links } = emitter;
  out.open("function $instantiate($, $this) {");
  writeInstance(emitter);
  const body = out.cut(1);
  for (const [library, namespaces] of emitter.namespaces) {
    const names = Array.from(namespaces, (name) => `${name}: $${name}`).join(", ");
    out.line(`const { ${names} } = $.host.use(${links.use(library, `${library}Natives`)});`);
  }
  out.paste(body);
  out.close();
  out.line("");
  out.line(`const $definition = { file: ${stringLiteral(source.path)}, instantiate: $instantiate };`);
  out.line(`const $start = (options) => ${emitter.runtime("startScript")}($definition, options);`);
  return {
    source,
    lines: out.lines,
    links,
    functions: Array.from(resolution.functions.values(), (func) => exported(func, emitter)),
  };
}
