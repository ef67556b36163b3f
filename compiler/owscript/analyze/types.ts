import type { Operator } from "../parse/syntax.js";

/**
 * The name of a type, such as `int` or `list`, with `?` after it if the value may also be null.
 * `any` is unknown, and `never` is the type of what gives no value, because it fails or does not return.
 */
export type Type = string;

export function baseOf(type: Type): Type {
  return type.endsWith("?") ? type.slice(0, -1) : type;
}

export function isKnown(type: Type): boolean {
  return type !== "any" && type !== "never";
}

export function join(a: Type, b: Type): Type {
  if (a === b || b === "never") return a;
  if (a === "never") return b;
  if (a === "any" || b === "any") return "any";
  if (a === "null" || b === "null") return `${baseOf(a === "null" ? b : a)}?`;
  return baseOf(a) === baseOf(b) ? `${baseOf(a)}?` : "any";
}

const ACCEPTED: Readonly<Record<string, readonly Type[]>> = {
  double: ["double", "int"],
  number: ["double", "int"],
  boolean: ["boolean", "int"],
  collection: ["list", "set", "view"],
};

/** Whether a value of one type can ever be taken where another is wanted. */
export function mayFit(type: Type, wanted: Type): boolean {
  if (type === wanted || !isKnown(type) || wanted === "any" || wanted === "object") return true;
  if (wanted.endsWith("?") && (type === "null" || type.endsWith("?"))) return true;
  return (ACCEPTED[wanted] ?? [baseOf(wanted)]).includes(baseOf(type));
}

export function isArithmetic(operator: Operator): boolean {
  return "+-*/%".includes(operator);
}

/** The type of an operation's result, if it has one. */
export function resultOf(operator: Operator, leftType: Type, rightType: Type): Type {
  if (!isArithmetic(operator) || (leftType === "int" && rightType === "int")) return "int";
  const [left, right] = [baseOf(leftType), baseOf(rightType)];
  if (left === "never" || right === "never") return "never";
  if (operator === "+" && (leftType === "string" || rightType === "string")) return "string";
  if (left === "any" || right === "any") return "any";
  if (operator === "+" && (left === "string" || right === "string")) return "string";
  if (!mayFit(left, "number") || !mayFit(right, "number")) return "never";
  return left === "int" && right === "int" ? "int" : "double";
}

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  null: "null",
  any: "a value",
  never: "a value",
  view: "a view of a map",
  collection: "a list, a set or a view of a map",
};

/** Such as "an int". */
export function describe(type: Type): string {
  const base = baseOf(type);
  return DESCRIPTIONS[base] ?? `${/^[aeiou]/.test(base) ? "an" : "a"} ${base}`;
}
