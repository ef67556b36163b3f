import { stringLiteral } from "../../core/javascript.js";
import type { ExportedFunction, GeneratedCode } from "../../core/language.js";
import { nearHelpers } from "../../core/near-helpers.js";
import type { Func, Model, Stmt, Variable } from "../analyze/model.js";
import { storedAs } from "./conversions.js";
import { Emitter, noHazards } from "./emitter.js";
import { expression } from "./expressions.js";
import { ownLocals, writeFunction } from "./functions.js";
import { writeMembers } from "./members.js";
import { statement } from "./statements.js";

const TYPESCRIPT_TYPES: ReadonlyMap<unknown, string> = new Map([
  ["int", "number"],
  ["float", "number"],
  ["string", "string"],
  ["bool", "boolean"],
  ["null", "null"],
  ["array", "Value[]"],
]);

const SMALL_HELPERS = ["enter", "leave", "checkDepth", "isInt", "isFloat", "float", "add", "at"];

/** Script variables are `var`, which the engine reads without a test for being set. */
function writeVariable(variable: Variable, emitter: Emitter): void {
  const name = emitter.nameOf(variable);
  const { preset, extent } = variable;
  if (preset)
    emitter.out.line(
      `var ${name} = ${storedAs(emitter.types.held(variable), expression(preset, emitter), emitter)};`,
      extent.start,
    );
  else emitter.out.line(`var ${name} = ${stringLiteral(variable.name.text)}, ${emitter.flagOf(variable)} = false;`);
}

/** An error ends the top-level statement that it happens in, and the next one runs. */
function writeTopLevel(node: Stmt, emitter: Emitter): void {
  const { out } = emitter;
  const hazards = (emitter.hazards = noHazards());
  const mark = out.lines.length;
  const { temporaries } = emitter;
  statement(node, emitter);
  if (!hazards.fails) return;
  const only = out.lines.length === mark + 1 ? out.lines.pop() : undefined;
  if (!only) {
    out.enclose(mark, "try {", "} catch ($error) { $.report($error, $line); }");
    if (!hazards.loops || hazards.returns) return;
    // On its own, a loop is optimized early, and stays so when a rare branch of the frame first runs.
    out.insert(mark, ownLocals(emitter.lineOf(node.start), emitter));
    emitter.temporaries = temporaries;
    return out.enclose(mark, "(() => {", "})();");
  }
  const code = only.text.slice(only.text.indexOf(";") + 2);
  out.line(`try { ${code} } catch ($error) { $.report($error, ${emitter.lineOf(node.start)}); }`, only.origin);
}

function writeFrame(emitter: Emitter): void {
  const { out, resolution } = emitter;
  out.open("function $frame() {");
  const mark = out.lines.length;
  emitter.pace(resolution.scope.span);
  for (const node of resolution.body) writeTopLevel(node, emitter);
  if (resolution.body.length > 0) out.insert(mark, ownLocals(1, emitter));
  out.close();
}

function writeCode(emitter: Emitter): void {
  const { out, resolution } = emitter;
  for (const variable of resolution.scope.variables.values()) writeVariable(variable, emitter);
  if (resolution.scope.variables.size > 0) out.line("");
  for (const func of resolution.functions.values()) {
    writeFunction(func, emitter, (params) => `function ${emitter.functionName(func)}(${params}) {`);
    out.line("");
  }
  writeFrame(emitter);
  out.line("");
  for (const form of emitter.quickForms.values()) if (form?.isUsed) out.line(form.code);
}

function exported(func: Func, emitter: Emitter): ExportedFunction {
  return {
    name: func.name.text,
    parameters: func.params.map(({ name }) => ({ name: name.text, type: "Value" })),
    result: TYPESCRIPT_TYPES.get(emitter.types.held(func)) ?? "Value",
  };
}

export function generate({ source, resolution, specialize }: Model): GeneratedCode {
  const emitter = new Emitter(resolution, specialize);
  const { out, links } = emitter;
  out.open("");
  writeCode(emitter);
  const signsOfHeat = emitter.hotFunctions.size > 0 ? ["step", ...SMALL_HELPERS] : ["step"];
  const parameters = ["$", "$this", ...new Set(nearHelpers(links, "stonescript", signsOfHeat, SMALL_HELPERS))].join(
    ", ",
  );
  out.lines[0] = { text: `function $instantiate(${parameters}) {`, depth: 0, origin: undefined };
  for (const [library, namespaces] of emitter.namespaces) {
    const names = Array.from(namespaces, (name) => `${name}: $${name}`).join(", ");
    out.insert(1, `const { ${names} } = $.host.use(${links.use(library, `${library}Natives`)});`);
  }
  out.open("return {");
  out.line("body: $frame,");
  const members = writeMembers(emitter);
  out.close("};");
  out.close();
  out.line("");
  out.line(`const $members = ${members};`);
  const instantiate = parameters === "$, $this" ? "$instantiate" : `($, $this) => $instantiate(${parameters})`;
  out.line(
    `const $definition = { file: ${stringLiteral(source.path)}, instantiate: ${instantiate}, members: $members };`,
  );
  out.line(`const $start = (options) => ${emitter.runtime("startScript")}($definition, options);`);
  return {
    source,
    lines: out.lines,
    links,
    functions: Array.from(resolution.functions.values(), (func) => exported(func, emitter)),
  };
}
