import type { Reporter } from "../../../core/diagnostics.js";
import { messages } from "../../messages.js";
import type { Expression } from "../../parse/syntax.js";

/** A player reports that in `ok = a & b.x = 1` the game takes the later `=` for the assignment. */
export function checkAssignedValue(value: Expression, reporter: Reporter): void {
  if (value.kind !== "chain") return;
  const comparison = comparisonAfterLogic(value);
  if (comparison) reporter.report(comparison, messages.bareComparison());
}

function comparisonAfterLogic(value: Expression, afterLogic = false): Expression | undefined {
  if (value.kind !== "chain") return undefined;
  const operator = value.rest[0]?.operator;
  if (operator !== "&" && operator !== "|") return afterLogic && operator === "=" ? value : undefined;
  let found = comparisonAfterLogic(value.first, afterLogic);
  for (const { operand } of value.rest) found ??= comparisonAfterLogic(operand, true);
  return found;
}
