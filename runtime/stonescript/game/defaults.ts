import { DEFAULT_SCREEN } from "../../core/host.js";

function each<Value>(names: string, value: Value): Record<string, Value> {
  return Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, value]),
  );
}

/** A healthy player at the start of the first location, with no foe in sight. A value's type is its default's. */
export const DEFAULT_VALUES: Readonly<Record<string, string | number | boolean>> = {
  ...each(
    `loc.nextGoalId loc.nextGoalName encounter.eliteMod foe foe.id foe.name buffs.string debuffs.string foe.buffs.string
    foe.debuffs.string buffs.oldest debuffs.oldest item.left item.left.id item.right item.right.id harvest pickup key
    music ambient`,
    "",
  ),
  ...each(
    `loc.gp loc.nextGoalStars foe.hp foe.maxhp foe.armor foe.maxarmor foe.damage foe.level foe.time foe.count buffs.count
    debuffs.count foe.buffs.count foe.debuffs.count armor armor.f maxarmor pos.y player.moveZ player.moveAddX
    player.moveAddZ item.left.gp item.left.time item.right.gp item.right.time summon.count time totaltime lbtime
    input.x input.y screen.i screen.x pos.x`,
    0,
  ),
  ...each(
    "loc.begin loc.loop loc.isQuest encounter.isElite ai.paused ai.idle bighead sys.isMobile sys.isConsole",
    false,
  ),
  ...each("ai.enabled ai.walking sys.isPC sys.cacheRemoteFiles", true),
  ...each("foe.distance harvest.distance pickup.distance", 9999),
  ...each("pos.z foe.z harvest.z pickup.z", 14),
  ...each("res.stone res.wood res.tar res.ki res.bronze res.crystals totalgp", 100),
  ...each("item.left.state item.right.state player.direction", 1),
  ...each("hp maxhp", 20),
  loc: "rocky_plateau Rocky Plateau",
  "loc.id": "rocky_plateau",
  "loc.name": "Rocky Plateau",
  "loc.stars": 3,
  "loc.bestTime": 1800,
  "loc.averageTime": 2100,
  "foe.state": -1,
  face: "(°°)",
  "player.name": "Player",
  "player.framesPerMove": 5,
  "player.moveX": 6,
  "item.potion": "empty",
  "screen.w": DEFAULT_SCREEN.width,
  "screen.h": DEFAULT_SCREEN.height,
  "sys.os": "Windows",
  "sys.fileUrl": "local",
  "te.language": "EN",
  // Not a game value but a setting: some old scripts place their buttons from the top left without saying so.
  "ui.buttonDock": "center_center",
};

/** What the functions that read the game give, whatever their argument. A null default admits any type. */
export const DEFAULT_ANSWERS: Readonly<Record<string, string | number | boolean | null>> = {
  ...each(
    `foe.GetCount buffs.GetCount buffs.GetTime debuffs.GetCount debuffs.GetTime foe.buffs.GetCount foe.buffs.GetTime
    foe.debuffs.GetCount foe.debuffs.GetTime item.GetCooldown item.GetCount item.GetTreasureCount
    event.GetObjectiveProgress event.GetObjectiveGoal`,
    0,
  ),
  ...each("player.GetNextLegendName item.GetLoadoutL item.GetLoadoutR event.GetObjectiveId", ""),
  ...each("summon.GetId summon.GetName summon.GetVar", null),
  ...each("summon.GetState summon.GetTime", -1),
  "item.CanActivate": true,
  "item.GetTreasureLimit": 100,
};
