import { atLeast, type Code, infix, Level } from "../../core/code.js";
import { isObjectVariable } from "../analyze/check.js";
import type { Expr } from "../analyze/model.js";
import type { Chain, Operator, Unary } from "../parse/syntax.js";
import { asCondition, asLogical, boxed, joinable, settled } from "./conversions.js";
import { type Emitter, primary, type Value, withForm } from "./emitter.js";
import { expression } from "./expressions.js";

/** JavaScript engines parse by recursion, so code of more characters goes into a temporary before it is built on. */
const LONGEST_RUN = 400;
/** A text of up to this length is compared in no time. */
const SHORT_TEXT = 64;
const ZERO = primary("0", "int");
const DYNAMIC = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide", "%": "remainder" } as const;

function wrapped(code: Code): Value {
  return { text: `(${code.text}) | 0`, level: Level.BitOr, form: "int" };
}

function isNumeric({ form }: Value): boolean {
  return form === "int" || form === "double";
}

export function unary({ operator, operand }: Unary<Expr>, emitter: Emitter): Value {
  const given = expression(operand, emitter);
  if (operator === "!")
    return { text: `!${atLeast(Level.Unary, asCondition(given, emitter))}`, level: Level.Unary, form: "test" };
  const value = settled(given);
  if (!isNumeric(value)) return emitter.helper("negate", "any", value.text);
  const negated = { text: `-${atLeast(Level.Primary, value)}`, level: Level.Unary };
  return value.form === "int" ? wrapped(negated) : withForm(negated, "double");
}

function arithmetic(operator: keyof typeof DYNAMIC, left: Value, right: Value, operand: Expr, emitter: Emitter): Value {
  if (!isNumeric(left) || !isNumeric(right))
    return emitter.helper(DYNAMIC[operator], "any", boxed(left, emitter).text, boxed(right, emitter).text);
  const level = operator === "+" || operator === "-" ? Level.Sum : Level.Product;
  if (left.form === "double" || right.form === "double") return withForm(infix(left, operator, right, level), "double");
  if (operator === "*") return primary(`Math.imul(${left.text}, ${right.text})`, "int");
  const isSafe = level === Level.Sum || (operand.kind === "literal" && operand.value !== 0);
  return wrapped(infix(left, operator, isSafe ? right : emitter.helper("divisor", "int", right.text), level));
}

function comparison(
  operator: Operator,
  left: Value,
  right: Value,
  nodes: readonly (Expr | undefined)[],
  emitter: Emitter,
): Value {
  const isEquality = operator === "==" || operator === "!=";
  const literals = nodes.filter((node) => node?.kind === "literal");
  // Two long texts take time to compare, which the runtime charges for.
  const isShort = literals.some(({ value }) => typeof value === "string" && value.length <= SHORT_TEXT);
  const isDirect = left.form === right.form && (isNumeric(left) || (isEquality && isShort));
  if (isDirect || (isEquality && literals.some(({ type }) => type === "null"))) {
    const code = isEquality
      ? infix(left, `${operator}=`, right, Level.Equality)
      : infix(left, operator, right, Level.Relation);
    return withForm(code, "test");
  }
  const args = [boxed(left, emitter).text, boxed(right, emitter).text];
  if (!isEquality)
    return withForm(infix(emitter.helper("order", "int", ...args), operator, ZERO, Level.Relation), "test");
  const same = emitter.helper(nodes.some(isObjectVariable) ? "equals" : "isSame", "test", ...args);
  return operator === "==" ? same : { text: `!${same.text}`, level: Level.Unary, form: "test" };
}

/** Both sides always run, so JavaScript's own operator serves only where skipping the right one cannot show. */
function logic(operator: "&&" | "||", leftValue: Value, operand: Expr, emitter: Emitter): Value {
  const left = asLogical(leftValue, emitter);
  const { hazards } = emitter;
  const right = asLogical(expression(operand, emitter), emitter);
  if (emitter.hazards > hazards)
    return emitter.pure(operator === "&&" ? "both" : "either", "test", left.text, right.text);
  return withForm(infix(left, operator, right, operator === "&&" ? Level.And : Level.Or), "test");
}

export function chain({ first, rest }: Chain<Expr>, emitter: Emitter): Value {
  const depth = ++emitter.chains;
  let left = expression(first, emitter);
  // A run of joins has its length checked once, at the end.
  let isJoining = false;
  const finished = (): Value => (isJoining ? emitter.helper("joined", "string", left.text) : left);
  const earlier: string[] = [];

  rest.forEach(({ operator, operand }, index) => {
    if (index > 0 && left.text.length > LONGEST_RUN) {
      emitter.frame.temporaries = Math.max(emitter.frame.temporaries, depth);
      earlier.push(`$part${depth} = ${left.text}`);
      left = primary(`$part${depth}`, left.form);
    }
    if (operator === "&&" || operator === "||") {
      left = logic(operator, left, operand, emitter);
      return;
    }
    const { hazards } = emitter;
    const right = settled(expression(operand, emitter));
    // A collection on the left is shown as the right side leaves it.
    const mayChange = left.form === "any" && emitter.hazards > hazards;
    if (operator === "+" && (left.form === "string" || right.form === "string") && !mayChange) {
      left = withForm(infix(joinable(left, emitter), "+", joinable(right, emitter), Level.Sum), "string");
      isJoining = true;
    } else if (operator === "+" || operator === "-" || operator === "*" || operator === "/" || operator === "%") {
      left = arithmetic(operator, settled(finished()), right, operand, emitter);
      isJoining = false;
    } else left = comparison(operator, settled(left), right, [index === 0 ? first : undefined, operand], emitter);
  });
  emitter.chains--;
  const result = finished();
  return earlier.length === 0 ? result : primary(`(${earlier.join(", ")}, ${result.text})`, result.form);
}
