import { fail } from "../core/errors.js";
import { bounded, charge } from "../core/meter.js";

/** A float whose type is not known at compile time. A plain JavaScript number is always an int. */
export class Float {
  // `declare` keeps the field from starting as undefined, which would cost it its unboxed storage.
  declare readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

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

export type Value = number | Float | string | boolean | null | Value[] | Callable | ScriptObject;

export function float(value: number): Float {
  return new Float(Math.fround(value));
}

export function typeOf(value: Value): string {
  switch (typeof value) {
    case "number":
      return "int";
    case "boolean":
      return "bool";
    case "string":
    case "function":
      return typeof value;
    default:
      if (value === null) return "null";
      return value instanceof Float ? "float" : Array.isArray(value) ? "array" : "object";
  }
}

export function truthy(value: Value): boolean {
  return value instanceof Float ? value.value !== 0 : Boolean(value);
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

function arrayText(array: readonly Value[], outer: readonly unknown[]): string {
  if (outer.includes(array)) return "[...]";
  charge(array.length * 4 + 1);
  let joined = "";
  array.forEach((item, index) => {
    joined = bounded(
      joined + (index > 0 ? ", " : "") + (Array.isArray(item) ? arrayText(item, [...outer, array]) : text(item)),
    );
  });
  return `[${joined}]`;
}

export function text(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || value === null) return `${value}`;
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "function") return functionName(value);
  if (value instanceof Float) return floatText(value.value);
  return Array.isArray(value) ? arrayText(value, []) : value.toText();
}

const LONGEST_SHOWN = 30;

/** A value as an error message names it, such as `the string "abc"`. */
export function describe(value: Value): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "an array";
  if (value instanceof ScriptObject) return value.describe();
  if (typeof value !== "string") return `the ${typeOf(value)} ${text(value)}`;
  return `the string ${JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value)}`;
}

export function wrongType(wanted: string, value: Value): never {
  return fail(`${wanted} is needed, but this is ${describe(value)}`);
}
