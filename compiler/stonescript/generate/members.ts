import type { Variable } from "../analyze/model.js";
import { tagged } from "./conversions.js";
import { type Emitter, typed } from "./emitter.js";

function accessTo(variable: Variable, emitter: Emitter): string {
  const name = emitter.nameOf(variable);
  const isConstant = variable.kind === "const";
  if (variable.preset)
    return isConstant
      ? tagged(typed(emitter.types.held(variable), name), emitter)
      : `$sets ? (${name} = $value) : ${name}`;
  const flag = emitter.flagOf(variable);
  return isConstant ? `${flag} ? ${name} : null` : `(${flag} ||= $sets) ? $sets ? (${name} = $value) : ${name} : null`;
}

/**
 * Writes `member`, by which importers and JavaScript reach the script's variables and functions, and gives the part of
 * the definition that numbers them.
 */
export function writeMembers(emitter: Emitter): string {
  const { out, resolution } = emitter;
  const { scope, functions } = resolution;
  const names: string[] = [];
  const fixed: number[] = [];
  out.open("member($index, $sets, $value) {");
  out.open("switch ($index) {");
  for (const [name, variable] of scope.variables) {
    if (functions.has(name)) continue;
    if (variable.kind === "const") fixed.push(names.length);
    out.line(`case ${names.push(name) - 1}: return ${accessTo(variable, emitter)};`);
  }
  const variables = names.length;
  for (const [name, func] of functions) out.line(`case ${names.push(name) - 1}: return ${emitter.functionName(func)};`);
  out.close();
  out.close("},");
  return `{ names: "${names.join(" ")}", variables: ${variables}, constants: [${fixed.join(", ")}] }`;
}
