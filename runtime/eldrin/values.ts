// A value is a `Datum`: a number stands for three equal components, and a string for text with zeros. Only what is
// neither takes an object, so ordinary code allocates none.
import { fail, ScriptError } from "../core/errors.js";
import { bounded, chargeLength, step } from "../core/meter.js";
import { type Datum, joinText, numberText, packet, read, textOf, xOf, yOf, zOf } from "../server/eldiron/datum.js";

const f32 = Math.fround;
const MOST_PASSES = 10_000_000;

/** Counts one pass of a loop. Eldiron's own limit ends the event, and leaves the rest of the tick to run. */
export function pass(count: number, line: number): void {
  step(line);
  if (count <= MOST_PASSES) return;
  const error = new ScriptError("this loop has run 10,000,000 times; is it endless?");
  error.line = line;
  throw error;
}

export function eachOf(
  operation: (a: number, b: number, c: number) => number,
  a: Datum,
  b: Datum = 0,
  c: Datum = 0,
): Datum {
  if (typeof a === "number" && typeof b === "number" && typeof c === "number") return operation(a, b, c);
  return packet(
    operation(xOf(a), xOf(b), xOf(c)),
    operation(yOf(a), yOf(b), yOf(c)),
    operation(zOf(a), zOf(b), zOf(c)),
  );
}

/** As `joinText`, but `+` writes every digit of a whole number. */
export function sumText(value: Datum): string {
  if (typeof value !== "number") return joinText(value);
  if (Math.abs(value) > 2 ** 24 && Number.isFinite(value)) return BigInt(value).toString();
  return Number.isNaN(value) ? joinText(value) : numberText(value);
}

const plus = (a: number, b: number): number => f32(a + b);
const minus = (a: number, b: number): number => f32(a - b);
const times = (a: number, b: number): number => f32(a * b);
const over = (a: number, b: number): number => f32(a / b);

export function modulo(a: number, b: number): number {
  return f32(a - f32(b * Math.floor(f32(a / b))));
}

function addPackets(a: Datum, b: Datum): Datum {
  return textOf(a) === undefined && textOf(b) === undefined ? eachOf(plus, a, b) : bounded(sumText(a) + sumText(b));
}

export function add(a: Datum, b: Datum): Datum {
  return typeof a === "number" && typeof b === "number" ? f32(a + b) : addPackets(a, b);
}

export function subtract(a: Datum, b: Datum): Datum {
  return typeof a === "number" && typeof b === "number" ? f32(a - b) : eachOf(minus, a, b);
}

export function multiply(a: Datum, b: Datum): Datum {
  return typeof a === "number" && typeof b === "number" ? f32(a * b) : eachOf(times, a, b);
}

export function divide(a: Datum, b: Datum): Datum {
  return typeof a === "number" && typeof b === "number" ? f32(a / b) : eachOf(over, a, b);
}

export function remainder(a: Datum, b: Datum): Datum {
  return typeof a === "number" && typeof b === "number" ? modulo(a, b) : eachOf(modulo, a, b);
}

export function negate(value: Datum): Datum {
  return eachOf((part) => -part, value);
}

export const both = (a: boolean, b: boolean): boolean => a && b;
export const either = (a: boolean, b: boolean): boolean => a || b;

export function equals(a: Datum, b: Datum): boolean {
  const first = textOf(a);
  const second = textOf(b);
  if (first === undefined || second === undefined) return xOf(a) === xOf(b);
  return first.length === second.length && read(first) === second;
}

/** `equals`, for a short text. */
export function isText(value: Datum, text: string): boolean {
  return typeof value === "string" ? value === text : equals(value, text);
}

/** By code point, where JavaScript's `<` goes by UTF-16 unit. */
function orderOfTexts(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  chargeLength(at);
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Below, at or above 0 as `a` is to `b`, and NaN if they have no order. */
export function order(a: Datum, b: Datum): number {
  const first = textOf(a);
  const second = textOf(b);
  if (first !== undefined && second !== undefined) return orderOfTexts(read(first), read(second));
  return xOf(a) === xOf(b) ? 0 : xOf(a) - xOf(b);
}

/** The text that a `match` on strings looks for. A 0 without text equals any string, so it takes the first arm. */
export function textToMatch(subject: Datum, firstPattern: string): string | undefined {
  return typeof subject === "string" ? subject : packetToMatch(subject, firstPattern);
}

function packetToMatch(subject: Datum, firstPattern: string): string | undefined {
  return textOf(subject) ?? (xOf(subject) === 0 ? firstPattern : undefined);
}

export function textField(value: Datum): Datum {
  return textOf(value) ?? 0;
}

export function swizzle(value: Datum, parts: string): Datum {
  if (parts.length > 3 || parts.length === 0) return 0;
  const [x = 0, y = 0, z = 0] = Array.from(parts, (part) => (part === "x" ? xOf : part === "y" ? yOf : zOf)(value));
  return packet(x, y, z);
}

export function withParts(given: Datum, value: Datum, parts: string): Datum {
  const components = [xOf(value), yOf(value), zOf(value)];
  [xOf(given), yOf(given), zOf(given)].slice(0, parts.length).forEach((component, index) => {
    components["xyz".indexOf(parts.charAt(index))] = component;
  });
  const [x = 0, y = 0, z = 0] = components;
  return packet(x, y, z);
}

export function withText(given: Datum, value: Datum): Datum {
  return packet(xOf(value), yOf(value), zOf(value), textOf(given));
}

export function listOf(ids: readonly number[]): Datum {
  return packet(ids[0] ?? 0, ids[1] ?? 0, ids.length, ids.join(","));
}

export function clamp(value: number, low: number, high: number): number {
  if (!(low <= high)) fail(`\`clamp\` has a low bound of ${numberText(low)} and a high one of ${numberText(high)}`);
  return value < low ? low : value > high ? high : value;
}
