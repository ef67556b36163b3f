// The methods of the values that are not objects in JavaScript.
import { fail } from "../core/errors.js";
import { charge, chargeLength, checkStringLength } from "../core/meter.js";
import { joined, noteText } from "./memory.js";
import { indexOf, lastIndexOf, split } from "./search.js";
import { asInt, asString, Character, describe, equals, hashOf, JavaObject, type Value } from "./values.js";

const STRETCH = 4096;

class Wrapper<Held extends number | string | boolean> extends JavaObject {
  declare protected readonly value: Held;

  constructor(value: Held) {
    super();
    this.value = value;
  }

  get description(): string {
    return describe(this.value);
  }

  toString(): string {
    return `${this.value}`;
  }

  override equals(other: Value): boolean {
    return equals(this.value, other);
  }

  override hashCode(): number {
    return hashOf(this.value);
  }
}

class IntMethods extends Wrapper<number> {
  intValue(): number {
    return this.value;
  }

  doubleValue(): number {
    return this.value;
  }

  parseInt(given: Value): number {
    const text = scanned(given);
    const value = /^[-+]?\d+$/.test(text) ? Number(text) : Number.NaN;
    return value === (value | 0) ? value | 0 : fail(`${JSON.stringify(text.slice(0, 40))} is not an int`);
  }
}

/** A string that is about to be read through. */
function scanned(value: Value): string {
  const text = asString(value);
  chargeLength(text.length);
  return text;
}

/** A short part is copied, or it would keep the whole of a long text in memory. */
function partOf(text: string, from: number, to: number): string {
  const part = text.slice(from, to);
  return joined(part.length * 2 < text.length ? ` ${part}`.slice(1) : part);
}

/** Java compares letter by letter, so a letter whose other case is longer, such as ß, stays as it is. */
function foldCase(point: number): string {
  const letter = String.fromCodePoint(point);
  const upper = letter.toUpperCase();
  return (upper.length === letter.length ? upper : letter).toLowerCase().slice(0, letter.length);
}

function differInCaseAtMost(text: string, other: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const [point, otherPoint] = [text.codePointAt(at) ?? 0, other.codePointAt(at) ?? 0];
    if (point !== otherPoint) {
      charge(1);
      if (foldCase(point) !== foldCase(otherPoint)) return false;
    }
    if (point > 0xffff) at++;
  }
  return true;
}

/** `replace` with nothing to find puts the replacement around every unit. It goes by stretches, to need little memory. */
function interleave(text: string, filler: string): string {
  let result = filler;
  for (let at = 0; at < text.length; at += STRETCH) {
    chargeLength(Math.min(STRETCH, text.length));
    result +=
      text
        .slice(at, at + STRETCH)
        .split("")
        .join(filler) + filler;
  }
  return result;
}

class StringMethods extends Wrapper<string> {
  private get text(): string {
    return scanned(this.value);
  }

  length(): number {
    return this.value.length;
  }

  isEmpty(): boolean {
    return this.value === "";
  }

  charAt(index: Value): Character {
    return new Character(this.value.charCodeAt(this.position(index, 0, this.value.length - 1)));
  }

  codePointAt(index: Value): number {
    return this.value.codePointAt(this.position(index, 0, this.value.length - 1)) ?? 0;
  }

  substring(from: Value, to: Value = this.value.length): string {
    const start = this.position(from, 0, this.value.length);
    const end = this.position(to, start, this.value.length);
    chargeLength(end - start);
    return partOf(this.value, start, end);
  }

  indexOf(part: Value, from: Value = 0): number {
    return indexOf(this.text, scanned(part), asInt(from));
  }

  lastIndexOf(part: Value, from: Value = this.value.length): number {
    return lastIndexOf(this.text, scanned(part), asInt(from));
  }

  contains(part: Value): boolean {
    return this.indexOf(part) >= 0;
  }

  startsWith(part: Value, at: Value = 0): boolean {
    const [sought, start] = [scanned(part), asInt(at)];
    return start >= 0 && start <= this.value.length && this.value.startsWith(sought, start);
  }

  endsWith(part: Value): boolean {
    return this.value.endsWith(scanned(part));
  }

  equalsIgnoreCase(other: Value): boolean {
    if (other === null || asString(other).length !== this.value.length) return false;
    return differInCaseAtMost(this.text, scanned(other));
  }

  compareTo(given: Value): number {
    const [text, other] = [this.text, scanned(given)];
    for (let at = 0; at < text.length && at < other.length; at++) {
      const difference = text.charCodeAt(at) - other.charCodeAt(at);
      if (difference !== 0) return difference;
    }
    return text.length - other.length;
  }

  concat(other: Value): string {
    return joined(this.value + asString(other));
  }

  replace(old: Value, replacement: Value): string {
    const areCharacters = old instanceof Character && replacement instanceof Character;
    const [from, to] = areCharacters ? [old.toString(), replacement.toString()] : [scanned(old), scanned(replacement)];
    if (from === "") {
      checkStringLength(this.value.length + (this.value.length + 1) * to.length);
      return joined(interleave(this.text, to));
    }
    const pieces = split(this.text, from);
    checkStringLength(this.value.length + (pieces.length - 1) * (to.length - from.length));
    return joined(scanned(pieces.join(to)));
  }

  trim(): string {
    const { text } = this;
    let [from, to] = [0, text.length];
    while (from < to && text.charCodeAt(from) <= 0x20) from++;
    while (from < to && text.charCodeAt(to - 1) <= 0x20) to--;
    return partOf(text, from, to);
  }

  toUpperCase(): string {
    return joined(this.text.toUpperCase());
  }

  toLowerCase(): string {
    return joined(this.text.toLowerCase());
  }

  private position(given: Value, least: number, most: number): number {
    const index = asInt(given);
    if (index >= least && index <= most) return index;
    return fail(`position ${index} is out of range for a string of length ${this.value.length}`);
  }
}

/** What a method is called on. */
export function on(value: Value): JavaObject {
  if (typeof value === "object") return value ?? fail("a method is called on null");
  if (typeof value === "string") {
    noteText(value);
    return new StringMethods(value);
  }
  return typeof value === "number" ? new IntMethods(value) : new Wrapper(value);
}
