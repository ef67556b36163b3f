// What compiled server scripts import.
export { locate } from "../core/errors.js";
export { charge, enter, leave, step } from "../core/meter.js";
export { zeros } from "../core/zeros.js";
export { linked } from "./linker.js";
export { startScript } from "./start.js";
export { compare, divide, Table, text, toInt } from "./values.js";
