import type { Reporter } from "../../../core/diagnostics.js";
import { messages } from "../../messages.js";
import type { Expr, Resolution, Stmt } from "../model.js";
import type { Types } from "../types.js";
import { checkAssignment } from "./assignments.js";
import { checkCall } from "./calls.js";
import type { CheckContext } from "./context.js";
import { checkMember } from "./members.js";
import { checkChain, checkCondition, expectType } from "./operands.js";
import { checkUnquoted, checkWord, doubtWord } from "./text.js";

function checkStatement(statement: Stmt, context: CheckContext): void {
  switch (statement.kind) {
    case "print":
    case "command":
      for (const part of statement.template) if (typeof part !== "string") doubtWord(part, context);
      break;
    case "if":
      for (const { condition } of statement.branches) checkCondition(condition, context);
      break;
    case "declare":
      if (statement.variable.name.text === "profile") context.reporter.report(statement.name, messages.profile());
      break;
    case "assign":
      checkAssignment(statement, context);
      break;
    case "range":
      expectType(statement.from, "int", context);
      expectType(statement.to, "int", context);
      break;
    case "each":
      expectType(statement.array, "array", context);
      break;
    default:
  }
}

function checkExpression(expression: Expr, context: CheckContext): void {
  switch (expression.kind) {
    case "chain":
      checkChain(expression, context);
      break;
    case "prefix":
      if (expression.operator === "!") checkCondition(expression.operand, context);
      else expectType(expression.operand, "number", context);
      break;
    case "call":
      checkCall(expression, context);
      break;
    case "member":
      checkMember(expression, context);
      break;
    case "index":
      expectType(expression.object, "array", context);
      expectType(expression.index, "int", context);
      break;
    default:
  }
}

/** Reports what is suspect in a script whose names are resolved. */
export function check(resolution: Resolution, types: Types, reporter: Reporter): void {
  const context: CheckContext = { resolution, types, reporter, settled: new Set() };
  for (const statement of resolution.allStatements) checkStatement(statement, context);
  for (const expression of resolution.allExpressions) checkExpression(expression, context);
  // Last, when its place has had the first say about it.
  for (const expression of resolution.allExpressions) {
    if (expression.kind === "word") {
      if (!context.settled.has(expression)) checkWord(expression, context);
    } else if (expression.kind === "constant" && (expression.form === "bare" || expression.form === "fallback")) {
      if (!context.settled.has(expression)) checkUnquoted(expression, context);
    }
  }
}
