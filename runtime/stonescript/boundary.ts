import type { Value as PlainValue } from "../core/api.js";
import { borrower } from "../core/bridge.js";
import { InputError } from "../core/errors.js";
import type { Host } from "../core/host.js";
import { isRecord } from "../core/state.js";
import { NativeObject } from "./classes.js";
import { Instance } from "./instance.js";
import { call } from "./members.js";
import { bigNumber, bigNumberOf } from "./natives/big-number.js";
import { type Callable, float, nativeFunctions, plainNumber, ScriptObject, type Value } from "./values.js";

/** A JavaScript object that was passed to a script. */
class RecordObject extends ScriptObject {
  readonly fields = new Map<string, Value>();

  describe(): string {
    return "an object";
  }

  toText(): string {
    return "object";
  }

  get(name: string): Value {
    return this.fields.get(name) ?? null;
  }

  set(name: string, value: Value): boolean {
    this.fields.set(name, value);
    return true;
  }
}

/** Converts values between one run and JavaScript. Arrays are copied; objects and functions keep their identity. */
export class Boundary {
  private readonly originals = new WeakMap<object, Value>();

  constructor(private readonly host: Host) {}

  call(callee: Value, args: readonly unknown[]): PlainValue {
    return this.toPlain(call(callee, ...args.map((arg) => this.toScript(arg))));
  }

  toScript(value: unknown, seen = new Map<object, Value>()): Value {
    if (value === null || value === undefined) return null;
    if (typeof value === "number") return (value | 0) === value ? value | 0 : float(value);
    if (typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "bigint") return bigNumber(value);
    const known = this.originals.get(value) ?? seen.get(value);
    if (known) return known;
    if (typeof value === "function") {
      const wrapper: Callable = (...args) =>
        this.toScript(
          Reflect.apply(
            value,
            undefined,
            args.map((arg) => this.toPlain(arg)),
          ),
        );
      nativeFunctions.set(wrapper, { name: value.name, least: 0 });
      return wrapper;
    }
    if (Array.isArray(value)) {
      const array: Value[] = [];
      seen.set(value, array);
      for (const item of value) array.push(this.toScript(item, seen));
      return array;
    }
    if (!isRecord(value)) throw new InputError("a script cannot take a date or a symbol");
    const object = new RecordObject();
    seen.set(value, object);
    for (const [name, field] of Object.entries(value)) object.set(name, this.toScript(field, seen));
    return object;
  }

  toPlain(value: Value, seen = new Map<object, PlainValue>()): PlainValue {
    if (typeof value === "number") return plainNumber(value);
    if (typeof value !== "object" && typeof value !== "function") return value;
    if (value === null) return null;
    const known = bigNumberOf(value) ?? seen.get(value);
    if (known !== undefined) return known;
    if (Array.isArray(value)) {
      const array: PlainValue[] = [];
      seen.set(value, array);
      for (const item of value) array.push(this.toPlain(item, seen));
      return array;
    }
    const plain =
      typeof value === "function" ? (...args: PlainValue[]) => this.host.call("", () => this.call(value, args)) : {};
    seen.set(value, plain);
    this.originals.set(plain, value);
    if (typeof value === "function" || value instanceof NativeObject) return plain;
    const names = value instanceof Instance ? value.names() : value instanceof RecordObject ? value.fields.keys() : [];
    for (const name of names) {
      const member = this.toPlain(value.get(name) ?? null, seen);
      // Defined, not assigned, since the name may be `__proto__`.
      Object.defineProperty(plain, name, {
        value: member,
        enumerable: typeof member !== "function",
        writable: true,
        configurable: true,
      });
    }
    return plain;
  }
}

export function boundaryOf(host: Host): Boundary {
  return new Boundary(host);
}

export const borrow = borrower<Value>(boundaryOf);
