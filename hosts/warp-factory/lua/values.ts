import { LevelError } from "../errors.js";

/** An object of the game's API. Lua sees it as userdata. */
export interface Instance {
  readonly is: string;
}

/** One of a fixed set of objects, such as `UP`. A state holds each once, so it can be a table's key. */
export interface Constant<Name extends string = string> extends Instance {
  readonly constant: Name;
}

/** A function or coroutine, which stays in its Lua state. */
export class LuaReference {
  constructor(
    readonly type: string,
    readonly slot: number,
  ) {}
}

export type LuaTable = Map<LuaValue, LuaValue>;
export type HostFunction = (args: LuaValue[]) => LuaValue[];
/** A Lua integer is a `bigint`, and a float a `number`. Tables are copies. */
export type LuaValue =
  undefined | boolean | bigint | number | string | LuaTable | Instance | LuaReference | HostFunction;

export function isInstance(value: unknown): value is Instance {
  return typeof value === "object" && value !== null && "is" in value;
}

export function isConstant(value: unknown): value is Constant {
  return isInstance(value) && "constant" in value;
}

export function isTable(value: unknown): value is LuaTable {
  return value instanceof Map;
}

export function membersOf(instance: Instance): Record<string, unknown> {
  return instance as unknown as Record<string, unknown>;
}

export function sequence(items: readonly LuaValue[]): LuaTable {
  return new Map(items.map((item, index) => [BigInt(index + 1), item]));
}

/** A table's items, if its keys are 1 to n and nothing else. */
export function itemsOf(table: LuaTable): LuaValue[] | undefined {
  const items = Array.from({ length: table.size }, (_, index) => table.get(BigInt(index + 1)));
  return items.includes(undefined) ? undefined : items;
}

export function typeOf(value: LuaValue): string {
  if (value === undefined) return "nil";
  if (typeof value === "bigint") return "integer";
  if (typeof value !== "object") return typeof value;
  return isTable(value) ? "table" : value instanceof LuaReference ? value.type : value.is;
}

/** A deep copy of an object's members. The API passes its objects by value. */
export function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (!isInstance(value) || isConstant(value)) return value;
  const copy = membersOf({ ...value });
  for (const name in copy) copy[name] = copyOf(copy[name]);
  return copy as Value;
}

/** Roughly the bytes that JavaScript needs for a value. */
export function weightOf(value: unknown): number {
  if (typeof value === "string") return 16 + value.length;
  if (typeof value !== "object" || value === null) return 8;
  let weight = 32;
  for (const part of isTable(value) ? value : Object.values(value)) weight += weightOf(part);
  return weight;
}

const DEEPEST = 100;

export function checkDepth(depth: number): void {
  if (depth > DEEPEST)
    throw new LevelError("wrong-argument", `a table holds itself, or tables nest more than ${DEEPEST} deep`);
}

function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  return /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}

/** A value as the trace shows it: much as it would be written in Lua, with keys in order. */
export function formatValue(value: LuaValue): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number") return formatFloat(value);
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (isInstance(value)) return formatMember(value);
  if (!isTable(value)) return typeOf(value);
  const formatKey = (key: LuaValue): string =>
    typeof key === "string" && /^[a-z_]\w*$/i.test(key) ? key : `[${formatValue(key)}]`;
  const parts =
    itemsOf(value)?.map(formatValue) ??
    Array.from(value, ([key, item]) => `${formatKey(key)} = ${formatValue(item)}`).toSorted();
  return `{${parts.join(", ")}}`;
}

function formatMember(member: unknown): string {
  if (isConstant(member)) return member.constant;
  if (Array.isArray(member)) return `{${member.map(formatMember).join(", ")}}`;
  if (!isInstance(member)) return typeof member === "string" ? JSON.stringify(member) : String(member);
  const shown = Object.entries(member).filter(([name]) => name !== "is" && name !== "type");
  return `${member.is}(${shown.map(([, part]) => formatMember(part)).join(", ")})`;
}
