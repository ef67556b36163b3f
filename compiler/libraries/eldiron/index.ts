import { defineLibrary } from "../signature.js";
import { declareCommands } from "./commands.js";
import { declareFunctions } from "./functions.js";

/** The server commands are its `commands`, Eldrin's built-ins its `globals`, and a packet's fields the type `value`. */
export const eldironLibrary = defineLibrary("eldiron", (library) => {
  declareFunctions(library);
  declareCommands(library);
});
