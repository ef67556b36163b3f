import type { Declarer } from "../signature.js";

export const SLOT_COUNTS: ReadonlyMap<string, number> = new Map([
  ["$playervar", 64],
  ["$playertimevar", 8],
  ["$gservervar", 128],
]);

/** What follows `$gPlayer`, and what it is. */
export const PLAYER_VALUES: Readonly<Record<string, string>> = {
  ID: "number, which is above 0",
  Team: "team",
  Level: "level",
  Kudos: "kudos",
  Family: "family's number",
  Cash: "cash, in denari",
  Vehicle: "vehicle's number",
  Fuel: "fuel, from 0 to 63",
  Age: "age",
  Following: "leader's number",
  NumFollowers: "count of followers",
  Kills: "count of kills",
  Deaths: "count of deaths",
  RobocrowKills: "count of robocrow kills",
  RobocrowDeaths: "count of robocrow deaths",
  ItemCount: "count of items carried",
  Health: "health",
  MaxHealth: "health when full",
  Hunger: "hunger",
  Thirst: "thirst",
  X: "map column, in tiles",
  Y: "map row, in tiles",
  WorldX: "x in the world, in centimetres",
  WorldY: "y in the world, in centimetres",
};

export function declareValues({ value }: Declarer): void {
  for (const [name, what] of Object.entries(PLAYER_VALUES)) value(`$gPlayer${name}`, "int", `The player's ${what}.`);
  value("$gNearestBuilding", "int", "The number of the building nearest to the player.");
  value("$gBuildingNum", "int", "The number of the event's building.");
  value("$gBuildingWorldX", "int", "The building's x in the world.");
  value("$gBuildingWorldY", "int", "The building's y in the world.");
  value("$gTargetID", "int", "The number of the player whom the event is aimed at, or 0.");
  value("$gTaskItem1", "int", "The first item of the player's task.");
  value("$gServerTime", "int", "The server's clock, in seconds.");
  value("$gNumPlayersOnline", "int", "How many players are online.");
  value("$gParam", "keys", "The event's arguments, from `$gParam[1]` on.");

  const writable = { writable: true };
  value("$gPlayerKey", "keys", "The player's saved values, as in `$gPlayerKey[Visits]`. A new key is 0.", writable);
  value("$gBuildingKey", "keys", "The saved values of the event's building.", writable);
  value("$gServerKey", "keys", "The saved values of the whole world.", writable);
  value(
    "$playervar1",
    "int",
    "The player's old saved slots, up to `$playervar64`. Each holds -32768 to 32767.",
    writable,
  );
  value("$playertimevar1", "int", "The player's old saved slots for times, up to `$playertimevar8`.", writable);
  value("$gservervar1", "int", "The world's old saved slots, up to `$gservervar128`.", writable);

  for (const name of ["LOCAL", "PUBLIC", "GLOBAL"]) value(name, "string", "A reach that `EntityCreate` takes.");
}
