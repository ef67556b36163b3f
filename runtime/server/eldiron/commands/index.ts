import { combatCommands } from "./combat.js";
import { type Commands, traced } from "./command.js";
import { inventoryCommands } from "./inventory.js";
import { movementCommands } from "./movement.js";
import { talkCommands } from "./talk.js";
import { thingCommands } from "./things.js";

const ignored = (): void => {};

/** What needs Eldiron's dungeon generator, its bundled ruleset or its editor. */
const outOfReach: Commands = {
  ...traced({ build_procedural: () => false, use_action: () => false }),
  is_hostile: () => false,
  disposition_of: () => "neutral",
  set_rig_sequence: ignored,
  set_debug_loc: ignored,
  set_debug_value: ignored,
  set_debug_condition: ignored,
  mark_debug_header: ignored,
};

export const commands: Commands = {
  ...thingCommands,
  ...inventoryCommands,
  ...movementCommands,
  ...combatCommands,
  ...talkCommands,
  ...outOfReach,
};
