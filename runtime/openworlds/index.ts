// The Open Worlds library as modules link it. It takes and gives plain JavaScript values, whatever the language.
export { Game } from "../server/openworlds/games.js";
export { type OpenWorldsNatives, openworldsNatives } from "../server/openworlds/natives.js";
export { Store } from "../server/openworlds/stores.js";
export { World, worldOf } from "../server/openworlds/world.js";
