import { pace } from "../core/meter.js";
import { text, type Value, wrongType } from "./values.js";

/** A float loses its fraction. Its nudge is away from zero, so that takes nothing more from it. */
export function toInt(value: Value): number {
  return typeof value === "number" ? value | 0 : wrongType("a number", value);
}

export function toFloat(value: Value): number {
  return typeof value === "number" ? Math.fround(value) : wrongType("a number", value);
}

/** A number or bool becomes its text. Any use of a string may make the engine copy it into one piece. */
export function toText(value: Value): string {
  if (typeof value === "string") {
    pace(value.length);
    return value;
  }
  return value === null || Array.isArray(value) ? wrongType("a string", value) : text(value);
}

export function toArray(value: Value): Value[] {
  return Array.isArray(value) ? value : wrongType("an array", value);
}
