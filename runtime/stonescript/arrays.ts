import { fail } from "../core/errors.js";
import { charge, chargeLength, checkCollectionSize } from "../core/meter.js";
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

export function at(array: Value, index: Value): Value {
  return (Array.isArray(array) && typeof index === "number" ? array[index] : undefined) ?? atOthers(array, index);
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

function sortKey(value: Value): readonly [kind: string, key: number | string] {
  if (typeof value === "number") return ["number", plainNumber(value)];
  return [typeOf(value), typeof value === "string" ? value : Number(value === true)];
}

/** Alphabetical: case decides only between texts that are otherwise equal, with lower case first. */
function compare(a: Value, b: Value): number {
  const [[kindA, keyA], [kindB, keyB]] = [sortKey(a), sortKey(b)];
  const order = (x: number | string, y: number | string): number => (x < y ? -1 : x > y ? 1 : 0);
  if (typeof keyA !== "string" || typeof keyB !== "string") return order(kindA, kindB) || order(keyA, keyB);
  return order(keyA.toLowerCase(), keyB.toLowerCase()) || order(keyB, keyA);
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
