import { LevelError, wrongArgument } from "../errors.js";
import {
  copyOf,
  formatValue,
  type HostFunction,
  type Instance,
  isInstance,
  type LuaTable,
  type LuaValue,
  membersOf,
} from "../lua/values.js";
import { checkMember, CONSTRUCTORS } from "./constructors.js";
import { GEOMETRY_METHODS, OPERATORS } from "./geometry.js";
import { type Api, describeValue, fromLua, isHandle, type Row, toLua } from "./types.js";

/**
 * Functions by `Type.name` for a constructor and `Type:name` for a method, which gets its object first.
 * Their arguments have been checked against the signature table, and are plain JavaScript.
 */
export type Implementations = Readonly<Record<string, (...args: never[]) => unknown>>;

export const COMMON: Implementations = { ...CONSTRUCTORS, ...GEOMETRY_METHODS };

/** Presents the signature table to one Lua state, checking every call and assignment against it. */
export class Binding {
  private readonly members = new Map<string, ReadonlyMap<string, Row>>();
  private readonly methods = new Map<Row, HostFunction>();
  private readonly implementations: Implementations;

  constructor(
    private readonly api: Api,
    own: Implementations,
  ) {
    this.implementations = { ...COMMON, ...own };
    for (const [type, { all }] of api.library.types) this.members.set(type, new Map(all.map((row) => [row.name, row])));
  }

  /** The constructors and constants, which both sides have. */
  get globals(): Map<string, LuaValue> {
    const globals = new Map<string, LuaValue>();
    for (const row of this.api.library.globals.all.filter((row) => row.for === undefined)) {
      const value: LuaValue =
        row.kind === "value" ? ({ is: row.result, constant: row.name } as Instance) : this.bind(row);
      const [name = "", member] = row.name.split(".");
      const table = (globals.get(name) as LuaTable | undefined) ?? new Map<LuaValue, LuaValue>();
      globals.set(name, member === undefined ? value : table.set(member, value));
    }
    return globals;
  }

  get metamethods(): Record<string, HostFunction> {
    return {
      ...OPERATORS,
      __index: ([self, key]) => [this.get(self as Instance, key)],
      __newindex: ([self, key, value]) => this.set(self as Instance, key, value),
      __tostring: ([self]) => [isInstance(self) && isHandle(self.is) ? self.is : formatValue(self)],
      __eq: ([a, b]) => [isInstance(a) && isHandle(a.is) ? a === b : formatValue(a) === formatValue(b)],
    };
  }

  private get(self: Instance, key: LuaValue): LuaValue {
    const row = this.rowOf(self, key);
    // A filter may well probe an interaction for a member that only some kinds have.
    if (!row) return isHandle(self.is) ? this.unknown(self, key) : undefined;
    if (row.kind === "value") {
      const member = membersOf(self)[row.name];
      return toLua(self.is === "Place" && key === "what" ? copyOf(member) : member, row.result);
    }
    if (!this.methods.has(row)) this.methods.set(row, this.bind(row, self.is));
    return this.methods.get(row);
  }

  private set(self: Instance, key: LuaValue, value: LuaValue): [] {
    const row = this.rowOf(self, key) ?? this.unknown(self, key);
    const what = `\`${self.is}.${row.name}\``;
    if (!row.writable) wrongArgument(`${what} cannot be changed`);
    membersOf(self)[row.name] = checkMember(row.name, fromLua(value, row.result, what, this.api.unions));
    return [];
  }

  private rowOf(self: Instance, key: LuaValue): Row | undefined {
    return typeof key === "string" ? this.members.get(self.is)?.get(key) : undefined;
  }

  private unknown(self: Instance, key: LuaValue): never {
    const name = typeof key === "string" ? key : formatValue(key);
    const near = this.api.closest(name, this.members.get(self.is)?.keys() ?? []);
    throw new LevelError(
      "unknown-member",
      `${self.is} has no member \`${name}\`${near === undefined ? "" : `; did you mean \`${near}\`?`}`,
    );
  }

  private bind(row: Row, owner?: string): HostFunction {
    const key = owner === undefined ? row.name : `${owner}:${row.name}`;
    const results = row.result === "null" ? [] : row.result.split(", ");
    return (given) => {
      const self = owner === undefined ? [] : given.splice(0, 1);
      if (owner !== undefined && !(isInstance(self[0]) && self[0].is === owner))
        wrongArgument(
          `\`${row.name}\` is a method of ${owner}, but was called on ${describeValue(self[0])}; call it with a colon`,
        );
      const implementation = this.implementations[key] as ((...args: unknown[]) => unknown) | undefined;
      if (!implementation) throw new Error(`${key} is declared but not implemented`);
      const result = implementation(...self, ...this.argumentsOf(row, given));
      return results.map((type, index) => toLua(results.length > 1 ? (result as unknown[])[index] : result, type));
    };
  }

  private argumentsOf(row: Row, given: LuaValue[]): unknown[] {
    while (given.length > 0 && given.at(-1) === undefined && row.params[given.length - 1]?.optional !== false)
      given.pop();
    if (!this.api.acceptsCount(row, given.length))
      wrongArgument(`\`${row.name}\` takes ${this.api.describeCount(row)}, not ${given.length}`);
    return row.params.map(({ name, type, optional }, index) =>
      optional && given[index] === undefined
        ? undefined
        : fromLua(given[index], String(type), `\`${name}\` of \`${row.name}\``, this.api.unions),
    );
  }
}
