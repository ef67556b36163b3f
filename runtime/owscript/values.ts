import { fail } from "../core/errors.js";
import { chargeLength, nested } from "../core/meter.js";

/** A number is an int. A double is a plain number only where its type is known at compile time. */
export type Value = number | string | boolean | null | JavaObject;

/** Every method that some type has, beside those that all have. Compiled code calls no other name. */
const METHODS = `length isEmpty charAt codePointAt substring indexOf lastIndexOf contains startsWith endsWith
  equalsIgnoreCase compareTo concat replace trim toUpperCase toLowerCase intValue doubleValue parseInt size get
  getOrDefault put putIfAbsent putAll remove containsKey containsValue clear keySet values entrySet containsAll
  removeAll retainAll iterator add addAll set getKey getValue setValue hasNext next getGameId GET_INT GET_UTF
  PUT_INT PUT_UTF SAVE`.split(/\s+/);

/** What has methods. A script calls them as JavaScript's own, and one that a type lacks is inherited as a failure. */
export abstract class JavaObject {
  /** Such as "a list". */
  abstract get description(): string;

  abstract toString(): string;

  equals(other: Value): boolean {
    return this === other;
  }

  /** Java would use an address, which would keep runs from repeating. */
  hashCode(): number {
    return 0;
  }

  /** The values that it keeps alive. */
  parts(): readonly Value[] {
    return [];
  }

  lacks(method: string): never {
    return fail(`${this.description} has no method \`${method}\``);
  }

  /** For a method that other types have with another number of arguments. */
  miscounted(method: string, wanted: string): never {
    return fail(`\`${method}\` of ${this.description} takes ${wanted}`);
  }
}

for (const name of METHODS) {
  Object.defineProperty(JavaObject.prototype, name, {
    value(this: JavaObject): never {
      return this.lacks(name);
    },
  });
}

const bits = new DataView(new ArrayBuffer(8));

export class Double extends JavaObject {
  constructor(readonly value: number) {
    super();
  }

  get description(): string {
    return "a double";
  }

  toString(): string {
    return doubleText(this.value);
  }

  override equals(other: Value): boolean {
    return other instanceof Double && Object.is(this.value, other.value);
  }

  override hashCode(): number {
    if (Number.isNaN(this.value)) return 0x7ff80000;
    bits.setFloat64(0, this.value);
    return bits.getInt32(0) ^ bits.getInt32(4);
  }

  intValue(): number {
    return Math.max(-0x80000000, Math.min(0x7fffffff, this.value)) | 0;
  }

  doubleValue(): number {
    return this.value;
  }
}

export class Character extends JavaObject {
  constructor(readonly code: number) {
    super();
  }

  get description(): string {
    return "a character";
  }

  toString(): string {
    return String.fromCharCode(this.code);
  }

  override equals(other: Value): boolean {
    return other instanceof Character && other.code === this.code;
  }

  override hashCode(): number {
    return this.code;
  }
}

export function box(value: number): Double {
  return new Double(value);
}

export function describe(value: Value): string {
  if (value === null) return "null";
  if (typeof value === "object") return value.description;
  return typeof value === "number" ? "an int" : `a ${typeof value}`;
}

/** As Java prints a double. */
export function doubleText(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return 1 / value < 0 ? "-0.0" : "0.0";
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (!Number.isFinite(value)) return `${value}`;
  const [digits = "", exponent] = value.toExponential().split("e");
  return `${digits.includes(".") ? digits : `${digits}.0`}E${Number(exponent)}`;
}

export function textOf(value: Value): string {
  if (typeof value === "string") return value;
  if (value instanceof Double) return doubleText(value.value);
  return typeof value === "object" && value !== null ? nested(() => value.toString()) : `${value}`;
}

/** Java's `equals`. */
export function equals(left: Value, right: Value): boolean {
  if (typeof left === "string") chargeLength(left.length);
  if (left === right) return true;
  return typeof left === "object" && left !== null && typeof right === "object" && nested(() => left.equals(right));
}

export function hashOfText(text: string): number {
  chargeLength(text.length);
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

export function hashOf(value: Value): number {
  if (typeof value === "number") return value;
  if (typeof value === "string") return hashOfText(value);
  if (typeof value === "boolean") return value ? 1231 : 1237;
  return value === null ? 0 : nested(() => value.hashCode());
}

export function mismatch(wanted: string, value: Value): never {
  return fail(`${wanted} is needed here, but this is ${describe(value)}`);
}

export function asInt(value: Value): number {
  return typeof value === "number" ? value : mismatch("an int", value);
}

export function asDouble(value: Value): number {
  return typeof value === "number" ? value : value instanceof Double ? value.value : mismatch("a number", value);
}

export function asString(value: Value): string {
  return typeof value === "string" ? value : mismatch("a string", value);
}
