import { defineLibrary, type Signature } from "../signature.js";
import { declareCommands } from "./commands.js";
import { declareFunctions } from "./functions.js";
import { declareValues, SLOT_COUNTS } from "./values.js";

export const universalLibrary = defineLibrary("universal", (library) => {
  declareValues(library);
  declareFunctions(library);
  declareCommands(library);
});

/** The types that `Event` is known to take. The game has more. */
export const EVENTS: readonly string[] =
  `NewPlayer PlayerLogin PlayerLoginComplete PlayerLogout Custom Timer Subgame OSDSelect MenuOption TownButton UseItem
  ItemDetails UseSkill NewBuilding PreAccessBuilding AccessBuilding BuildingPurchase BuildingDestroyed BuildingTriggered
  PlaceAnyBuilding &command PlayerBirthday PlayerChangeVehicle PlayerDeath PlayerKilled RobocrowKilled RobocrowKill
  StartFishing OnFish PlayerRespawn PlayerResurrect ItemAdded ItemRemoved TaskStart TaskComplete SkillAdded SkillRemoved
  BarterRequest AccessConstruction BuildingTriggerSequenceComplete BuildingProductionRun BuildingDemolished
  BuildingOwnerDied`.split(/\s+/);

/** Takes a name in lower case, with its `$`. The first of a set of numbered slots stands for them all. */
export function systemValue(id: string): Signature | undefined {
  if (!id.includes("var")) return universalLibrary.globals.find(id);
  const [, family = "", number] = /^(\$[a-z]+var)([1-9]\d*)$/.exec(id) ?? [];
  return universalLibrary.globals.find(Number(number) <= (SLOT_COUNTS.get(family) ?? 0) ? `${family}1` : id);
}

/** Older scripts leave out the `sys`. */
export function systemFunction(id: string): Signature | undefined {
  const found = universalLibrary.globals.find(id) ?? universalLibrary.globals.find(`sys${id}`);
  return found?.kind === "function" ? found : undefined;
}

/** Whether a system value is read with a key, as in `$gPlayerKey[Visits]`. */
export function isKeyed({ result }: Signature): boolean {
  return result === "keys";
}
