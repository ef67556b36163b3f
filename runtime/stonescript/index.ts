// What compiled Stonescript links against.
export { fail } from "../core/errors.js";
export { bounded, checkDepth, enter, leave, pace, step } from "../core/meter.js";
export { at, setAt } from "./arrays.js";
export { borrow } from "./boundary.js";
export { toArray, toFloat, toInt } from "./convert.js";
export { call, count, get, invoke, native, push, set, undeclared } from "./members.js";
export {
  add,
  addFloat,
  contains,
  div,
  eq,
  ge,
  gt,
  intDiv,
  intMod,
  le,
  lt,
  mod,
  mul,
  negate,
  sub,
  within,
} from "./operators.js";
export { startScript } from "./start.js";
export { float, floatText, isFloat, isInt, text, truthy } from "./values.js";
