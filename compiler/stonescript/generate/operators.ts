import { atLeast, type Code, infix, Level } from "../../core/code.js";
import { stringLiteral } from "../../core/javascript.js";
import type { Expr, ExprOf } from "../analyze/model.js";
import { isNumeric, operationType } from "../analyze/types.js";
import type { Arithmetic, Operator } from "../parse/syntax.js";
import { asBool, asCondition, asFloat, asTemplatePart, tagged } from "./conversions.js";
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

/** An int sum before it is cut to 32 bits, so that `a + b + c` is cut once. */
interface IntSum extends Typed {
  readonly uncut: Code;
}

function cut(code: Code): Typed {
  return typed("int", `${atLeast(Level.Unary, code)} | 0`, Level.BitOr);
}

function intArithmetic(left: Typed | IntSum, operator: Arithmetic, right: Typed, emitter: Emitter): Typed | IntSum {
  if (operator === "*") return typed("int", `Math.imul(${left.text}, ${right.text})`);
  if (operator === "+" || operator === "-") {
    const uncut = infix("uncut" in left ? left.uncut : left, operator, right, Level.Sum);
    return { ...cut(uncut), uncut };
  }
  if (Number(right.text)) return cut(infix(left, operator, right, Level.Product));
  return emitter.helper("int", operator === "/" ? "intDiv" : "intMod", left.text, right.text);
}

export function arithmetic(left: Typed, operator: Arithmetic, right: Typed, emitter: Emitter): Typed {
  const type = operationType(operator, left.type, right.type);
  if (type === "int") return intArithmetic(left, operator, right, emitter);
  if (type === "any" && right.type === "float") return emitter.helper(type, "addFloat", left.text, right.text);
  if (type !== "float") return emitter.helper(type, HELPERS[operator], tagged(left, emitter), tagged(right, emitter));
  const level = operator === "+" || operator === "-" ? Level.Sum : Level.Product;
  return typed(type, `Math.fround(${infix(asFloat(left, emitter), operator, asFloat(right, emitter), level).text})`);
}

function bool({ text, level }: Code): Typed {
  return typed("bool", text, level);
}

function ordering(left: Typed, operator: "<" | ">" | "<=" | ">=", right: Typed, emitter: Emitter): Typed {
  if (left.type === "int" && right.type === "int") return bool(infix(left, operator, right, Level.Relation));
  if (left.type !== "float" && right.type !== "float")
    return emitter.helper("bool", HELPERS[operator], left.text, right.text);
  return bool(infix(asFloat(left, emitter), operator, asFloat(right, emitter), Level.Relation));
}

function literalText(operand: Expr): string | undefined {
  if (operand.kind === "word") return operand.text;
  return operand.kind === "constant" && typeof operand.value === "string" ? operand.value : undefined;
}

function equality(left: Typed, operator: "=" | "!", operand: Expr, emitter: Emitter): Typed {
  const right = expression(operand, emitter);
  const strict = operator === "=" ? "===" : "!==";
  if (
    left.type === "null" ||
    right.type === "null" ||
    (left.type === right.type && (left.type === "int" || left.type === "bool"))
  ) {
    return bool(infix(left, strict, right, Level.Equality));
  }
  if (isNumeric(left.type) && isNumeric(right.type)) {
    return bool(infix(asFloat(left, emitter), strict, asFloat(right, emitter), Level.Equality));
  }
  const part = literalText(operand);
  const test =
    part === undefined
      ? emitter.helper("bool", "eq", tagged(left, emitter), tagged(right, emitter))
      : emitter.helper("bool", "contains", tagged(left, emitter), stringLiteral(part.toLowerCase()));
  return operator === "=" ? test : typed("bool", `!${test.text}`, Level.Unary);
}

function apply(left: Typed, operator: Exclude<Operator, "&" | "|">, operand: Expr, emitter: Emitter): Typed {
  switch (operator) {
    case "=":
    case "!":
      return equality(left, operator, operand, emitter);
    case "<":
    case ">":
    case "<=":
    case ">=":
      return ordering(left, operator, expression(operand, emitter), emitter);
    default:
      return arithmetic(left, operator, expression(operand, emitter), emitter);
  }
}

function logic({ first, rest }: ExprOf<"chain">, convert: (operand: Expr) => Code): Code {
  const [joiner, level] = rest[0]?.operator === "&" ? [" && ", Level.And] : [" || ", Level.Or];
  return {
    text: [first, ...rest.map(({ operand }) => operand)]
      .map((operand) => atLeast(level + 1, convert(operand)))
      .join(joiner),
    level,
  };
}

function isLogic(value: Expr): value is ExprOf<"chain"> {
  return value.kind === "chain" && (value.rest[0]?.operator === "&" || value.rest[0]?.operator === "|");
}

export function condition(value: Expr, emitter: Emitter): Code {
  return isLogic(value)
    ? logic(value, (operand) => condition(operand, emitter))
    : asCondition(expression(value, emitter), emitter);
}

/** A run of `+` on text, as one template literal. */
function join(parts: readonly (Typed | string)[], emitter: Emitter): Typed {
  const literal = `\`${parts.map((part) => asTemplatePart(part, emitter)).join("")}\``;
  const mayBeLong = parts.some((part) => typeof part !== "string" && !isNumeric(part.type) && part.type !== "bool");
  return mayBeLong ? emitter.helper("string", "bounded", literal) : typed("string", literal);
}

export function chain(node: ExprOf<"chain">, emitter: Emitter): Typed {
  const { first, rest } = node;
  const leading = rest[0]?.operator;
  if (leading === "&" || leading === "|")
    return bool(logic(node, (operand) => asBool(expression(operand, emitter), emitter)));

  const stages: string[] = [];
  let left = expression(first, emitter);
  let parts: (Typed | string)[] | undefined;
  rest.forEach(({ operator, operand }, index) => {
    const leftType = parts ? "string" : left.type;
    if (operator === "+" && operationType(operator, leftType, emitter.types.of(operand)) === "string") {
      parts ??= [(index === 0 ? literalText(first) : undefined) ?? left];
      parts.push(literalText(operand) ?? expression(operand, emitter));
      return;
    }
    if (parts) [left, parts] = [join(parts, emitter), undefined];
    if (index % LONGEST_NESTING === LONGEST_NESTING - 1) {
      stages.push(`$partial = ${left.text}`);
      left = typed(left.type, "$partial");
    }
    left = apply(left, operator as Exclude<Operator, "&" | "|">, operand, emitter);
  });
  if (parts) left = join(parts, emitter);
  return stages.length === 0 ? left : typed(left.type, `(($partial) => (${stages.join(", ")}, ${left.text}))()`);
}

export function prefix({ operator, operand }: ExprOf<"prefix">, emitter: Emitter): Typed {
  if (operator === "!") return typed("bool", `!${atLeast(Level.Unary, condition(operand, emitter))}`, Level.Unary);
  const value = expression(operand, emitter);
  if (!isNumeric(value.type)) return emitter.helper(operationType("-", "int", value.type), "negate", value.text);
  const negated = typed("float", `-${atLeast(Level.Primary, value)}`, Level.Unary);
  return value.type === "int" ? cut(negated) : negated;
}
