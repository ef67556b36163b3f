import { closest } from "../../../core/suggest.js";
import type { ParameterType } from "../../../libraries/signature.js";
import { messages } from "../../messages.js";
import type { Operator } from "../../parse/syntax.js";
import type { Expr, ExprOf } from "../model.js";
import { describeType, isNumeric, operationType, type Type } from "../types.js";
import type { CheckContext } from "./context.js";
import { doubtWord, intendedName, unquotedText, welcomeText } from "./text.js";

/** What a place that wants one type needs, if a value of this type does not give it. */
function lack(wanted: ParameterType, type: Type): string | undefined {
  switch (wanted) {
    case "number":
    case "int":
    case "float":
      return isNumeric(type) ? undefined : "a number";
    case "array":
      return type === "array" ? undefined : "an array";
    case "function":
      return type === "function" || type === "null" ? undefined : "a function";
    default:
      return undefined;
  }
}

/** Reports a value that cannot be of the wanted type, and says whether it did. */
export function expectType(expression: Expr, wanted: ParameterType, context: CheckContext): boolean {
  if (wanted === "string") welcomeText(expression, context);
  if (wanted === "string" || wanted === "any") return false;
  const type = context.types.of(expression);
  const need = type === "any" || type === "never" ? undefined : lack(wanted, type);
  if (need === undefined || context.settled.has(expression)) return false;
  // A name from a line that did not parse stands as a string without a form.
  if (expression.kind === "constant" && type === "string" && !expression.form) return false;
  const text = unquotedText(expression);
  if (
    text !== undefined &&
    expression.kind === "constant" &&
    expression.form === "fallback" &&
    /[-+*/%=&|(]/.test(text)
  )
    return false;
  context.settled.add(expression);
  context.reporter.report(
    expression,
    text === undefined
      ? messages.wrongType(need, describeType(type))
      : messages.wordAsNumber(text, need, intendedName(expression, context)),
  );
  return true;
}

/** Checks text that is stored in, or passed to, a place that takes only certain texts. */
export function expectChoice(expression: Expr, place: string, choices: readonly string[], context: CheckContext): void {
  const text = expression.kind === "constant" ? expression.value : unquotedText(expression);
  if (typeof text !== "string") return;
  if (choices.some((choice) => choice.toLowerCase() === text.toLowerCase())) {
    context.settled.add(expression);
  } else if (intendedName(expression, context, 1) === undefined) {
    context.settled.add(expression);
    context.reporter.report(expression, messages.unknownValue(text, place, closest(text, choices)));
  }
}

export function checkCondition(condition: Expr, context: CheckContext): void {
  doubtWord(condition, context);
  if (condition.kind === "function" || (condition.kind === "native" && condition.signature.kind === "function")) {
    context.reporter.report(condition, messages.uncalled(context.reporter.source.slice(condition)));
  }
}

function checkEquality(left: Expr, operator: Operator, right: Expr, context: CheckContext): void {
  const { types, reporter, settled } = context;
  const leftType = types.of(left);
  const rightType = types.of(right);
  if (left.kind === "word" && (right.kind === "word" || right.kind === "constant" || isNumeric(rightType))) {
    doubtWord(left, context);
    settled.add(right);
  } else if (isNumeric(leftType) || leftType === "bool") {
    doubtWord(right, context);
  } else if (leftType === "string") {
    welcomeText(right, context);
  }
  if ((isNumeric(leftType) && rightType === "bool") || (leftType === "bool" && isNumeric(rightType))) {
    reporter.report({ start: left.start, end: right.end }, messages.numberAgainstBool());
  }
  if (right.kind === "constant" && right.value === "" && leftType !== "array")
    reporter.report(right, messages.containsEmpty(operator));
}

function checkSum({ first, rest }: ExprOf<"chain">, context: CheckContext): void {
  const { types } = context;
  let left: Expr | undefined = first;
  let leftType = types.of(first);
  for (let index = 0, link; (link = rest[index]); index++) {
    const { operator, operand } = link;
    const rightType = types.of(operand);
    if (
      operator === "-" ||
      (leftType !== "string" && rightType !== "string" && leftType !== "any" && rightType !== "any")
    ) {
      if ((left && expectType(left, "number", context)) || expectType(operand, "number", context)) return;
    } else {
      if (left && isNumeric(rightType)) doubtWord(left, context);
      if (isNumeric(leftType)) doubtWord(operand, context);
    }
    // A word at the start is at fault for whatever its text then runs into.
    if (left?.kind !== "word" || context.settled.has(left)) left = undefined;
    leftType = operationType(operator, leftType, rightType);
  }
}

export function checkChain(chain: ExprOf<"chain">, context: CheckContext): void {
  const { first, rest } = chain;
  const link = rest[0];
  switch (link?.operator) {
    case undefined:
      return;
    case "&":
    case "|":
      checkCondition(first, context);
      for (let index = 0, next; (next = rest[index]); index++) checkCondition(next.operand, context);
      return;
    case "=":
    case "!":
      checkEquality(first, link.operator, link.operand, context);
      return;
    case "+":
    case "-":
      checkSum(chain, context);
      return;
    case "<":
    case ">":
    case "<=":
    case ">=":
      if (rest[1] && /[<>]/.test(rest[1].operator)) {
        context.reporter.report(
          { start: first.start, end: link.operand.end },
          messages.wrongType("a number", "a bool"),
        );
      }
      expectType(first, "number", context);
      expectType(link.operand, "number", context);
      return;
    default:
      expectType(first, "number", context);
      for (let index = 0, next; (next = rest[index]); index++) expectType(next.operand, "number", context);
  }
}
