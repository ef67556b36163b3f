import type { StoredValue } from "../core/api.js";
import { fail } from "../core/errors.js";
import { bounded, chargeLength, checkCollectionSize } from "../core/meter.js";
import { leadingInteger } from "../osd/layout.js";

/** A signed 32-bit integer, or a string. */
export type Value = number | string;

const MOST_PARTS = 100_000;

export function toInt(value: Value): number {
  return typeof value === "number" ? value : leadingInteger(value);
}

export function divide(left: number, right: number): number {
  return right === 0 ? fail("division by zero") : (left / right) | 0;
}

/** Below 0 if `left` comes first, and 0 if they are equal. */
export function compare(left: Value, right: Value): number {
  if (typeof left === "number" || typeof right === "number") return toInt(left) - toInt(right);
  chargeLength(left.length + right.length);
  const [a, b] = [left.toLowerCase(), right.toLowerCase()];
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Accounts for a string that has had values put into it. */
export function text(joined: string): string {
  chargeLength(joined.length);
  return bounded(joined);
}

/** Text that spells an integer exactly is that integer. */
export function parsed(word: string): Value {
  return String(leadingInteger(word)) === word ? leadingInteger(word) : word;
}

/** The parts of a text, for one that may have very many. */
export function split(whole: string, separator: string | RegExp): string[] {
  const parts = whole.split(separator, MOST_PARTS + 1);
  chargeLength(whole.length + parts.length * 16);
  return parts.length > MOST_PARTS ? fail(`a text is parted into more than ${MOST_PARTS} values`) : parts;
}

/** A value from JavaScript or a scenario, if a script can hold it. */
export function fromPlain(value: unknown): Value | undefined {
  if (typeof value === "string") return value;
  return ["number", "boolean", "bigint"].includes(typeof value) ? Number(value) | 0 : undefined;
}

export function keyOf(key: Value): string {
  if (typeof key === "number") return String(key);
  chargeLength(key.length);
  return key.toLowerCase();
}

export interface Slots {
  get(key: Value): Value;
  set(key: Value, value: Value): void;
}

/** Values by key, in any case. A key that was never set holds 0. */
export class Table implements Slots {
  constructor(
    private readonly entries = new Map<string, StoredValue>(),
    private readonly changed?: () => void,
  ) {}

  get(key: Value): Value {
    const value = this.entries.get(keyOf(key));
    return typeof value === "string" || typeof value === "number" ? value : 0;
  }

  set(key: Value, value: Value): void {
    checkCollectionSize(this.entries.set(keyOf(key), value).size);
    this.changed?.();
  }
}
