// What compiled server scripts import.
export { locate } from "../core/errors.js";
export { enter, leave, step } from "../core/meter.js";
export { startScript } from "./start.js";
export { compare, divide, Table, text, toInt } from "./values.js";
