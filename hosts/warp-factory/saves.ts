import type { Storage, Value } from "../../runtime/core/api.js";
import { InputError } from "../../runtime/core/errors.js";
import { isRecord } from "../../runtime/core/state.js";
import { formatValue, isConstant, isInstance, isTable, itemsOf, type LuaValue, sequence } from "./lua/values.js";
import { SETUP } from "./sources.js";

export type Keys = ReadonlyMap<string, LuaValue>;

/** Raise it with any change to `encode` or to the members of a saved object, and keep reading the older ones. */
const FORMAT = 1;
const PREFIX = "key:";

/** JSON that keeps integers apart from floats, and loses neither large integers nor keys that are not strings. */
function encode(value: unknown): unknown {
  if (typeof value === "bigint") return { int: String(value) };
  if (typeof value === "number") return { float: Object.is(value, -0) ? "-0" : String(value) };
  if (Array.isArray(value)) return value.map(encode);
  if (isTable(value)) return { table: encode([...value]) };
  return isRecord(value) ? { object: encode(Object.entries(value)) } : value;
}

function pairsOf(json: unknown): [unknown, unknown][] {
  const isPair = (pair: unknown): boolean => Array.isArray(pair) && pair.length === 2 && !Number.isNaN(pair[0]);
  const pairs = decode(json);
  if (Array.isArray(pairs) && pairs.every(isPair)) return pairs as [unknown, unknown][];
  throw new SyntaxError("not a list of pairs");
}

function decode(json: unknown): unknown {
  if (typeof json === "string" || typeof json === "boolean") return json;
  if (Array.isArray(json)) return json.map(decode);
  if (!isRecord(json)) throw new SyntaxError("not a saved value");
  if (typeof json.int === "string") return BigInt(json.int);
  if (typeof json.float === "string") return Number(json.float);
  return "table" in json
    ? new Map(pairsOf(json.table))
    : Object.fromEntries(pairsOf(json.object) as [string, unknown][]);
}

function isMessage(value: unknown): value is LuaValue {
  if (isTable(value)) return [...value].every((pair) => pair.every(isMessage));
  return typeof value !== "object" || isInstance(value);
}

/** The keys of the last save, if there has been one. A save that cannot be read is refused, and so is not overwritten. */
export function readSave(storage: Storage): Keys | undefined {
  const stored = storage.valuesOf(SETUP);
  if (stored.size === 0) return undefined;
  if (stored.get("format") !== FORMAT)
    throw new InputError(`the level's saved keys are not in format ${FORMAT}; were they written by a newer ssc?`);
  const keys = new Map<string, LuaValue>();
  for (const [name, json] of stored) {
    if (!name.startsWith(PREFIX)) continue;
    try {
      const value = decode(JSON.parse(typeof json === "string" ? json : ""));
      if (!isMessage(value)) throw new SyntaxError("not a Lua value");
      keys.set(name.slice(PREFIX.length), value);
    } catch (cause) {
      throw new InputError(`the saved key \`${name.slice(PREFIX.length)}\` is damaged`, { cause });
    }
  }
  return keys;
}

export function writeSave(storage: Storage, keys: Keys): void {
  const entries = Array.from(keys, ([name, value]) => [PREFIX + name, JSON.stringify(encode(value))] as const);
  const stored = storage.valuesOf(SETUP);
  stored.clear();
  for (const [name, value] of [["format", FORMAT] as const, ...entries]) stored.set(name, value);
  storage.changed();
}

/** A scenario's value for Lua. A whole number is an integer. */
export function fromPlain(value: unknown): LuaValue {
  if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint") return value;
  if (Array.isArray(value)) return sequence(value.map(fromPlain));
  if (isRecord(value)) return new Map(Object.entries(value).map(([key, item]) => [key, fromPlain(item)]));
  throw new InputError("`keys` must be made of booleans, numbers, strings, lists and tables");
}

export function toPlain(value: LuaValue): Value {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value !== "object" && typeof value !== "function") return value ?? null;
  if (!isTable(value)) return isConstant(value) ? value.constant : formatValue(value);
  return (
    itemsOf(value)?.map(toPlain) ??
    Object.fromEntries(
      Array.from(value, ([key, item]) => [typeof key === "string" ? key : formatValue(key), toPlain(item)]),
    )
  );
}
