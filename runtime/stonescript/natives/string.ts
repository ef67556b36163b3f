import { fail } from "../../core/errors.js";
import { charge, chargeLength, checkCollectionSize, checkStringLength } from "../../core/meter.js";
import { wrap } from "../../core/wrap.js";
import { toArray, toInt, toText } from "../convert.js";
import { describe, text, type Value, wrongType } from "../values.js";
import { format } from "./format.js";

/** The text of an argument that a native has to read through. */
function read(value: Value): string {
  const whole = toText(value);
  chargeLength(whole.length);
  return whole;
}

function counted(pieces: string[]): string[] {
  charge(pieces.length);
  checkCollectionSize(pieces.length);
  return pieces;
}

function split(whole: Value, ...rest: Value[]): string[] {
  const dropEmpty = typeof rest.at(-1) === "boolean" && rest.pop() === true;
  const separators = (rest.length > 0 ? rest.flat().map(toText) : [" "]).filter((separator) => separator !== "");
  const pattern = separators.map((separator) => separator.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  const pieces =
    separators.length === 0
      ? [read(whole)]
      : read(whole).split(separators.length === 1 ? (separators[0] ?? "") : new RegExp(pattern));
  return counted(dropEmpty ? pieces.filter((piece) => piece !== "") : pieces);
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
  Size: (whole: Value): number => toText(whole).length,
  Sub(whole: Value, start: Value, length?: Value): string {
    const from = Math.max(0, toInt(start));
    return toText(whole).slice(from, length === undefined ? undefined : from + Math.max(0, toInt(length)));
  },
  IndexOf: (whole: Value, part: Value, start: Value = 0): number => read(whole).indexOf(toText(part), toInt(start)),
  Equals: (a: Value, b: Value): boolean => (a === null || b === null ? a === b : text(a) === text(b)),
  ToUpper: (whole: Value): string => read(whole).toUpperCase(),
  ToLower: (whole: Value): string => read(whole).toLowerCase(),
  Capitalize: (whole: Value): string => read(whole).replace(/^./u, (first) => first.toUpperCase()),
  Split: split,
  Join: join,
  Break: (whole: Value, width: Value): string[] => counted(wrap(read(whole), toInt(width))),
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
