import { fail } from "../../core/errors.js";
import { charge, pace } from "../../core/meter.js";
import { NativeClass, NativeObject } from "../classes.js";
import { describe, float, isInt, text, type Value, wrongType } from "../values.js";

interface Big {
  value: bigint;
  handle: Value;
}

type Fraction = readonly [numerator: bigint, denominator: bigint];

/** Multiplying is slow past this size, which no script has a use for. */
const MOST_DIGITS = 10_000;
const LONG = 1n << 256n;
const SUFFIXES = ["", "K", "M", "B", "T", "Qa", "Qi", "Sx", "Sp", "Oc", "No", "Dc"];

/** Reading or printing a long number takes far more than a step. */
function paced(value: bigint): bigint {
  if (value > LONG || value < -LONG) pace(MOST_DIGITS);
  return value;
}

/** A float counts as the decimal that it prints as, so that 10 times 0.7 is 7. */
function fractionOf(value: Value): Fraction {
  const whole = typeof value === "number" && isInt(value) ? BigInt(value) : bigNumberOf(value);
  if (whole !== undefined) return [whole, 1n];
  if (typeof value === "string") return [parseBigNumber(value), 1n];
  if (typeof value !== "number" || !Number.isFinite(value)) return wrongType("a finite number", value);
  const [, units = "0", decimals = "", power = "0"] = /^(-?\d+)\.?(\d*)(?:E(.*))?$/.exec(text(value)) ?? [];
  const scale = Number(power) - decimals.length;
  const digits = BigInt(units + decimals);
  return scale >= 0 ? [digits * 10n ** BigInt(scale), 1n] : [digits, 10n ** BigInt(-scale)];
}

function parseBigNumber(digits: string): bigint {
  if (digits.length > MOST_DIGITS || !/^\s*[+-]?\d+\s*$/.test(digits))
    fail(`${describe(digits)} is not a whole number`);
  return paced(BigInt(digits));
}

function operation(apply: (own: bigint, other: Fraction) => bigint): (self: Big, other: Value) => Value {
  return (self, other) => {
    const result = apply(paced(self.value), fractionOf(other));
    if (result > LONG || result < -LONG) {
      const digits = result.toString(16).length * 1.2;
      charge(digits | 0);
      if (digits > MOST_DIGITS) fail(`a BigNumber has grown past ${MOST_DIGITS} digits`);
    }
    self.value = result;
    return self.handle;
  };
}

function comparison(holds: (a: bigint, b: bigint) => boolean): (self: Big, other: Value) => boolean {
  return (self, other) => {
    const [numerator, denominator] = fractionOf(other);
    return holds(paced(self.value) * denominator, numerator);
  };
}

function shortForm(value: bigint): string {
  if (value < 0n) return `-${shortForm(-value)}`;
  if (value < 1000n) return String(value);
  const tenthsIn = (group: number): bigint => (value * 20n + 1000n ** BigInt(group)) / (2n * 1000n ** BigInt(group));
  let group = Math.floor((String(value).length - 1) / 3);
  if (tenthsIn(group) >= 10_000n) group++;
  return `${Number(tenthsIn(group)) / 10}${SUFFIXES[group] ?? `e${group * 3}`}`;
}

export const bigNumberClass = new NativeClass<Big>("BigNumber", {
  Add: operation((own, [top, bottom]) => (own * bottom + top) / bottom),
  Sub: operation((own, [top, bottom]) => (own * bottom - top) / bottom),
  Mul: operation((own, [top, bottom]) => (own * top) / bottom),
  Div: operation((own, [top, bottom]) => (top === 0n ? fail("division by zero") : (own * bottom) / top)),
  Eq: comparison((a, b) => a === b),
  Gt: comparison((a, b) => a > b),
  Ge: comparison((a, b) => a >= b),
  Lt: comparison((a, b) => a < b),
  Le: comparison((a, b) => a <= b),
  ToInt: ({ value }) =>
    BigInt.asIntN(32, value) === value ? Number(value) : fail("this BigNumber does not fit in an int"),
  ToFloat: ({ value }) =>
    Number.isFinite(Math.fround(Number(value))) ? float(Number(value)) : fail("this BigNumber does not fit in a float"),
  ToString: ({ value }) => String(paced(value)),
  ToUI: ({ value }) => shortForm(paced(value)),
});

export function bigNumber(value: bigint): Value {
  const self: Big = { value, handle: null };
  return (self.handle = new NativeObject(bigNumberClass, self));
}

export function newBigNumber(from: Value): Value {
  const [numerator, denominator] = fractionOf(from);
  return bigNumber(numerator / denominator);
}

export function bigNumberOf(value: Value): bigint | undefined {
  return value instanceof NativeObject && value.type === bigNumberClass ? paced((value.self as Big).value) : undefined;
}
