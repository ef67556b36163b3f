import { charge, checkCollectionSize, checkStringLength } from "../../../runtime/core/meter.js";
import {
  checkDepth,
  type HostFunction,
  type Instance,
  isConstant,
  isTable,
  LuaReference,
  type LuaTable,
  type LuaValue,
  weightOf,
} from "./values.js";
import { REGISTRY, textAt, type Wasm, withText, wordAt } from "./wasm.js";

const Type = { Boolean: 1, Number: 3, String: 4, Table: 5, Function: 6, Userdata: 7, Thread: 8 } as const;
const FIRST_UPVALUE = REGISTRY - 1;
/** What copying one entry of a table costs, in steps. */
const ENTRY_COST = 25;

interface Held {
  readonly instance: Instance;
  weight: number;
}

/** Moves values between JavaScript and the stacks of one Lua state. It never runs a script's metamethods. */
export class Stack {
  /** The bytes of the JavaScript objects that Lua's userdata keep alive. */
  heldBytes = 0;
  /** The metatable of every object. */
  metatable: LuaReference | undefined;
  private readonly held = new Map<number, Held>();
  private readonly functions: HostFunction[] = [];
  /** Constants by name, and host functions. */
  private readonly interned = new Map<string | HostFunction, LuaReference>();

  /** `dispatcher` is the C function behind every host function, and `scratch` has room for one word. */
  constructor(
    private readonly wasm: Wasm,
    private readonly dispatcher: number,
    private readonly scratch: number,
  ) {}

  /** The host function that is being called. */
  callee(thread: number): HostFunction | undefined {
    return this.functions[this.wasm._lua_tonumberx(thread, FIRST_UPVALUE, 0)];
  }

  /** Forgets the object that is the first argument. */
  release(thread: number): void {
    const address = this.wasm._lua_touserdata(thread, 1);
    this.heldBytes -= this.held.get(address)?.weight ?? 0;
    this.held.delete(address);
  }

  /** Weighs the first argument again, after a script has changed it. */
  reweigh(thread: number): void {
    const held = this.held.get(this.wasm._lua_touserdata(thread, 1));
    if (!held) return;
    this.heldBytes -= held.weight;
    this.heldBytes += held.weight = weightOf(held.instance);
  }

  /** Pops a value into the registry. */
  keep(thread: number, type: string): LuaReference {
    return new LuaReference(type, this.wasm._luaL_ref(thread, REGISTRY));
  }

  text(thread: number, index: number): string {
    const pointer = this.wasm._lua_tolstring(thread, index, this.scratch);
    return textAt(this.wasm, pointer, wordAt(this.wasm, this.scratch));
  }

  /** Reads a simple value or an object. Of anything else it gives only the type. */
  peek(thread: number, index: number): LuaValue {
    const { wasm } = this;
    switch (wasm._lua_type(thread, index)) {
      case Type.Boolean:
        return wasm._lua_toboolean(thread, index) !== 0;
      case Type.Number:
        return wasm._lua_isinteger(thread, index)
          ? wasm._lua_tointegerx(thread, index, 0)
          : wasm._lua_tonumberx(thread, index, 0);
      case Type.String:
        return this.text(thread, index);
      case Type.Userdata:
        return this.held.get(wasm._lua_touserdata(thread, index))?.instance;
      case Type.Table:
        return new Map();
      case Type.Function:
        return new LuaReference("function", 0);
      case Type.Thread:
        return new LuaReference("thread", 0);
      default:
        return undefined;
    }
  }

  /** Reads a whole value, on the script's budget. `index` counts from the bottom. */
  read(thread: number, index: number, depth = 0): LuaValue {
    const value = this.peek(thread, index);
    if (isTable(value)) return this.fill(value, thread, index, depth);
    if (typeof value === "string") {
      checkStringLength(value.length);
      charge(value.length);
    }
    if (!(value instanceof LuaReference) || depth > 0) return value;
    this.wasm._lua_pushvalue(thread, index);
    return this.keep(thread, value.type);
  }

  push(thread: number, value: LuaValue): void {
    const { wasm } = this;
    wasm._lua_checkstack(thread, 4);
    if (value === undefined) wasm._lua_pushnil(thread);
    else if (typeof value === "boolean") wasm._lua_pushboolean(thread, Number(value));
    else if (typeof value === "bigint") wasm._lua_pushinteger(thread, value);
    else if (typeof value === "number") wasm._lua_pushnumber(thread, value);
    else if (typeof value === "string")
      withText(wasm, value, (bytes, length) => wasm._lua_pushlstring(thread, bytes, length));
    else if (typeof value === "function") this.pushOnce(thread, value, () => this.pushFunction(thread, value));
    else if (value instanceof LuaReference) wasm._lua_rawgeti(thread, REGISTRY, BigInt(value.slot));
    else if (isTable(value)) this.pushTable(thread, value);
    else if (isConstant(value)) this.pushOnce(thread, value.constant, () => this.pushInstance(thread, value));
    else this.pushInstance(thread, value);
  }

  private fill(table: LuaTable, thread: number, index: number, depth: number): LuaTable {
    const { wasm } = this;
    checkDepth(depth);
    wasm._lua_checkstack(thread, 4);
    const key = wasm._lua_gettop(thread) + 1;
    for (wasm._lua_pushnil(thread); wasm._lua_next(thread, index); wasm._lua_settop(thread, key)) {
      charge(ENTRY_COST);
      table.set(this.read(thread, key, depth + 1), this.read(thread, key + 1, depth + 1));
      checkCollectionSize(table.size);
    }
    return table;
  }

  private pushOnce(thread: number, key: string | HostFunction, make: () => void): void {
    if (!this.interned.has(key)) {
      make();
      this.interned.set(key, this.keep(thread, "constant"));
    }
    this.push(thread, this.interned.get(key));
  }

  private pushFunction(thread: number, callback: HostFunction): void {
    this.wasm._lua_pushnumber(thread, this.functions.push(callback) - 1);
    this.wasm._lua_pushcclosure(thread, this.dispatcher, 1);
  }

  private pushTable(thread: number, table: LuaTable): void {
    this.wasm._lua_createtable(thread, 0, 0);
    for (const [key, item] of table) {
      this.push(thread, key);
      this.push(thread, item);
      this.wasm._lua_rawset(thread, -3);
    }
  }

  private pushInstance(thread: number, instance: Instance): void {
    const weight = weightOf(instance);
    this.held.set(this.wasm._lua_newuserdatauv(thread, 1, 0), { instance, weight });
    this.heldBytes += weight;
    this.push(thread, this.metatable);
    this.wasm._lua_setmetatable(thread, -2);
  }
}
