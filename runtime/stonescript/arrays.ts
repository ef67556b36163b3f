import { fail } from "../core/errors.js";
import { charge, chargeLength, checkCollectionSize, pace } from "../core/meter.js";
import { NativeClass } from "./classes.js";
import { toArray, toInt } from "./convert.js";
import { isSame } from "./operators.js";
import { plainNumber, typeOf, type Value } from "./values.js";

function checkedIndex(array: readonly Value[], index: Value, slack = 0): number {
  const position = toInt(index);
  if (position >= 0 && position < array.length + slack) return position;
  return fail(`index ${position} is outside an array of ${array.length} element${array.length === 1 ? "" : "s"}`);
}

function atOthers(array: Value, index: Value): Value {
  const elements = toArray(array);
  return elements[checkedIndex(elements, index)] ?? null;
}

/** No object but an array has elements, and this test is quicker than `Array.isArray`. */
export function at(array: Value, index: Value): Value {
  return (
    (typeof array === "object" && typeof index === "number" ? (array as Value[] | null)?.[index] : undefined) ??
    atOthers(array, index)
  );
}

function setAtOthers(array: Value, index: Value, value: Value): void {
  const elements = toArray(array);
  elements[checkedIndex(elements, index)] = value;
}

export function setAt(array: Value, index: Value, value: Value): void {
  if (Array.isArray(array) && typeof index === "number" && array[index] !== undefined) array[index] = value;
  else setAtOthers(array, index, value);
}

export function append(array: Value[], value: Value): null {
  checkCollectionSize(array.length + 1);
  array.push(value);
  return null;
}

function indexOf(array: readonly Value[], value: Value): number {
  chargeLength(array.length);
  return array.findIndex((element) => isSame(element, value));
}

function order(a: number | string, b: number | string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function kindOf(value: Value): string {
  return typeof value === "number" ? "number" : typeOf(value);
}

/** Alphabetical: case decides only between texts that are otherwise equal, with lower case first. */
function compare(a: Value, b: Value): number {
  if (typeof a === "string" && typeof b === "string") {
    pace(a.length + b.length + 16);
    return order(a.toLowerCase(), b.toLowerCase()) || order(b, a);
  }
  pace(8);
  if (typeof a === "number" && typeof b === "number") return order(plainNumber(a), plainNumber(b));
  return order(kindOf(a), kindOf(b)) || Number(a === true) - Number(b === true);
}

export const arrayClass = new NativeClass<Value[]>("array", {
  Add: { counts: [1], orMore: true, run: (array, ...values) => values.forEach((value) => append(array, value)) },
  Count: (array) => array.length,
  Emplace: (array, index, value) => setAt(array, index, value),
  Contains: (array, value) => indexOf(array, value) >= 0,
  IndexOf: indexOf,
  Insert(array, index, value) {
    checkCollectionSize(array.length + 1);
    chargeLength(array.length >> 3);
    array.splice(checkedIndex(array, index, 1), 0, value);
  },
  RemoveAt(array, index) {
    chargeLength(array.length >> 3);
    return array.splice(checkedIndex(array, index), 1)[0];
  },
  Clear(array) {
    array.length = 0;
  },
  Sort(array) {
    charge(array.length * 8);
    array.sort(compare);
  },
});
