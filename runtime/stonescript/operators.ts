import { fail } from "../core/errors.js";
import { bounded, charge, chargeLength, pace } from "../core/meter.js";
import { toFloat } from "./convert.js";
import { describe, float, text, type Value } from "./values.js";

// Each operator settles two ints by itself and leaves the rest to another function, so that the engine inlines it.
// The test for ints is spelt out in each, which lets the engine learn from each operator on its own.

export function intDiv(a: number, b: number): number {
  return b === 0 ? fail("division by zero") : (a / b) | 0;
}

export function intMod(a: number, b: number): number {
  return b === 0 ? fail("division by zero") : (a % b) | 0;
}

function addOthers(a: Value, b: Value): Value {
  return typeof a === "string" || typeof b === "string" ? bounded(text(a) + text(b)) : float(toFloat(a) + toFloat(b));
}

function subFloats(a: Value, b: Value): number {
  return float(toFloat(a) - toFloat(b));
}

function mulFloats(a: Value, b: Value): number {
  return float(toFloat(a) * toFloat(b));
}

function divFloats(a: Value, b: Value): number {
  return float(toFloat(a) / toFloat(b));
}

function modFloats(a: Value, b: Value): number {
  return float(toFloat(a) % toFloat(b));
}

export function add(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? (a + b) | 0
    : addOthers(a, b);
}

/** `a + b`, where `b` is known to be a float and is not tagged. */
export function addFloat(a: Value, b: number): Value {
  return typeof a === "number" ? float(Math.fround(a) + b) : addOthers(a, float(b));
}

export function sub(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? (a - b) | 0
    : subFloats(a, b);
}

export function mul(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? Math.imul(a, b)
    : mulFloats(a, b);
}

export function div(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? intDiv(a, b)
    : divFloats(a, b);
}

export function mod(a: Value, b: Value): Value {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? intMod(a, b)
    : modFloats(a, b);
}

export function negate(a: Value): Value {
  return typeof a === "number" && (a | 0) === a ? -a | 0 : float(-toFloat(a));
}

export function lt(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? a < b
    : toFloat(a) < toFloat(b);
}

export function gt(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? a > b
    : toFloat(a) > toFloat(b);
}

export function le(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? a <= b
    : toFloat(a) <= toFloat(b);
}

export function ge(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? a >= b
    : toFloat(a) >= toFloat(b);
}

/** Engines skip ahead by no more of a sought text than this, so a longer one may be compared at every place. */
const LONGEST_SKIP = 250;

/** Charges for looking for a text of one length in a text of another. */
export function chargeSearch(whole: number, part: number): void {
  chargeLength(whole);
  if (part > LONGEST_SKIP && whole > part) charge(Math.floor(((whole - part) * part) / 64));
}

// Scripts search one or two texts, such as `foe` and `loc`, many times in a row.
const searched = { last: "", lastLowered: "", other: "", otherLowered: "" };

function turnTo(whole: string): void {
  const { last, lastLowered } = searched;
  searched.lastLowered = whole === searched.other ? searched.otherLowered : whole.toLowerCase();
  searched.last = whole;
  searched.other = last;
  searched.otherLowered = lastLowered;
}

/** `whole = part`, where `part` is text that is already in lower case. */
export function contains(whole: Value, part: string): boolean {
  if (whole === null) return false;
  if (whole !== searched.last) turnTo(text(whole));
  chargeSearch(searched.lastLowered.length, part.length);
  return searched.lastLowered.includes(part);
}

function eqOthers(a: Value, b: Value): boolean {
  if (a === null || b === null) return a === b;
  if (typeof a === "string" || typeof b === "string") {
    const part = text(b);
    pace(part.length);
    return contains(a, part.toLowerCase());
  }
  if (typeof a === "number" && typeof b === "number") return toFloat(a) === toFloat(b);
  if ((typeof a === "number" && typeof b === "boolean") || (typeof a === "boolean" && typeof b === "number")) {
    fail(`${describe(a)} cannot be compared with ${describe(b)}`);
  }
  return a === b;
}

export function eq(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b ? a === b : eqOthers(a, b);
}

/** Equality as `Contains` and `IndexOf` see it, without the search that `=` makes in text. */
export function isSame(a: Value, b: Value): boolean {
  if (typeof a === "number" && typeof b === "number") return eq(a, b);
  if (typeof a === "string" && typeof b === "string" && a.length === b.length) pace(a.length);
  return a === b;
}

/** Whether a loop's variable is between its bounds, which may come in either order. */
export function within(value: number, from: number, to: number): boolean {
  return from <= to ? value >= from && value <= to : value <= from && value >= to;
}
