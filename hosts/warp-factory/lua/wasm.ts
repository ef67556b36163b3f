import { LuaWasm } from "wasmoon";

// wasmoon's own value layer loses 64-bit integers and bytes, and is slow, so only its build of Lua is used.

type Procedure = (...args: number[]) => void;
type Query = (...args: number[]) => number;
type LibraryName = (typeof LIBRARIES)[number];

export const LIBRARIES = ["base", "coroutine", "table", "string", "utf8", "math"] as const;

// prettier-ignore
type ProcedureName =
  | "free" | "lua_callk" | "lua_close" | "lua_createtable" | "lua_pushboolean" | "lua_pushcclosure" | "lua_pushlstring"
  | "lua_pushnil" | "lua_pushnumber" | "lua_pushvalue" | "lua_rawset" | "lua_sethook" | "lua_setmetatable" | "lua_settop";
// prettier-ignore
type QueryName =
  | "malloc" | "realloc" | "luaL_loadbufferx" | "luaL_ref" | "lua_checkstack" | "lua_error" | "lua_getinfo" | "lua_getstack"
  | "lua_gettop" | "lua_isinteger" | "lua_newstate" | "lua_newthread" | "lua_newuserdatauv" | "lua_next" | "lua_pcallk" | "lua_resetthread"
  | "lua_resume" | "lua_toboolean" | "lua_tolstring" | "lua_tonumberx" | "lua_touserdata" | "lua_type" | `luaopen_${LibraryName}`;

/** Lua's C API, as Emscripten exports it. Pointers are numbers. */
export type Wasm = Record<`_${ProcedureName}`, Procedure> &
  Record<`_${QueryName}`, Query> & {
    _lua_pushinteger(thread: number, value: bigint): void;
    _lua_rawgeti(thread: number, index: number, key: bigint): number;
    _lua_tointegerx(thread: number, index: number, isNumber: number): bigint;
    addFunction(callback: Query | Procedure, signature: string): number;
    removeFunction(pointer: number): void;
    readonly HEAPU8: Uint8Array;
    readonly HEAP32: Int32Array;
  };

export const REGISTRY = -1_001_000;

/** `location` is the URL or path of wasmoon's `glue.wasm`. Node finds it unaided; nothing is ever fetched from a CDN. */
export async function loadWasm(location?: string): Promise<Wasm> {
  return (await LuaWasm.initialize(location)).module as unknown as Wasm;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
/** A Lua string need not be UTF-8. One that is not keeps its high bytes as lone surrogates, from here up. */
const RAW_BYTES = 0xdc00;

function decode(bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : RAW_BYTES + byte)).join("");
  }
}

function encode(text: string): Uint8Array {
  if (!/[\udc80-\udcff]/u.test(text)) return encoder.encode(text);
  return Uint8Array.from(
    Array.from(text).flatMap((unit) =>
      /[\udc80-\udcff]/u.test(unit) ? unit.charCodeAt(0) - RAW_BYTES : [...encoder.encode(unit)],
    ),
  );
}

export function wordAt(wasm: Wasm, pointer: number): number {
  return wasm.HEAP32[pointer >>> 2] ?? 0;
}

export function textAt(wasm: Wasm, pointer: number, length: number): string {
  return decode(wasm.HEAPU8.subarray(pointer, pointer + length));
}

/** Lends a text to C, with a zero after it. */
export function withText<Result>(wasm: Wasm, text: string, use: (pointer: number, length: number) => Result): Result {
  const bytes = encode(text);
  const pointer = wasm._malloc(bytes.length + 1);
  wasm.HEAPU8.set(bytes, pointer);
  wasm.HEAPU8[pointer + bytes.length] = 0;
  try {
    return use(pointer, bytes.length);
  } finally {
    wasm._free(pointer);
  }
}
