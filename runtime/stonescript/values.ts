import { fail } from "../core/errors.js";
import { bounded, charge, pace } from "../core/meter.js";

export type Callable = (...args: Value[]) => Value | void;

/** Anything with members, other than an array. */
export abstract class ScriptObject {
  /** What messages call it, such as "a Panel". */
  abstract describe(): string;
  abstract toText(): string;
  /** Gives `undefined` if there is no such member. */
  abstract get(name: string): Value | undefined;
  /** Gives false if there is no such member that can be assigned. */
  abstract set(name: string, value: Value): boolean;
}

/**
 * A number is an int if it is a whole number of 32 bits, and otherwise a float. A float that is whole is nudged off
 * its value by far less than single precision can hold, so `Math.fround` gives it back. No float is ever an object.
 */
export type Value = number | string | boolean | null | Value[] | Callable | ScriptObject;

/** Not a type guard: a number that fails it is still a number. */
export function isInt(value: Value): boolean {
  return typeof value === "number" && (value | 0) === value;
}

export function isFloat(value: Value): boolean {
  return typeof value === "number" && (value | 0) !== value;
}

/** A number in single precision, as a value that stays a float. It calls nothing, so the engine need not box it. */
export function float(value: number): number {
  const single = Math.fround(value);
  if ((single | 0) !== single) return single;
  return single !== 0 ? single * (1 + 2 ** -40) : 1 / single > 0 ? 5e-324 : -5e-324;
}

/** An int or a float, as plain JavaScript would write it. */
export function plainNumber(value: number): number {
  return isInt(value) ? value : Math.fround(value);
}

export function typeOf(value: Value): string {
  switch (typeof value) {
    case "number":
      return isInt(value) ? "int" : "float";
    case "boolean":
      return "bool";
    case "string":
    case "function":
      return typeof value;
    default:
      if (value === null) return "null";
      return Array.isArray(value) ? "array" : "object";
  }
}

export function truthy(value: Value): boolean {
  return typeof value === "number" ? Math.fround(value) !== 0 : Boolean(value);
}

/** Seven significant digits, in the forms that .NET uses. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(7));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-4 && size < 1e7)) return String(rounded);
  return rounded
    .toExponential()
    .replace(/e([+-])(\d+)/, (_, sign: string, power: string) => `E${sign}${power.padStart(2, "0")}`);
}

/** Functions of the host that a script holds as values. They check their own arguments. */
export const nativeFunctions = new WeakMap<Callable, { readonly name: string; readonly least: number }>();

export function functionName(callable: Callable): string {
  return nativeFunctions.get(callable)?.name ?? callable.name.replace(/\$.*/, "");
}

function arrayText(array: readonly Value[], open: Set<unknown>): string {
  if (open.has(array)) return "[...]";
  charge(array.length * 4 + 1);
  open.add(array);
  let joined = "";
  array.forEach((item, index) => {
    joined = bounded(joined + (index > 0 ? ", " : "") + (Array.isArray(item) ? arrayText(item, open) : text(item)));
  });
  open.delete(array);
  return `[${joined}]`;
}

export function text(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return (value | 0) === value ? `${value}` : floatText(Math.fround(value));
  if (value === null) return "null";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "function") return functionName(value);
  return Array.isArray(value) ? arrayText(value, new Set()) : value.toText();
}

const LONGEST_SHOWN = 30;

/** A value as an error message names it, such as `the string "abc"`. */
export function describe(value: Value): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "an array";
  if (value instanceof ScriptObject) return value.describe();
  if (typeof value !== "string") return `the ${typeOf(value)} ${text(value)}`;
  pace(value.length);
  return `the string ${JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value)}`;
}

export function wrongType(wanted: string, value: Value): never {
  return fail(`${wanted} is needed, but this is ${describe(value)}`);
}
