// What generated Eldrin links against, apart from the server's commands.
export { locate } from "../core/errors.js";
export { bounded, charge, enter, leave } from "../core/meter.js";
export { zeros } from "../core/zeros.js";
export { isTrue, joinText, xOf, yOf, zOf } from "../server/eldiron/datum.js";
export { borrow } from "./borrow.js";
export { builtins, scalars } from "./builtins.js";
export { program, startProject, startScript } from "./start.js";
export * from "./values.js";
