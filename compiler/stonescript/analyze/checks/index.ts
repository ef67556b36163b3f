import type { Reporter } from "../../../core/diagnostics.js";
import { messages } from "../../messages.js";
import type { Expr, Resolution, Stmt, StmtOf } from "../model.js";
import type { Types } from "../types.js";
import { checkAssignment } from "./assignments.js";
import { checkCall } from "./calls.js";
import type { CheckContext } from "./context.js";
import { checkMember } from "./members.js";
import { checkChain, checkCondition, expectType } from "./operands.js";
import { checkUnquoted, checkWord, doubtWord } from "./text.js";

function checkBranches({ branches }: StmtOf<"if">, context: CheckContext): void {
  for (let index = 0, branch; (branch = branches[index]); index++) checkCondition(branch.condition, context);
}

function checkStatement(statement: Stmt, context: CheckContext): void {
  switch (statement.kind) {
    case "assign":
      checkAssignment(statement, context);
      break;
    case "if":
      checkBranches(statement, context);
      break;
    case "declare":
      if (statement.variable.name.text === "profile") context.reporter.report(statement.name, messages.profile());
      break;
    case "print":
    case "command":
      for (const part of statement.template) if (typeof part !== "string") doubtWord(part, context);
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

function checkOperation(expression: Expr, context: CheckContext): void {
  switch (expression.kind) {
    case "chain":
      checkChain(expression, context);
      break;
    case "member":
      checkMember(expression, context);
      break;
    case "call":
      checkCall(expression, context);
      break;
    case "index":
      expectType(expression.object, "array", context);
      expectType(expression.index, "int", context);
      break;
    case "prefix":
      if (expression.operator === "!") checkCondition(expression.operand, context);
      else expectType(expression.operand, "number", context);
      break;
    default:
  }
}

/** Reports what is suspect in a script whose names are resolved. */
export function check(resolution: Resolution, types: Types, reporter: Reporter): void {
  const context: CheckContext = { resolution, types, reporter, settled: new Set(), welcome: new Set() };
  resolution.allStatements.forEach((statement) => checkStatement(statement, context));
  resolution.operations.forEach((operation) => checkOperation(operation, context));
  // Unquoted text waits until its place has had the first say.
  for (const text of resolution.unquoted) {
    if (context.settled.has(text)) continue;
    if (text.kind === "word") checkWord(text, context);
    else checkUnquoted(text, context);
  }
}
