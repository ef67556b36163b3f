// What the server's commands, events and attributes carry. It is plain data, which any language can make.
import { InputError } from "../../core/errors.js";
import { charge } from "../../core/meter.js";
import { isRecord } from "../../core/state.js";

/** Three numbers and, perhaps, a text. It is never changed. */
export interface Packet {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly text?: string | undefined;
}

/** A number is three equal components, and a string is text with zeros. */
export type Datum = number | string | Packet;
/** What a command takes. */
export type Argument = Datum | boolean;

/** The simplest datum with these parts, rounded to f32. */
export function packet(x: number, y: number, z: number, text?: string): Datum {
  if (text === undefined ? Object.is(x, y) && Object.is(y, z) : x === 0 && Object.is(x, y) && Object.is(y, z))
    return text ?? Math.fround(x);
  return { x: Math.fround(x), y: Math.fround(y), z: Math.fround(z), text };
}

export function xOf(value: Argument): number {
  return typeof value === "number" ? value : typeof value === "object" ? value.x : value === true ? 1 : 0;
}

export function yOf(value: Argument): number {
  return typeof value === "object" ? value.y : xOf(value);
}

export function zOf(value: Argument): number {
  return typeof value === "object" ? value.z : xOf(value);
}

export function textOf(value: Argument): string | undefined {
  return typeof value === "string" ? value : typeof value === "object" ? value.text : undefined;
}

/**
 * Charges for a text whose characters are about to be looked at. Joining texts is nearly free, since the engine puts
 * off the copying until then.
 */
export function read(text: string): string {
  if (text.length > 1024) charge(text.length >> 8);
  return text;
}

export function isTrue(value: Argument): boolean {
  const text = textOf(value);
  return text === undefined ? xOf(value) !== 0 || yOf(value) !== 0 || zOf(value) !== 0 : text !== "";
}

export function roundHalfAway(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

/** Keeps a number in a range. NaN becomes the low end. */
export function within(value: number, low: number, high: number): number {
  return value > low ? Math.min(value, high) : low;
}

/** The number with the fewest digits that is the same f32. */
export function shortest(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

function withoutExponent(value: number): string {
  const [mantissa = "", exponent] = Math.abs(value).toExponential().split("e");
  const [digits, point] = [mantissa.replace(".", ""), Number(exponent) + 1];
  return (value < 0 ? "-" : "") + (point > 0 ? digits.padEnd(point, "0") : `0.${"0".repeat(-point)}${digits}`);
}

function unusualText(value: number): string {
  if (value === 0) return "-0";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : value < 0 ? "-inf" : "NaN";
  const short = shortest(value);
  return String(short).includes("e") ? withoutExponent(short) : String(short);
}

/** The shortest decimal that reads back as the same f32. */
export function numberText(value: number): string {
  // Whole numbers and eighths this small have so few digits that no shorter decimal can be the same f32.
  const whole = value | 0;
  if (whole === value) return Math.abs(whole) <= 2 ** 24 && !Object.is(value, -0) ? `${whole}` : unusualText(value);
  return Math.abs(value) < 1000 && Number.isInteger(value * 8) ? `${value}` : unusualText(value);
}

function componentsText(value: Argument): string {
  const [x, y, z] = [xOf(value), yOf(value), zOf(value)];
  return x === y && y === z ? numberText(x) : [x, y, z].map(numberText).join(",");
}

/** The text; or else one number if the three are equal; or else all three. */
export function joinText(value: Argument): string {
  if (typeof value === "number" && !Number.isNaN(value)) return numberText(value);
  return textOf(value) ?? componentsText(value);
}

/** A table with nothing but numbers `x`, `y`, `z` and a `text`, any of which may be missing. */
function packetIn(table: Readonly<Record<string, unknown>>): Datum | undefined {
  for (const key in table) if (key !== "x" && key !== "y" && key !== "z" && key !== "text") return undefined;
  const { x = 0, y = 0, z = 0, text } = table;
  if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number") return undefined;
  return text === undefined || typeof text === "string" ? packet(x, y, z, text) : undefined;
}

/** How a script sees a stored value. Arrays and other tables read as 0. */
export function datumOf(stored: unknown): Datum {
  if (typeof stored === "string") return stored;
  if (typeof stored === "number") return Math.fround(stored);
  if (typeof stored !== "object") return stored === true ? 1 : 0;
  return isRecord(stored) ? (packetIn(stored) ?? 0) : 0;
}

/** Reads a value that a host gives. */
export function fromPlain(given: unknown): Datum {
  // Every event comes through here, so the common kinds are kept small enough to be inlined.
  if (typeof given === "string") return given;
  if (typeof given === "number") return Math.fround(given);
  return given === undefined ? 0 : ((isRecord(given) ? packetIn(given) : undefined) ?? fromOther(given));
}

function fromOther(given: unknown): Datum {
  if (typeof given === "bigint") return Math.fround(Number(given));
  if (given === null || (typeof given !== "object" && typeof given !== "function")) return datumOf(given);
  throw new InputError("a value is a number, a string, a boolean, or a table of numbers `x`, `y`, `z` and a `text`");
}

/** A value for a host, in which the f32 nearest to 0.1 is 0.1. */
export function toPlain(value: Datum): number | string | Record<string, number | string> {
  if (typeof value !== "object") return typeof value === "number" ? shortest(value) : value;
  const { x, y, z, text } = value;
  return { x: shortest(x), y: shortest(y), z: shortest(z), ...(text !== undefined && { text }) };
}
