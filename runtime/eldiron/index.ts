// Eldiron's server, for compiled modules of any language.
export { commands } from "../server/eldiron/commands/index.js";
export { lineOf } from "../server/eldiron/commands/things.js";
export { formulaFunctions } from "../server/eldiron/rules.js";
export { eldironBridge } from "../server/eldiron/bridge.js";
