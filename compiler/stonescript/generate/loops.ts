import { atLeast, Level } from "../../core/code.js";
import type { StmtOf } from "../analyze/model.js";
import { asInt } from "./conversions.js";
import { type Emitter, typed } from "./emitter.js";
import { anyValue, expression } from "./expressions.js";
import { scopeBody } from "./statements.js";

function rangeHeader({ variable, from, to }: StmtOf<"range">, emitter: Emitter): string {
  const name = emitter.nameOf(variable);
  const [first, last] = [from, to].map((bound) => asInt(expression(bound, emitter), emitter).text);
  const isAssigned = variable.values.length > 0;
  if (!isAssigned && from.kind === "constant" && to.kind === "constant" && from.type === "int" && to.type === "int") {
    return Number(from.value) <= Number(to.value)
      ? `let ${name} = ${first}; ${name} <= ${last}; ${name}++`
      : `let ${name} = ${first}; ${name} >= ${last}; ${name}--`;
  }
  const [start, end, step] = ["from", "to", "step"].map((role) => `${name}$${role}`);
  const bounds = `${end} = ${last}, ${step} = ${name} <= ${end} ? 1 : -1`;
  if (!isAssigned) return `let ${name} = ${first}, ${bounds}; ${name} !== ${end} + ${step}; ${name} += ${step}`;
  const current = atLeast(Level.Sum, asInt(typed(emitter.types.held(variable), name), emitter));
  const test = emitter.safe("bool", "within", `${name}, ${start}, ${end}`).text;
  return `let ${name} = ${first}, ${start} = ${name}, ${bounds}; ${test}; ${name} = ${current} + ${step}`;
}

export function loop(node: StmtOf<"range" | "each">, emitter: Emitter): void {
  const { out } = emitter;
  // An array's iterator reads the length on each pass, as the language asks.
  const header =
    node.kind === "range"
      ? rangeHeader(node, emitter)
      : `let ${emitter.nameOf(node.variable)} of ${emitter.helper("array", "toArray", anyValue(node.array, emitter)).text}`;
  out.open(emitter.located(`for (${header}) {`, node.start), node.start);
  out.line(`${emitter.runtime("step")}(${emitter.lineOf(node.start)});`, node.start);
  emitter.hazards.fails = emitter.hazards.loops = true;
  const { scope } = node.variable;
  const { hot } = emitter;
  emitter.pace(scope.span);
  emitter.hot = emitter.suitsShortcuts(scope.span);
  scopeBody(scope, node.body, emitter);
  emitter.hot = hot;
  out.close();
}
