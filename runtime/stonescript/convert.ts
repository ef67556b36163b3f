import { Float, text, type Value, wrongType } from "./values.js";

/** A float loses its fraction. */
export function toInt(value: Value): number {
  if (typeof value === "number") return value;
  return value instanceof Float ? value.value | 0 : wrongType("a number", value);
}

export function toFloat(value: Value): number {
  if (value instanceof Float) return value.value;
  return typeof value === "number" ? Math.fround(value) : wrongType("a number", value);
}

/** A number or bool becomes its text. */
export function toText(value: Value): string {
  if (typeof value === "string") return value;
  return value === null || Array.isArray(value) ? wrongType("a string", value) : text(value);
}

export function toArray(value: Value): Value[] {
  return Array.isArray(value) ? value : wrongType("an array", value);
}
