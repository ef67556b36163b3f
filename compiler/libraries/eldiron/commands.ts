import type { Details, LibraryDeclarer } from "../signature.js";

export const CAMERAS = ["2d", "iso", "firstp"];
export const PLAYER_CAMERAS = [...CAMERAS, ...CAMERAS.map((name) => `${name}_grid`)];
export const ACTIONS = ["none", "forward", "backward", "left", "right", "strafe_left", "strafe_right"];
const DIRECTIONS = ["north", "south", "east", "west", "n", "s", "e", "w", "front", "back", "left", "right"];

/** The events that the server sends of its own accord. */
export const EVENTS = `startup entered left time tick active intent bumped_into_entity bumped_into_item bumped_by_entity
  proximity_warning arrived closed_in engagement_over take_damage damaged death kill level_up goodbye cast_failed
  respawn party_damaged`.split(/\s+/);

/** Parameter types that are read from a value's text. In a project, the checker knows the names of some. */
export const TEXT_TYPES = ["string", "event", "item class", "sector", "region"];
export const NUMBER_TYPES = ["number", "id"];

type Declare = (name: string, params: Details["params"], help: string, result?: string) => void;

function declareThings(both: Declare, character: Declare): void {
  both("debug", { "...values": "any" }, "Writes one line to the log.");
  both("print", { "...values": "any" }, "Writes to the server's console, which is traced as a `call`.");
  character("id", {}, "The caller's own id.", "number");
  both("random", { from: "number", to: "number" }, "A whole number in a range, both ends included.", "number");
  both("get_attr", { key: "string" }, "One of the caller's attributes, or 0.", "any");
  both("get_attr_of", { id: "id", key: "string" }, "An attribute of any character or item, or 0.", "any");
  both("set_attr", { key: "string", value: "any" }, "Sets one of the caller's attributes.");
  both("toggle_attr", { key: "string" }, "Flips an attribute. A missing one becomes true.");
  both("is_entity", { id: "id" }, "Whether the id is a character's, in this region.", "bool");
  both("is_item", { id: "id" }, "Whether the id is an item's, in this region.", "bool");
  both("distance_to", { id: "id" }, "The distance along the ground, or 0 for an unknown id.", "number");
  both("entities_in_radius", {}, "The other characters that touch the caller.", "list");
  both("get_sector_name", {}, "The name of the caller's sector, which is empty outside one.", "string");
  both("list_get", { list: "any", index: "number" }, "An entry of a list, counted from 0.", "number");
  both("set_tile", { tile: "string" }, "Changes the caller's picture, by a tile's id or alias.");
  both("set_emit_light", { on: "bool" }, "Switches the caller's `[light]`.");
  both("notify_in", { minutes: "number", event: "string" }, "Sends the caller an event after whole game minutes.");
  both(
    "block_events",
    { minutes: "number", event: "event", "...more": "event" },
    "Drops these events for a while. `intent: use` drops one verb.",
  );
  both("world_event", { event: "string", value: "any" }, "Queues an event for the world script.");
  both(
    "set_proximity_tracking",
    { on: "bool", radius: "number" },
    "Sends `proximity_warning` on each tick that a living character is near.",
  );
}

function declareItems(both: Declare, character: Declare): void {
  const filter = { "filter?": "string" };
  character("add_item", { class: "item class" }, "Makes an item in the inventory. Gives its id, or -1.", "number");
  character("take", { item: "id" }, "Picks an item up from the ground. Money goes to the wallet.", "bool");
  character("drop", { item: "id" }, "Puts one item on the ground.");
  character("drop_items", filter, "Drops the items whose name or class contains the filter.");
  character("equip", { item: "id" }, "Moves an item from the inventory to the slot that it names.", "bool");
  character("inventory_items", filter, "The caller's items whose name or class contains the filter.", "list");
  both("inventory_items_of", { id: "id", ...filter }, "Like `inventory_items`, for another character.", "list");
  character("offer_inventory", { id: "id", ...filter }, "Shows a player a shop menu, priced by `worth`.");
}

function declareMovement(both: Declare, character: Declare): void {
  const walk = { distance: "number", speed: "number", max_sleep: "number" };
  character("goto", { sector: "sector", speed: "number" }, "Finds a way to a sector, and then sends `arrived`.");
  character(
    "close_in",
    { id: "id", radius: "number", speed: "number" },
    "Walks toward a character, and sends `closed_in` once it is within the radius.",
  );
  character("follow_attack", { id: "id", speed: "number" }, "Chases and attacks until `engagement_over`.");
  character("patrol", { "wait?": "number", "speed?": "number" }, "Walks the lines that the attribute `route` names.");
  character("random_walk", walk, "Wanders, with a rest of up to `max_sleep` minutes after each move.");
  character("random_walk_in_sector", walk, "Like `random_walk`, without leaving the sector.");
  character("teleport", { sector: "sector", "region?": "region" }, "Moves the caller to a sector at once.");
  both("teleport_entity", { id: "id", sector: "sector", region: "region" }, "Teleports another character.");
  character("return_to_spawn", {}, "Puts the caller back where it was placed.");
  character("face", { direction: DIRECTIONS }, "Turns the caller.");
  character("action", { name: ACTIONS }, "Holds a movement action, as a key does.");
  character("intent", { verb: "string" }, "Chooses what the next direction or click does.");
  character("set_player_camera", { mode: PLAYER_CAMERAS }, "Sets how a player's actions become movement.");
  character("run_sequence", { name: "string" }, "Starts one of the caller's `[behavior.sequences]`.");
  character("pause_sequence", {}, "Halts the running sequence at its step.");
  character("resume_sequence", {}, "Goes on with a paused sequence.");
  character("cancel_sequence", {}, "Ends the running sequence.");
  character("join_party", { leader: "id" }, "Stops moving and joins a party. Gives the place, or 0.", "number");
}

function declareCombat(both: Declare, character: Declare): void {
  both("set_target", { id: "id" }, "Targets a character, if there is one with this id.", "bool");
  both("target", {}, "The target's id, or 0.", "number");
  both("has_target", {}, "Whether the target exists and lives.", "bool");
  both("clear_target", {}, "Forgets the target.", "bool");
  character("attack", {}, "Hits the target with the damage that the rules and the weapon give.");
  both(
    "deal_damage",
    { "id?": "id", "amount?": "any", "kind?": "string" },
    "Sends an amount through the combat rules. Without an id it goes to the target.",
  );
  character("took_damage", { from: "id", amount: "number" }, "In `take_damage`, replaces the amount.");
  character("gain_xp", { amount: "number" }, "Adds experience, and sends `level_up` for each level gained.");
  both(
    "cast_spell",
    { class: "item class", target: "any", "percent?": "number" },
    "Launches a spell item at a character or a position. Gives its id, or -1.",
    "number",
  );
}

function declareTalk(both: Declare, character: Declare): void {
  both("message", { id: "id", text: "string", "category?": "string" }, "Adds a line to a player's messages.");
  both("say", { text: "string", "category?": "string" }, "Shows a speech bubble over the caller.");
  both("multiple_choice", { id: "id", prompt: "string", attribute: "string" }, "Shows a list attribute as a menu.");
  character("dialog", { id: "id", node: "string" }, "Shows a node of the `[dialog]`. An empty name is its start.");
  both(
    "play_audio",
    { name: "string", "bus?": "string", "gain?": "number", "looping?": "bool" },
    "Starts a sound on a bus, which is `sfx` by default.",
  );
  both("clear_audio", { "bus?": "string" }, "Stops one bus, or all of them.");
  both("set_audio_bus_volume", { bus: "string", volume: "number" }, "Sets a bus's volume, from 0 to 4.");
}

function declareOutOfReach(both: Declare): void {
  const hook = "A hook of Eldiron's editor, which does nothing here.";
  both("build_procedural", { seed: "number" }, "Recorded only: the map stays as it is. Gives 0.", "bool");
  both("use_action", { name: "string", "id?": "id" }, "Recorded only: it needs the bundled ruleset. Gives 0.", "bool");
  both("is_hostile", { id: "id" }, "Always 0: it needs the bundled ruleset.", "bool");
  both("disposition_of", { id: "id" }, "Always `neutral`: it needs the bundled ruleset.", "string");
  both("set_rig_sequence", { "...poses": "any" }, "Does nothing, as in Eldiron.");
  both("set_debug_loc", { event: "any", x: "any", y: "any" }, hook);
  both("set_debug_value", { event: "any", x: "any", y: "any", value: "any" }, hook);
  both("set_debug_condition", { event: "any", x: "any", y: "any", value: "any" }, hook);
  both("mark_debug_header", { event: "any" }, hook);
}

export function declareCommands({ command }: LibraryDeclarer): void {
  const callableBy =
    (who?: string): Declare =>
    (name, params, help, result) =>
      command(name, { params, help, result, for: who });
  for (const declare of [declareThings, declareItems, declareMovement, declareCombat, declareTalk, declareOutOfReach])
    declare(callableBy(), callableBy("character"));
}
