import { wrongArgument } from "../errors.js";
import {
  copyOf,
  formatValue,
  isInstance,
  isTable,
  itemsOf,
  LuaReference,
  type LuaValue,
  sequence,
  typeOf,
} from "../lua/values.js";

/** The parts of a signature that the host reads. */
export interface Row {
  readonly kind: string;
  readonly name: string;
  readonly params: readonly {
    readonly name: string;
    readonly type: string | readonly string[];
    readonly optional: boolean;
  }[];
  readonly result: string;
  readonly writable: boolean;
  readonly for: string | undefined;
}

/** The signature table and its helpers: `warpFactoryApi` of `compiler/libraries/warp-factory`. */
export interface Api {
  readonly library: {
    readonly globals: { readonly all: readonly Row[] };
    readonly types: ReadonlyMap<string, { readonly all: readonly Row[] }>;
  };
  readonly unions: Readonly<Record<string, string>>;
  acceptsCount(row: Row, count: number): boolean;
  describeCount(row: Row): string;
  closest(name: string, candidates: Iterable<string>): string | undefined;
}

/** Handles stand for a part of the running game. All other objects are values, which are copied when passed. */
export function isHandle(type: string): boolean {
  return type.endsWith("Handle");
}

const MISMATCH = Symbol("mismatch");
const NOUNS: Readonly<Record<string, string>> = {
  Color: "a colour, such as {1, 0.5, 0, 1}",
  "table<string, Message>": "a table whose keys are strings",
};

function withArticle(type: string): string {
  return type === "nil" ? type : `${/^[aeio]/i.test(type) ? "an" : "a"} ${type}`;
}

export function describeValue(value: LuaValue): string {
  return typeof value === "number" ? `the number ${formatValue(value)}` : withArticle(typeOf(value));
}

export function describeType(type: string, unions: Api["unions"]): string {
  if (type.endsWith("[]")) return `a list of ${type.slice(0, -2)} values`;
  if (type.startsWith("fun(")) return "a function";
  return NOUNS[type] ?? (unions[type] ?? type).split("|").map(withArticle).join(" or ");
}

/** A copy that may pass to another Lua state or into a save. */
function toMessage(value: LuaValue, what: string): LuaValue {
  if (isTable(value)) return new Map(Array.from(value, ([key, item]) => [toMessage(key, what), toMessage(item, what)]));
  if (value instanceof LuaReference || (isInstance(value) && isHandle(value.is)))
    wrongArgument(`${what} cannot hold ${describeValue(value)}, which cannot be sent or saved`);
  return copyOf(value);
}

function convert(value: LuaValue, type: string, what: string, unions: Api["unions"]): unknown {
  const isNumber = typeof value === "number" || typeof value === "bigint";
  switch (type) {
    case "number":
      return isNumber ? Number(value) : MISMATCH;
    case "integer":
      if (!isNumber || !Number.isInteger(Number(value))) return MISMATCH;
      return Number.isSafeInteger(Number(value)) ? Number(value) : wrongArgument(`${what} must be below 2^53 in size`);
    case "Message":
      return toMessage(value, what);
    case "table<string, Message>":
      return isTable(value) && [...value.keys()].every((key) => typeof key === "string")
        ? toMessage(value, what)
        : MISMATCH;
    case "Color":
      return isTable(value) && value.size === 4 ? convert(value, "number[]", what, unions) : MISMATCH;
  }
  if (type.startsWith("fun(")) return typeOf(value) === "function" ? value : MISMATCH;
  if (type.endsWith("[]")) {
    const items = isTable(value) ? itemsOf(value) : undefined;
    return (
      items?.map((item, index) => fromLua(item, type.slice(0, -2), `item ${index + 1} of ${what}`, unions)) ?? MISMATCH
    );
  }
  if (typeOf(value) === type) return copyOf(value);
  const choices = (unions[type] ?? type).split("|");
  for (const choice of choices.length > 1 ? choices : []) {
    const converted = convert(value, choice, what, unions);
    if (converted !== MISMATCH) return converted;
  }
  return MISMATCH;
}

/** Checks a value against a declared type, and gives it as plain JavaScript. `what` names it in the complaint. */
export function fromLua(value: LuaValue, type: string, what: string, unions: Api["unions"]): unknown {
  const converted = convert(value, type, what, unions);
  return converted === MISMATCH
    ? wrongArgument(`${what} must be ${describeType(type, unions)}, not ${describeValue(value)}`)
    : converted;
}

export function toLua(value: unknown, type: string): LuaValue {
  if (Array.isArray(value)) return sequence(value.map((item) => toLua(item, type.slice(0, -2))));
  return type === "integer" ? BigInt(value as number) : (value as LuaValue);
}
