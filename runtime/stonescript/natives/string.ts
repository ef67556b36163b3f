import { fail } from "../../core/errors.js";
import { bounded, charge, chargeLength, checkCollectionSize, checkStringLength, pace } from "../../core/meter.js";
import { wrap } from "../../core/wrap.js";
import { toArray, toInt, toText } from "../convert.js";
import { chargeSearch } from "../operators.js";
import { describe, text, type Value, wrongType } from "../values.js";
import { format } from "./format.js";

/** The text of an argument that a native has to read through. */
function read(value: Value): string {
  const whole = toText(value);
  chargeLength(whole.length);
  return whole;
}

function counted<Item>(items: Item[]): Item[] {
  charge(items.length);
  checkCollectionSize(items.length);
  return items;
}

function find(whole: string, part: string, from: number): number {
  const found = whole.indexOf(part, from);
  return found < 0 ? Infinity : found;
}

/** Where several separators start at one place, the first of them counts. */
function split(value: Value, ...rest: Value[]): string[] {
  const dropEmpty = typeof rest.at(-1) === "boolean" && rest.pop() === true;
  const given = rest.length === 0 ? [" "] : rest.flatMap((item) => (Array.isArray(item) ? counted(item) : [item]));
  const texts = given.map(toText).filter((separator) => separator !== "");
  const whole = read(value);
  const separators = texts.map((separator) => {
    chargeSearch(whole.length, separator.length);
    return { separator, at: find(whole, separator, 0) };
  });
  const pieces: string[] = [];
  for (let from = 0; from <= whole.length;) {
    let [end, skipped] = [whole.length, 1];
    for (const next of separators) {
      if (next.at < from) next.at = find(whole, next.separator, from);
      if (next.at < end) [end, skipped] = [next.at, next.separator.length];
    }
    charge(1 + (separators.length >> 2));
    if (end > from || !dropEmpty) checkCollectionSize(pieces.push(whole.slice(from, end)));
    from = end + skipped;
  }
  return pieces;
}

function broken(value: Value, width: Value): string[] {
  const [whole, most] = [read(value), Math.max(1, toInt(width))];
  checkCollectionSize(Math.floor(whole.length / (most + 1)));
  return counted(wrap(whole, most));
}

function indexOf(value: Value, sought: Value, start: Value = 0): number {
  const [whole, part] = [toText(value), toText(sought)];
  chargeSearch(whole.length, part.length);
  return whole.indexOf(part, toInt(start));
}

function equals(a: Value, b: Value): boolean {
  if (a === null || b === null) return a === b;
  const first = text(a);
  const second = text(b);
  pace(first.length);
  return first === second;
}

function join(separator: Value, parts: Value, start: Value = 0, count?: Value): string {
  const from = Math.max(0, toInt(start));
  const glue = toText(separator);
  const chosen = toArray(parts).slice(from, count === undefined ? undefined : from + Math.max(0, toInt(count)));
  const texts = chosen.map((part) => (typeof part === "string" ? part : wrongType("a string", part)));
  const length = texts.reduce((sum, part) => sum + part.length + glue.length, -glue.length);
  checkStringLength(length);
  chargeLength(length + texts.length);
  return texts.join(glue);
}

export const string = {
  Size: (whole: Value): number => (typeof whole === "string" ? whole : toText(whole)).length,
  Sub(whole: Value, start: Value, length?: Value): string {
    const from = Math.max(0, toInt(start));
    return toText(whole).slice(from, length === undefined ? undefined : from + Math.max(0, toInt(length)));
  },
  IndexOf: indexOf,
  Equals: equals,
  ToUpper: (whole: Value): string => bounded(read(whole).toUpperCase()),
  ToLower: (whole: Value): string => bounded(read(whole).toLowerCase()),
  Capitalize: (whole: Value): string => read(whole).replace(/^./u, (first) => first.toUpperCase()),
  Split: split,
  Join: join,
  Break: broken,
  Format: (template: Value, ...values: Value[]): string => format(read(template), values),
};

export const int = {
  Parse(digits: Value): number {
    const value = /^\s*[+-]?\d+\s*$/.test(read(digits)) ? Number(toText(digits)) : Number.NaN;
    return (value | 0) === value ? value | 0 : fail(`${describe(digits)} is not an int`);
  },
};

/** There are no translations outside the game, so every text is its own. */
export const te = {
  xt: (phrase: Value): string => toText(phrase),
  ToEnglish: (phrase: Value): string => toText(phrase),
  GetTID: (phrase: Value): string => `tid_button_${read(phrase).toLowerCase().replaceAll(/\s+/g, "_")}`,
};
