// The operators, for operands whose types are not known at compile time.
import { fail } from "../core/errors.js";
import { chargeLength } from "../core/meter.js";
import { joined } from "./memory.js";
import { describe, Double, equals, mismatch, textOf, type Value } from "./values.js";

function refuse(what: string, left: Value, right: Value): never {
  return fail(`cannot ${what} ${describe(left)} and ${describe(right)}`);
}

function onDoubles(what: string, left: Value, right: Value, operation: (a: number, b: number) => number): Double {
  const [a, b] = [left instanceof Double ? left.value : left, right instanceof Double ? right.value : right];
  return typeof a === "number" && typeof b === "number" ? new Double(operation(a, b)) : refuse(what, left, right);
}

export function divisor(value: number): number {
  return value === 0 ? fail("an int cannot be divided by 0") : value;
}

export function add(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return (left + right) | 0;
  if (typeof left === "string" || typeof right === "string") return joined(textOf(left) + textOf(right));
  return onDoubles("add", left, right, (a, b) => a + b);
}

export function subtract(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return (left - right) | 0;
  return onDoubles("subtract", left, right, (a, b) => a - b);
}

export function multiply(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return Math.imul(left, right);
  return onDoubles("multiply", left, right, (a, b) => a * b);
}

export function divide(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return (left / divisor(right)) | 0;
  return onDoubles("divide", left, right, (a, b) => a / b);
}

export function remainder(left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return (left % divisor(right)) | 0;
  return onDoubles("divide", left, right, (a, b) => a % b);
}

export function negate(value: Value): Value {
  if (typeof value === "number") return -value | 0;
  return value instanceof Double ? new Double(-value.value) : mismatch("a number", value);
}

/** Below, at or above 0; or NaN, where a double is. */
export function order(left: Value, right: Value): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (typeof left === "string" && typeof right === "string") {
    chargeLength(left.length + right.length);
    return left < right ? -1 : left === right ? 0 : 1;
  }
  if (left instanceof Double && right instanceof Double)
    return left.value === right.value ? 0 : left.value - right.value;
  return refuse("compare", left, right);
}

function isPlain(value: Value): boolean {
  return typeof value === "number" || typeof value === "string" || value instanceof Double;
}

/** `==`, where neither side is a variable declared `object`. */
export function isSame(left: Value, right: Value): boolean {
  return isPlain(left) && isPlain(right) ? order(left, right) === 0 : equals(left, right);
}

export function isTrue(value: Value): boolean {
  if (typeof value === "boolean") return value;
  return typeof value === "number" ? value !== 0 : mismatch("an int or a boolean", value);
}

/** `&&` and `||` run both sides, as a call does its arguments. */
export function both(left: boolean, right: boolean): boolean {
  return left && right;
}

export function either(left: boolean, right: boolean): boolean {
  return left || right;
}

export function undeclared(name: string): never {
  return fail(`\`${name}\` is not declared: no declaration of it has run`);
}

export function redeclared(name: string): never {
  return fail(`\`${name}\` is declared a second time`);
}

export function unreached(name: string): never {
  return fail(`\`${name}\` is called before the top level has reached it`);
}
