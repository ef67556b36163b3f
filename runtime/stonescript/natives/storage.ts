import type { Storage, StoredValue } from "../../core/api.js";
import { fail } from "../../core/errors.js";
import { chargeLength, checkCollectionSize } from "../../core/meter.js";
import { toInt, toText } from "../convert.js";
import { type Callable, describe, float, isInt, type Value } from "../values.js";

function toStored(value: Value): StoredValue {
  if (typeof value === "number" && !isInt(value))
    return isInt(Math.fround(value)) ? { float: Math.fround(value) } : value;
  if (value === null || (typeof value !== "object" && typeof value !== "function")) return value;
  return fail(`${describe(value)} cannot be stored; store a number, a string or a bool`);
}

function fromStored(stored: StoredValue): Value {
  if (typeof stored === "number") return (stored | 0) === stored ? stored | 0 : float(stored);
  return typeof stored === "object" && stored !== null ? float(stored.float) : stored;
}

export function storageNatives(
  storage: Storage,
  file: string,
): Record<"Set" | "Get" | "Has" | "Delete" | "Keys" | "Incr", Callable> {
  // The game knows a script by its path alone, in any case.
  const owner = file.replace(/\.[^./]*$/, "").toLowerCase();
  const values = (): Map<string, StoredValue> => storage.valuesOf(owner);

  function get(key: Value, fallback: Value = null): Value {
    const stored = values().get(toText(key));
    return stored === undefined ? fallback : fromStored(stored);
  }

  function set(key: Value, value: Value): void {
    const [name, stored] = [toText(key), toStored(typeof value === "string" ? toText(value) : value)];
    if (Object.is(values().get(name), stored)) return;
    checkCollectionSize(values().size + 1);
    values().set(name, stored);
    storage.changed();
  }

  return {
    Get: get,
    Set: set,
    Has: (key) => values().has(toText(key)),
    Delete(key) {
      if (values().delete(toText(key))) storage.changed();
    },
    Keys() {
      chargeLength(values().size);
      return [...values().keys()];
    },
    Incr(key, amount = 1) {
      const sum = (toInt(get(key, 0)) + toInt(amount)) | 0;
      set(key, sum);
      return sum;
    },
  };
}
