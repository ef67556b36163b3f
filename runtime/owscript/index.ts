// What compiled OWScript links against.
export { fail, locate } from "../core/errors.js";
export { charge, enter, leave, step } from "../core/meter.js";
export { borrow } from "./boundary.js";
export { joined } from "./memory.js";
export * from "./objects.js";
export * from "./operators.js";
export { on } from "./receivers.js";
export { startScript } from "./start.js";
export { asDouble, asInt, asString, box, doubleText, equals, textOf } from "./values.js";
