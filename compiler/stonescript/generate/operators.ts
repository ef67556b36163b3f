import { atLeast, type Code, infix, Level } from "../../core/code.js";
import { stringLiteral } from "../../core/javascript.js";
import type { Expr, ExprOf } from "../analyze/model.js";
import { isLogical, isNumeric, operationType } from "../analyze/types.js";
import type { Arithmetic, Operator } from "../parse/syntax.js";
import { asBool, asCondition, asFloat, asTemplatePart, tagged, untagged } from "./conversions.js";
import { type Emitter, type Typed, typed } from "./emitter.js";
import { expression } from "./expressions.js";

const HELPERS = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "mod",
  "<": "lt",
  ">": "gt",
  "<=": "le",
  ">=": "ge",
} as const;
/** A longer chain goes through a variable, since engines limit how deep an expression may nest. */
const LONGEST_NESTING = 32;
/** Past this depth of chains inside chains, every operator does. */
const DEEPEST_NESTING = 400;

/** An int sum before it is cut to 32 bits, so that `a + b + c` is cut once. */
interface IntSum extends Typed {
  readonly uncut: Code;
}

export function cut(code: Code): Typed {
  return typed("int", `${atLeast(Level.Unary, code)} | 0`, Level.BitOr);
}

function intArithmetic(left: Typed | IntSum, operator: Arithmetic, right: Typed, emitter: Emitter): Typed | IntSum {
  if (operator === "*") return typed("int", `Math.imul(${left.text}, ${right.text})`);
  if (operator === "+" || operator === "-") {
    const uncut = infix("uncut" in left ? left.uncut : left, operator, right, Level.Sum);
    return { type: "int", text: `(${uncut.text}) | 0`, level: Level.BitOr, uncut };
  }
  if (Number(right.text)) return cut(infix(left, operator, right, Level.Product));
  return emitter.helper("int", operator === "/" ? "intDiv" : "intMod", left.text, right.text);
}

/** Whether it makes no difference if a neighbour's conversion, which may fail, comes before this code or after. */
function isInert({ text }: Code): boolean {
  return text.length < 80 && /^(?:Math\.fround\()?-?[\w$.]+\)?$|^"[^"]*"$/.test(text) && !text.includes(".rng");
}

/** A helper works out both operands before it looks at either. Plain code that converts the left one first may not. */
function mayConvertFirst(left: Typed, right: Typed): boolean {
  return isNumeric(left.type) || isInert(right);
}

export function arithmetic(left: Typed, operator: Arithmetic, right: Typed, emitter: Emitter): Typed {
  const type = operationType(operator, left.type, right.type);
  if (type === "int") return intArithmetic(left, operator, right, emitter);
  if (type === "any" && right.type === "float") return emitter.helper(type, "addFloat", left.text, right.text);
  if (type !== "float" || !mayConvertFirst(left, right))
    return untagged(type, emitter.helper(type, HELPERS[operator], tagged(left, emitter), tagged(right, emitter)).text);
  const level = operator === "+" || operator === "-" ? Level.Sum : Level.Product;
  return typed(type, `Math.fround(${infix(asFloat(left, emitter), operator, asFloat(right, emitter), level).text})`);
}

function bool({ text, level }: Code): Typed {
  return typed("bool", text, level);
}

type Comparison = Exclude<Operator, Arithmetic | "&" | "|">;

/** Compares two values as numbers. */
export function comparison(left: Typed, operator: Comparison, right: Typed, emitter: Emitter): Typed {
  const areInts = left.type === "int" && right.type === "int";
  const a = areInts ? left : asFloat(left, emitter);
  const b = areInts ? right : asFloat(right, emitter);
  if (operator === "=" || operator === "!") return bool(infix(a, operator === "=" ? "===" : "!==", b, Level.Equality));
  return bool(infix(a, operator, b, Level.Relation));
}

function ordering(left: Typed, operator: "<" | ">" | "<=" | ">=", right: Typed, emitter: Emitter): Typed {
  const isTyped = left.type === "float" || right.type === "float" || (left.type === "int" && right.type === "int");
  return isTyped && mayConvertFirst(left, right)
    ? comparison(left, operator, right, emitter)
    : emitter.helper("bool", HELPERS[operator], tagged(left, emitter), tagged(right, emitter));
}

function literalText(operand: Expr): string | undefined {
  if (operand.kind === "word") return operand.text;
  return operand.kind === "constant" && typeof operand.value === "string" ? operand.value : undefined;
}

function equality(left: Typed, operator: "=" | "!", operand: Expr, right: Typed, emitter: Emitter): Typed {
  if (isNumeric(left.type) && isNumeric(right.type)) return comparison(left, operator, right, emitter);
  if (left.type === "null" || right.type === "null" || (left.type === "bool" && right.type === "bool"))
    return bool(infix(left, operator === "=" ? "===" : "!==", right, Level.Equality));
  const part = literalText(operand);
  const test =
    part === undefined
      ? emitter.helper("bool", "eq", tagged(left, emitter), tagged(right, emitter))
      : emitter.helper("bool", "contains", tagged(left, emitter), stringLiteral(part.toLowerCase()));
  return operator === "=" ? test : typed("bool", `!${test.text}`, Level.Unary);
}

function isArithmetic(operator: Operator): operator is Arithmetic {
  return !isLogical(operator);
}

function apply(left: Typed, operator: Operator, operand: Expr, right: Typed, emitter: Emitter): Typed {
  if (isArithmetic(operator)) return arithmetic(left, operator, right, emitter);
  if (operator === "&" || operator === "|") throw new Error("A chain has operators of one level");
  return operator === "=" || operator === "!"
    ? equality(left, operator, operand, right, emitter)
    : ordering(left, operator, right, emitter);
}

function logic(
  { first, rest }: ExprOf<"chain">,
  convert: (operand: Expr, emitter: Emitter) => Code,
  emitter: Emitter,
): Code {
  const level = rest[0]?.operator === "&" ? Level.And : Level.Or;
  const joiner = level === Level.And ? " && " : " || ";
  let text = atLeast(level + 1, convert(first, emitter));
  for (let index = 0, link; (link = rest[index]); index++)
    text += joiner + atLeast(level + 1, convert(link.operand, emitter));
  return { text, level };
}

function boolValue(operand: Expr, emitter: Emitter): Code {
  return asBool(expression(operand, emitter), emitter);
}

function isLogic(value: Expr): value is ExprOf<"chain"> {
  return value.kind === "chain" && (value.rest[0]?.operator === "&" || value.rest[0]?.operator === "|");
}

export function condition(value: Expr, emitter: Emitter): Code {
  return isLogic(value) ? logic(value, condition, emitter) : asCondition(expression(value, emitter), emitter);
}

/** A run of `+` on text, as one template literal. */
function join(parts: readonly (Typed | string)[], emitter: Emitter): Typed {
  const literal = `\`${parts.reduce<string>((text, part) => text + asTemplatePart(part, emitter), "")}\``;
  const mayBeLong = parts.some((part) => typeof part !== "string" && !isNumeric(part.type) && part.type !== "bool");
  return mayBeLong ? emitter.helper("string", "bounded", literal) : typed("string", literal);
}

function startsText(left: Typed, right: Typed): boolean {
  return left.type === "string" || (right.type === "string" && mayConvertFirst(left, right));
}

export function chain(node: ExprOf<"chain">, emitter: Emitter): Typed {
  const { first, rest } = node;
  const leading = rest[0]?.operator;
  if (leading === "&" || leading === "|") return bool(logic(node, boolValue, emitter));

  const { nesting } = emitter;
  const stride = nesting > DEEPEST_NESTING && rest.length > 2 ? 1 : LONGEST_NESTING;
  emitter.nesting += Math.min(rest.length, stride);
  let stages = "";
  let left = expression(first, emitter);
  let parts: (Typed | string)[] | undefined;
  for (let index = 0, link = rest[0]; link; link = rest[++index]) {
    const { operator, operand } = link;
    const right = expression(operand, emitter);
    if (operator === "+" && (parts || startsText(left, right))) {
      parts ??= [(index === 0 ? literalText(first) : undefined) ?? left];
      parts.push(literalText(operand) ?? right);
      continue;
    }
    if (parts) [left, parts] = [join(parts, emitter), undefined];
    if ((index + 1) % stride === 0) {
      stages += `$partial = ${left.text}, `;
      left = typed(left.type, "$partial");
    }
    left = apply(left, operator, operand, right, emitter);
  }
  emitter.nesting = nesting;
  if (parts) left = join(parts, emitter);
  return stages === "" ? left : typed(left.type, `(($partial) => (${stages}${left.text}))()`);
}

/** Of an int or a float. */
export function negation(value: Typed): Typed {
  const negated = typed("float", `-${atLeast(Level.Primary, value)}`, Level.Unary);
  return value.type === "int" ? cut(negated) : negated;
}

export function prefix({ operator, operand }: ExprOf<"prefix">, emitter: Emitter): Typed {
  if (operator === "!") return typed("bool", `!${atLeast(Level.Unary, condition(operand, emitter))}`, Level.Unary);
  const value = expression(operand, emitter);
  if (isNumeric(value.type)) return negation(value);
  return emitter.helper(operationType("-", "int", value.type), "negate", value.text);
}
