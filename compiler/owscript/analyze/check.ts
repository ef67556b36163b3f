import { didYouMean, quote } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { closest } from "../../core/suggest.js";
import { messages } from "../messages.js";
import type { Chain, Operator } from "../parse/syntax.js";
import {
  type CheckContext,
  checkMethodCall,
  checkNativeCall,
  checkScriptCall,
  contentOf,
  expectType,
} from "./check-calls.js";
import type { Expr, Place, Stmt } from "./model.js";
import { baseOf, describe, isArithmetic, isKnown, mayFit, resultOf, type Type } from "./types.js";

const PLAIN = new Set(["int", "double", "string"]);

/** A variable declared `object` compares by Java's `equals`, whatever it holds. */
export function isObjectVariable(node: Expr | undefined): boolean {
  if (node?.kind !== "read") return false;
  return [...node.place.maybe, node.place.sure].some(
    (target) => target && "extent" in target && target.type === "object",
  );
}

function checkChoice({ sure, maybe }: Place, value: Expr, context: CheckContext): void {
  const choices = maybe.length === 0 && sure && "choices" in sure ? sure.choices : undefined;
  if (!choices || value.kind !== "literal" || value.type !== "string" || ["", ...choices].includes(value.value)) return;
  const similar = closest(value.value, choices);
  const advice = similar ? didYouMean(similar) : { hint: `the states are ${choices.join(", ")}` };
  context.reporter.report(contentOf(value, context), messages.unknownState(value.value, advice));
}

/** Whether an operator fails on every pair of values with these types. */
function alwaysFails(operator: Operator, left: Type, right: Type, byEquals: boolean): boolean {
  const [a, b] = [baseOf(left), baseOf(right)];
  if (operator === "==" || operator === "!=") return !byEquals && left !== right && PLAIN.has(left) && PLAIN.has(right);
  if (operator === "+" && (mayFit(left, "string") || mayFit(right, "string"))) return false;
  if (isArithmetic(operator)) return !mayFit(left, "number") || !mayFit(right, "number");
  return [a, b].some((type) => isKnown(type) && !PLAIN.has(type)) || (isKnown(a) && isKnown(b) && a !== b);
}

function checkEquality(span: Span, left: Type, right: Type, { reporter }: CheckContext): void {
  const types = [baseOf(left), baseOf(right)];
  if (!types.some((type) => PLAIN.has(type))) return;
  const hint = types.includes("boolean")
    ? "use the boolean as the whole condition, or under `!`"
    : types.includes("character") && "call `toString()` on the character";
  if (hint) reporter.report(span, messages.neverEqual(describe(left), describe(right), hint));
}

function checkChain({ first, rest }: Chain<Expr>, context: CheckContext): void {
  const { types, reporter } = context;
  checkExpression(first, context);
  let left = types.of(first);
  rest.forEach(({ operator, operand }, index) => {
    checkExpression(operand, context);
    const right = types.of(operand);
    const span = { start: first.start, end: operand.end };
    const leftNode = index === 0 ? first : undefined;
    if (operator === "&&" || operator === "||") {
      for (const side of leftNode ? [leftNode, operand] : [operand])
        expectType(side, "int", `each side of \`${operator}\``, context);
    } else if (alwaysFails(operator, left, right, isObjectVariable(leftNode) || isObjectVariable(operand))) {
      const hint =
        mayFit(left, "number") && mayFit(right, "number") ? "make a double of the int, as in `n * 1.0`" : undefined;
      reporter.report(span, messages.operands(operator, describe(left), describe(right), hint));
    } else if (operator === "==" || operator === "!=") {
      checkEquality(span, left, right, context);
      if (leftNode?.kind === "read") checkChoice(leftNode.place, operand, context);
    } else if (
      "/%".includes(operator) &&
      left === "int" &&
      right === "int" &&
      operand.kind === "literal" &&
      operand.value === 0
    ) {
      reporter.report(operand, messages.divisionByZero());
    }
    left = resultOf(operator, left, right);
  });
}

function checkExpression(node: Expr, context: CheckContext): void {
  if ("args" in node) for (const arg of node.args) checkExpression(arg, context);
  if (node.kind === "chain") checkChain(node, context);
  else if (node.kind === "call") checkScriptCall(node, node.func.syntax, node.args, context);
  else if (node.kind === "native") checkNativeCall(node, context);
  else if (node.kind === "method") checkMethodCall(node, context);
  else if (node.kind === "unary") {
    checkExpression(node.operand, context);
    expectType(
      node.operand,
      node.operator === "!" ? "boolean" : "number",
      `the operand of \`${node.operator}\``,
      context,
    );
  }
}

function checkAssignment({ name, place, value }: Extract<Stmt, { kind: "assign" }>, context: CheckContext): void {
  const { maybe, sure } = place;
  if (maybe.length === 0 && sure && "writable" in sure && !sure.writable)
    return context.reporter.report(name, messages.constant(name.text));
  const wanted = [...maybe, ...(sure ? [sure] : [])].map((target) =>
    "extent" in target ? target.type : target.result,
  );
  const given = context.types.of(value);
  if (wanted[0] && !wanted.some((type) => mayFit(given, type))) expectType(value, wanted[0], quote(name.text), context);
  checkChoice(place, value, context);
}

/** Reports what is certain to fail when it is reached, and what is likely to be a mistake. */
export function checkBlock(body: readonly Stmt[], context: CheckContext): void {
  for (const node of body) {
    if ("value" in node && node.value) checkExpression(node.value, context);
    if (node.kind === "assign") checkAssignment(node, context);
    if (node.kind === "declare" && node.value)
      expectType(node.value, node.variable.type, quote(node.variable.name.text), context);
    for (const { condition, body: inner } of node.kind === "if" ? node.arms : node.kind === "while" ? [node] : []) {
      if (condition) {
        checkExpression(condition, context);
        expectType(condition, "boolean", "a condition", context);
      }
      checkBlock(inner, context);
    }
  }
}
