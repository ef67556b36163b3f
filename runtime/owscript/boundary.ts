// Values on their way between a script and JavaScript. Collections are copied.
import type { Value as PlainValue } from "../core/api.js";
import { borrower } from "../core/bridge.js";
import { InputError } from "../core/errors.js";
import { charge, nested } from "../core/meter.js";
import { isRecord } from "../core/state.js";
import { Collection } from "./collection.js";
import { Entry } from "./hash-table.js";
import { List } from "./list.js";
import { HashMap } from "./map.js";
import { Double, textOf, type Value } from "./values.js";

/** In steps. A collection that is held in many places is copied for each. */
const COPY_COST = 32;

export function toScript(value: unknown): Value {
  if (value === null || value === undefined) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return value === (value | 0) ? value | 0 : new Double(value);
  if (Array.isArray(value)) {
    const list = new List();
    for (const item of value) list.add(nested(() => toScript(item)));
    return list;
  }
  if (!isRecord(value)) throw new InputError(`OWScript has no value for this ${typeof value}`);
  const map = new HashMap();
  for (const [key, item] of Object.entries(value))
    map.put(
      key,
      nested(() => toScript(item)),
    );
  return map;
}

export function toPlain(value: Value): PlainValue {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Double) return value.value;
  charge(COPY_COST);
  return nested(() => {
    if (value instanceof Collection) return value.snapshot().map(toPlain);
    if (value instanceof Entry) return value.parts().map(toPlain);
    if (!(value instanceof HashMap)) return textOf(value);
    return Object.fromEntries(value.entries().map((entry) => [textOf(entry.key), toPlain(entry.value)]));
  });
}

export const borrow = borrower<Value>(() => ({ toPlain, toScript }));
