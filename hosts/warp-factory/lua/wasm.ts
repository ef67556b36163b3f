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

const STRETCH = 8192;

function decode(bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes);
  } catch {
    let text = "";
    for (let from = 0; from < bytes.length; from += STRETCH) {
      const units = new Uint16Array(bytes.subarray(from, from + STRETCH));
      for (let at = 0; at < units.length; at++) if ((units[at] ?? 0) >= 0x80) units[at] = RAW_BYTES + (units[at] ?? 0);
      text += Reflect.apply(String.fromCharCode, undefined, units) as string;
    }
    return text;
  }
}

function encode(text: string): Uint8Array {
  if (!/[\udc80-\udcff]/u.test(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) ?? 0;
    if (point < 0x80 || (point >= RAW_BYTES + 0x80 && point <= RAW_BYTES + 0xff)) bytes[length++] = point & 0xff;
    else length += encoder.encodeInto(String.fromCodePoint(point), bytes.subarray(length)).written;
    if (point > 0xffff) at++;
  }
  return bytes.subarray(0, length);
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
