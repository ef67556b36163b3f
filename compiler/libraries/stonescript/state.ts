import type { Declarer } from "../signature.js";
import { KEYS, LOCATIONS, TAGS } from "./vocabulary.js";

/** What a script can read of the game. A scenario sets these, the functions included. */
export function declareGameState({ value, func }: Declarer): void {
  value("loc", "string", "The location's id, name and tags, to search with `=`.", { choices: LOCATIONS });
  value("loc.id", "string", "The location's id.");
  value("loc.name", "string", "The location's name in the player's language.");
  value("loc.stars", "int", "The difficulty.");
  value("loc.gp", "int", "Gear power used in this run.");
  value("loc.begin", "bool", "True on the run's first frame only.");
  value("loc.loop", "bool", "True on the first frame of each repeat of the location.");
  value("loc.isQuest", "bool", "Whether the location belongs to a quest.");
  value("loc.bestTime", "int", "The record for this location, in frames.");
  value("loc.averageTime", "int", "The weighted average time for this location, in frames.");
  value("loc.nextGoalId", "string", "The id of the next goal. Undocumented by the game.");
  value("loc.nextGoalName", "string", "The name of the next goal. Undocumented by the game.");
  value("loc.nextGoalStars", "int", "The difficulty of the next goal. Undocumented by the game.");
  value("encounter.isElite", "bool", "Whether this fight is an elite one.");
  value("encounter.eliteMod", "string", "The elite fight's modifier.");

  value("foe", "string", "The target's id, name and tags; empty when there is no target.", { choices: TAGS });
  value("foe.id", "string", "The target's id.");
  value("foe.name", "string", "The target's name in the player's language.");
  value("foe.hp", "int", "The target's hit points.");
  value("foe.maxhp", "int", "The target's full hit points.");
  value("foe.armor", "int", "The target's armor.");
  value("foe.maxarmor", "int", "The target's full armor.");
  value("foe.damage", "int", "What one attack of the target deals.");
  value("foe.level", "int", "The target's level.");
  value("foe.distance", "int", "How far away the target is.");
  value("foe.z", "int", "The target's depth in the world.");
  value("foe.state", "int", "-1 none, 0 asleep, 1 waking, 2 engaged, 4 dying, 32 winding up, 33 recovering.");
  value("foe.time", "int", "Frames that the target has spent in its state.");
  value("foe.count", "int", "Foes within 46 units.");
  func("foe.GetCount", { range: "int" }, "int", "Foes within the range.");

  for (const group of ["buffs", "debuffs", "foe.buffs", "foe.debuffs"]) {
    const what = group.startsWith("foe.") ? `the target's ${group.slice(4)}` : `the player's ${group}`;
    value(`${group}.count`, "int", `The number of ${what}.`);
    value(`${group}.string`, "string", `All of ${what}, as \`glyph:id:stacks:frames\` joined by commas.`);
    func(`${group}.GetCount`, { id: "string" }, "int", `The stacks of one of ${what}.`);
    func(`${group}.GetTime`, { id: "string" }, "int", `The frames left of one of ${what}.`);
  }
  value("buffs.oldest", "string", "The id of the player's oldest buff.");
  value("debuffs.oldest", "string", "The id of the player's oldest debuff.");

  value("hp", "int", "The player's hit points.");
  value("maxhp", "int", "The player's full hit points.");
  value("armor", "int", "The player's whole points of armor.");
  value("armor.f", "int", "The tenths of the player's armor.");
  value("maxarmor", "int", "The player's full armor.");
  for (const axis of ["x", "y", "z"]) value(`pos.${axis}`, "int", `The player's ${axis} in the world.`);
  value("ai.enabled", "bool", "False while a cut scene has control.");
  value("ai.paused", "bool", "Whether the player is held up, as when treasure drops.");
  value("ai.idle", "bool", "Whether the player is waiting.");
  value("ai.walking", "bool", "Whether the player is on the move.");
  value("bighead", "bool", "Whether Big Head is on.");
  value("face", "string", "The player's expression.");
  value("player.name", "string", "The player's name.");
  func("player.GetNextLegendName", {}, "string", "The first open Legend quest that is not done.");
  value("player.direction", "int", "1 when facing right, -1 when facing left.");
  value("player.framesPerMove", "int", "Frames that one step takes.");
  for (const axis of ["X", "Z"]) {
    value(`player.move${axis}`, "int", `Speed along ${axis}, in steps a second.`);
    value(`player.moveAdd${axis}`, "int", `Movement saved up along ${axis}; 30 makes a step.`);
  }
  value("totalgp", "int", "The gear power of the whole inventory.");

  for (const hand of ["left", "right"]) {
    value(`item.${hand}`, "string", `The item in the ${hand} hand, to search with \`=\`.`, { choices: TAGS });
    value(`item.${hand}.id`, "string", `The id of the item in the ${hand} hand.`);
    value(`item.${hand}.gp`, "int", `The gear power of the item in the ${hand} hand.`);
    value(`item.${hand}.state`, "int", "1 idle, 2 winding up, 3 recovering, 4 cooling down.");
    value(`item.${hand}.time`, "int", "Frames that the item has spent in its state.");
  }
  value("item.potion", "string", "The potion; holds `empty` when used up and `auto` when it refills.");
  func("item.CanActivate", { "ability?": "string" }, "bool", "Whether abilities, or the one named, can be used now.");
  func("item.GetCooldown", { ability: "string" }, "int", "Frames until the ability is ready; -1 for an unknown id.");
  func("item.GetCount", { criteria: "string" }, "int", "How many items in the inventory fit the search.");
  func("item.GetTreasureCount", {}, "int", "Chests in the inventory.");
  func("item.GetTreasureLimit", {}, "int", "Chests that the inventory can hold.");
  func("item.GetLoadoutL", { loadout: "int" }, "string", "A loadout's left item; empty if it has none.");
  func("item.GetLoadoutR", { loadout: "int" }, "string", "A loadout's right item; empty if it has none.");

  for (const [name, what] of [
    ["harvest", "the next tree or boulder"],
    ["pickup", "the targeted pickup"],
  ]) {
    value(`${name}`, "string", `The description of ${what}; empty when there is none.`);
    value(`${name}.distance`, "int", `The distance to ${what}.`);
    value(`${name}.z`, "int", `The depth of ${what}.`);
  }

  const summon = { "index?": "int" };
  value("summon.count", "int", "How many summons are out.");
  func("summon.GetId", summon, "any", "A summon's id, or null.");
  func("summon.GetName", summon, "any", "A summon's name, or null.");
  func("summon.GetState", summon, "int", "A summon's state number, or -1.");
  func("summon.GetTime", summon, "int", "Frames that a summon has spent in its state, or -1.");
  func("summon.GetVar", { name: "string", ...summon }, "any", "One of a summon's own values, or null.");

  for (const resource of ["stone", "wood", "tar", "ki", "bronze", "crystals"]) {
    value(`res.${resource}`, "int", `The player's stock of ${resource}.`);
  }
  func("event.GetObjectiveId", { index: "int" }, "string", "The id of one of the running event's objectives.");
  func("event.GetObjectiveProgress", { index: "int" }, "int", "How far an objective has come.");
  func("event.GetObjectiveGoal", { index: "int" }, "int", "What an objective asks for.");

  value("time", "int", "Frames in this area.");
  value("totaltime", "int", "Frames in this area and those before it.");
  value("lbtime", "int", "The leaderboard's time, in frames.");
  for (const unit of ["year", "month", "day", "hour", "minute", "second"]) {
    value(`time.${unit}`, "int", `The ${unit} on the player's clock.`);
    value(`utc.${unit}`, "int", `The ${unit} in UTC.`);
  }
  value("time.msbn", "BigNumber", "Milliseconds since 1970.");
  value("rng", "int", "A new random number from 0 to 9999 on each read.");
  value("rngf", "float", "A new random number from 0 to 1 on each read.");

  value("key", "string", "The held input, with `Begin` or `End` added when it changes.", {
    choices: [...KEYS, "begin", "end"],
  });
  value("input.x", "int", "The pointer's column.");
  value("input.y", "int", "The pointer's row.");
  value("screen.w", "int", "The screen's width in cells.");
  value("screen.h", "int", "The screen's height in cells.");
  value("screen.i", "int", "The page that the camera is on.");
  value("screen.x", "int", "The camera's place in the world.");
  value("music", "string", "The track that is playing; empty in silence.");
  value("ambient", "string", "The ambient layers that are playing, joined by commas.");
  value("sys.os", "string", "The operating system.", { choices: ["Windows", "OSX", "Linux", "Android", "iOS"] });
  value("sys.isPC", "bool", "Whether the game runs on a computer.");
  value("sys.isMobile", "bool", "Whether the game runs on a phone or tablet.");
  value("sys.isConsole", "bool", "Whether the game runs on a console.");
  value("sys.fileUrl", "string", "Where imports come from.");
  value("sys.cacheRemoteFiles", "bool", "Whether downloaded scripts are kept between runs.", { writable: true });
  value("te.language", "string", "The player's language, such as `EN` or `PT-BR`.");
}
