import type { Declarer } from "../signature.js";

const [int, string, any] = ["int", "string", "any"];

/** Functions whose part of the game is not modelled, and what each is for. */
export const TRACED: Readonly<Record<string, string>> = {
  sysIsInSpawnZone: "Whether the player is in a spawn zone.",
  sysPlayerIsInTown: "Whether the player is in a town.",
  sysPlayerIsLearningSkill: "Whether the player is learning a skill.",
  sysGetEmployeeID: "The player in one of the building's 16 jobs.",
  sysIsBuildingPositionValid: "Whether a type of building may stand here.",
  sysGetNearestTown: "The town nearest to a place.",
  sysTownGetRelationship: "How two towns stand with each other.",
  sysTownGetNumBuildingsOfType: "How many buildings of a type a town has.",
  sysRaceIsActive: "Whether a race is on.",
  sysGetStaticFlagState: "The team that holds a flag.",
  sysSetStaticFlagState: "Gives a flag to a team.",
  sysGetNumStaticFlags: "How many flags are in a state.",
  sysGetTotalNumStaticFlags: "How many flags there are.",
  SubgameJoin: "Puts a player in a subgame.",
  SubgameLeave: "Takes a player out of a subgame.",
  SubgameReset: "Starts a subgame afresh.",
  SubgameRegisterEvent: "Names the `Subgame` event that a happening raises.",
  SubgameSetTimer: "Starts a subgame's timer.",
  SubgameKillTimer: "Stops a subgame's timer.",
  SubgameEventAll: "Raises an event for everyone in a subgame.",
  SubgameMessageAll: "Writes to everyone in a subgame.",
  SubgameSoundAll: "Plays a sound to everyone in a subgame.",
  SubgameEventTeam: "Raises an event for a team.",
  SubgameMessageTeam: "Writes to a team.",
  SubgameSoundTeam: "Plays a sound to a team.",
  SubgameActivateUI: "Shows a subgame's display.",
  SubgameActivateScoreboard: "Shows a subgame's scoreboard.",
  SubgameActivatePlayerListScores: "Shows scores in the list of players.",
  SubgameGetStat: "Reads a subgame's statistic.",
  SubgameSetStat: "Sets a subgame's statistic.",
  SubgameIncrementStat: "Raises a subgame's statistic.",
  SubgameDecrementStat: "Lowers a subgame's statistic.",
  SubgameGetScore: "Reads a score.",
  SubgameSetScore: "Sets a score.",
  SubgameIncrementScore: "Raises a score.",
  SubgameGetHighestPlayerListScore: "The best score in the list of players.",
  BattleSetPreludeTime: "Sets the wait before a battle.",
  BattleSetNumRounds: "Sets how many rounds a battle has.",
  BattleSetRoundTime: "Sets how long a round lasts.",
  BattleSetRoundScore: "Sets the score that wins a round.",
  BattleSendChallenge: "Challenges a player to a battle.",
  EntityCreate: "Makes an entity.",
  EntitySetPosition: "Moves an entity.",
  EntitySetValue: "Sets a value of an entity.",
  EntityAddToWorld: "Puts an entity in the world.",
};

export function declareFunctions({ func }: Declarer): void {
  func("Sleep", { tenths: int }, int, "Suspends the event for some tenths of a second.");
  func(
    "sysSetTimer",
    { seconds: int, name: string, "params?": string },
    int,
    "Raises a `Timer` event later, once. Gives the timer's id.",
  );
  func("sysDeleteTimer", { id: int }, int, "Cancels a timer.");
  func(
    "CustomEvent",
    { player: any, "name?": string, "...params": any },
    int,
    "Runs a `Custom` event for a player. With a name alone, it is for this player.",
  );
  func("SetContext", { player: any, "...rest": any }, int, "Makes the rest of the event run for another player.");
  func("SetBuildingContext", { building: int }, int, "Makes the rest of the event run for another building.");
  func("CancelTransaction", {}, int, "Keeps the server from its usual handling of the event.");

  func("sysRand", { most: int }, int, "A random number from 1 to `most`.");
  func("sysSin", { degrees: int, scale: int }, int, "The sine, times `scale`.");
  func("sysCos", { degrees: int, scale: int }, int, "The cosine, times `scale`.");
  func("sysGetDist", { x1: int, y1: int, x2: int, y2: int }, int, "The distance between two points.");
  func(
    "sysRealTime",
    { part: ["Year", "Month", "Day", "Hour", "Minute", "Second", "UnixTime"] },
    int,
    "A part of the date and time, in UTC.",
  );
  func("sysGetDateText", { unixTime: int }, string, "A date as text.");
  func("sysGetPriceText", { denari: int }, string, "A price as text, such as `2s 3d`.");

  func("sysGetPlayerID", { name: string }, int, "A player's number, or 0.");
  func("sysGetPlayerName", { id: int }, string, "A player's name.");
  func("sysIsPlayerIDOnline", { id: int }, int, "1 if the player is online, or else 0.");
  func("sysNumPlayersOnTeam", { team: int }, int, "How many online players a team has.");
  func("sysGetNearestPlayer", { worldX: int, worldY: int }, int, "The online player nearest to a place.");
  func("sysPlayerSkillLevel", { skill: any }, int, "The player's level in a skill, or 0.");
  func("sysGetSkillName", { skill: int }, string, "The name of a skill.");
  func("sysGetSkillNum", { name: string }, int, "The number of a skill.");
  func("sysAddWealth", { denari: int, "source?": any }, int, "Adds to the player's cash.");

  func("sysPlayerInventory", { item: any }, int, "How many of an item the player carries.");
  func(
    "sysAddToInventory",
    { item: any, amount: int },
    int,
    "Gives the player items, within their capacity, or takes some. Gives the change.",
  );
  func("sysGetInventoryItemIndex", { slot: int }, int, "The number of the item in a slot, from slot 0 on, or 0.");
  func("sysGetItemName", { item: int }, string, "The name of an item.");
  func("sysGetItemNum", { name: string }, int, "The number of an item.");

  func("sysGetBuildingName", { building: int }, string, "A building's name.");
  func("sysAmountInStocks", { item: any }, int, "How many of an item the building holds.");
  func("sysMaxAmountInStocks", { item: any }, int, "How many of an item the building can hold.");
  func("sysGetBuyPrice", { item: any }, int, "What the building pays for an item, or 0.");
  func("sysGetSellPrice", { item: any }, int, "What the building asks for an item, or 0.");
  func(
    "sysConstructBuilding",
    { type: int, worldX: int, worldY: int, "name?": string },
    int,
    "Builds for the player. Gives 1, or 0 if the tile is taken.",
  );
  const site = { type: int, owner: any, x: int, y: int, "name?": string, "amount1?": int, "amount2?": int };
  func("sysAddBuilding", site, int, "Adds a building on a map tile. Gives its number, or 0 if the tile is taken.");
  func("sysAddBuildingWorld", site, int, "Like `sysAddBuilding`, in world coordinates.");
  func(
    "sysPlayerGetNumBuildingsOfType",
    { player: int, type: int },
    int,
    "How many buildings of a type a player owns.",
  );
  func(
    "sysPlayerGetNearestOwnedBuildingOfType",
    { player: int, type: int, "worldX?": int, "worldY?": int },
    int,
    "A player's nearest building of a type, or 0.",
  );
  func(
    "sysPlayerGetOwnedBuilding",
    { player: int, index: int },
    int,
    "One of a player's buildings, from index 0 on, or 0.",
  );
  func("sysWorldGetNumBuildingsOfType", { type: int }, int, "How many buildings of a type there are.");
  func("sysGetBuildingAtWorldPos", { worldX: int, worldY: int }, int, "The building on the tile at a place, or 0.");
  func("sysGetTileCenter", { world: int }, int, "The middle of the tile that a world coordinate is in.");
  func("sysMapToWorld", { tile: int }, int, "The world coordinate at which a tile starts.");
  func("sysWorldToMap", { world: int }, int, "The tile that a world coordinate is in.");

  for (const [name, help] of Object.entries(TRACED))
    func(name, { "...args": any }, int, `${help} Not modelled: the call is traced.`);
}
