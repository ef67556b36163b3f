// Eldiron's server, for compiled modules of any language.
export { commands } from "../server/eldiron/commands/index.js";
export { formulaFunctions } from "../server/eldiron/rules.js";
export { characterOf } from "../server/eldiron/start.js";
