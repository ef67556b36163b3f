// `ssc-toolchain/runtime`: what a program that hosts compiled scripts needs.
export type * from "./core/api.js";
export { InputError, ScriptError } from "./core/errors.js";
export { memoryStorage } from "./core/host.js";
export { DEFAULT_LIMITS } from "./core/meter.js";
