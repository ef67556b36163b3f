import { fail } from "../core/errors.js";
import { chargeLength } from "../core/meter.js";
import { dateText, priceText } from "../osd/format.js";
import { TICKS_PER_SECOND } from "./clock.js";
import type { Server } from "./server.js";
import { keyOf, parsed, split, toInt, type Value } from "./values.js";
import { type Building, nearest, type Player, TILE, tileOf } from "./world.js";

/** Compiled code gives an integer wherever the signature table says `int`. */
export type SystemFunctions = Readonly<Record<string, (...args: never[]) => Value>>;

/** Functions whose part of the game is not modelled. */
const TRACED = `sysIsInSpawnZone sysPlayerIsInTown sysPlayerIsLearningSkill sysGetEmployeeID sysIsBuildingPositionValid
  sysGetNearestTown sysTownGetRelationship sysTownGetNumBuildingsOfType sysRaceIsActive sysGetStaticFlagState
  sysSetStaticFlagState sysGetNumStaticFlags sysGetTotalNumStaticFlags SubgameJoin SubgameLeave SubgameReset
  SubgameRegisterEvent SubgameSetTimer SubgameKillTimer SubgameEventAll SubgameMessageAll SubgameSoundAll SubgameEventTeam
  SubgameMessageTeam SubgameSoundTeam SubgameActivateUI SubgameActivateScoreboard SubgameActivatePlayerListScores
  SubgameGetStat SubgameSetStat SubgameIncrementStat SubgameDecrementStat SubgameGetScore SubgameSetScore
  SubgameIncrementScore SubgameGetHighestPlayerListScore BattleSetPreludeTime BattleSetNumRounds BattleSetRoundTime
  BattleSetRoundScore BattleSendChallenge EntityCreate EntitySetPosition EntitySetValue EntityAddToWorld`.split(/\s+/);

/** Traces a call that only the game could carry out, and gives what the scenario says that it answers. */
export function request({ host, world }: Server, name: string, args: readonly Value[]): Value {
  host.action("call", name.toLowerCase(), args.map(String));
  return world.answers.get(name);
}

function playerOrFail({ world }: Server, who: Value): Player {
  return world.player(who) ?? fail(`there is no player \`${who}\``);
}

function eventFunctions(server: Server): SystemFunctions {
  return {
    sysSetTimer: (seconds: number, name: Value, params: Value = "") =>
      server.setTimer(seconds, String(name), params === "" ? [] : split(String(params), "|").map(parsed)),
    sysDeleteTimer(id: number) {
      server.killTimer(id);
      return 0;
    },
    CustomEvent(who: Value, name?: Value, ...params: Value[]) {
      const player = name === undefined ? server.player : playerOrFail(server, who);
      server.raise("Custom", String(name ?? who), { ...server.context, player, params });
      return 0;
    },
    SetContext(who: Value) {
      server.context.player = playerOrFail(server, who);
      return 0;
    },
    SetBuildingContext(id: number) {
      server.context.building = server.world.buildings[id - 1] ?? fail(`there is no building ${id}`);
      return 0;
    },
    CancelTransaction() {
      server.host.action("effect", "canceltransaction", []);
      return 0;
    },
  };
}

/** Truncates, once the error in a value such as the sine of 30° is rounded away. */
function scaled(wave: (radians: number) => number): (degrees: number, scale: number) => number {
  return (degrees, scale) => Number((wave(((degrees % 360) * Math.PI) / 180) * scale).toFixed(5)) | 0;
}

function mathFunctions(server: Server): SystemFunctions {
  return {
    sysRand: (most: number) => (most < 1 ? 0 : 1 + Math.floor(server.host.random() * most)),
    sysSin: scaled(Math.sin),
    sysCos: scaled(Math.cos),
    sysGetDist: (x1: number, y1: number, x2: number, y2: number) => Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2) | 0,
    sysRealTime(part: Value) {
      const date = new Date(server.host.startTime + (server.clock.now * 1000) / TICKS_PER_SECOND);
      const parts = new Map([
        ["year", date.getUTCFullYear()],
        ["month", date.getUTCMonth() + 1],
        ["day", date.getUTCDate()],
        ["hour", date.getUTCHours()],
        ["minute", date.getUTCMinutes()],
        ["second", date.getUTCSeconds()],
        ["unixtime", server.unixTime | 0],
      ]);
      return parts.get(keyOf(part)) ?? fail(`\`${part}\` is not Year, Month, Day, Hour, Minute, Second or UnixTime`);
    },
    sysGetDateText: dateText,
    sysGetPriceText: priceText,
    sysGetTileCenter: (world: number) => (tileOf(world) * TILE + TILE / 2) | 0,
    sysMapToWorld: (tile: number) => Math.imul(tile, TILE),
    sysWorldToMap: tileOf,
  };
}

function playerFunctions(server: Server): SystemFunctions {
  const { world } = server;
  const { items, skills } = world;
  return {
    sysGetPlayerID: (name: Value) => world.player(String(name))?.id ?? 0,
    sysGetPlayerName: (id: number) => world.player(id)?.name ?? "",
    sysIsPlayerIDOnline: (id: number) => (world.player(id)?.numbers.online ? 1 : 0),
    sysNumPlayersOnTeam: (team: number) => world.online.filter(({ numbers }) => numbers.team === team).length,
    sysGetNearestPlayer: (x: number, y: number) => nearest(world.online, x, y),
    sysPlayerSkillLevel: (skill: Value) => server.player.skills.of(skills.numberOf(skill)),
    sysGetSkillName: (skill: number) => skills.nameOf(skill),
    sysGetSkillNum: (name: Value) => skills.numberOf(name),
    sysAddWealth(denari: number) {
      const { numbers } = server.player;
      numbers.cash = (numbers.cash + denari) | 0;
      return 0;
    },
    sysPlayerInventory: (item: Value) => server.player.inventory.of(items.numberOf(item)),
    sysAddToInventory(name: Value, amount: number) {
      const [{ inventory, numbers }, item] = [server.player, items.numberOf(name)];
      const change = Math.max(-inventory.of(item), Math.min(amount, Math.max(0, numbers.capacity - inventory.total)));
      inventory.put(item, inventory.of(item) + change);
      return change | 0;
    },
    sysGetInventoryItemIndex(slot: number) {
      chargeLength(server.player.inventory.size);
      return [...server.player.inventory.keys()][slot] ?? 0;
    },
    sysGetItemName: (item: number) => items.nameOf(item),
    sysGetItemNum: (name: Value) => items.numberOf(name),
  };
}

function buildingFunctions(server: Server): SystemFunctions {
  const { world } = server;
  const amountIn = (list: "stocks" | "buyPrices" | "sellPrices") => (item: Value) =>
    server.context.building[list].of(world.items.numberOf(item));
  const owned = (player: number, type?: number): Building[] =>
    world.buildingsWhere(({ owner, numbers }) => owner?.id === player && (type === undefined || numbers.type === type));

  function add(type: number, owner: Value, worldX: number, worldY: number, name: Value = ""): number {
    if (world.buildingAt(worldX, worldY)) return 0;
    const building = world.build(String(name), world.player(owner));
    Object.assign(building.numbers, { type, worldX, worldY });
    return building.id;
  }

  return {
    sysGetBuildingName: (id: number) => world.buildings[id - 1]?.name ?? "",
    sysAmountInStocks: amountIn("stocks"),
    sysMaxAmountInStocks: () => server.context.building.numbers.capacity,
    sysGetBuyPrice: amountIn("buyPrices"),
    sysGetSellPrice: amountIn("sellPrices"),
    sysConstructBuilding: (type: number, x: number, y: number, name?: Value) =>
      Math.sign(add(type, server.player.id, x, y, name)),
    sysAddBuilding: (type: number, owner: Value, x: number, y: number, name?: Value) =>
      add(type, owner, Math.imul(x, TILE), Math.imul(y, TILE), name),
    sysAddBuildingWorld: add,
    sysPlayerGetNumBuildingsOfType: (player: number, type: number) => owned(player, type).length,
    sysPlayerGetNearestOwnedBuildingOfType(player: number, type: number, x?: number, y?: number) {
      const place = world.player(player)?.numbers;
      return place ? nearest(owned(player, type), x ?? place.worldX, y ?? place.worldY) : 0;
    },
    sysPlayerGetOwnedBuilding: (player: number, index: number) => owned(player)[index]?.id ?? 0,
    sysWorldGetNumBuildingsOfType: (type: number) =>
      world.buildingsWhere(({ numbers }) => numbers.type === type).length,
    sysGetBuildingAtWorldPos: (x: number, y: number) => world.buildingAt(x, y)?.id ?? 0,
  };
}

/** The functions of the `universal` library, by their names there. `Sleep` is not one: it compiles to `yield`. */
export function systemFunctions(server: Server): SystemFunctions {
  return {
    ...Object.fromEntries(TRACED.map((name) => [name, (...args: Value[]) => toInt(request(server, name, args))])),
    ...eventFunctions(server),
    ...mathFunctions(server),
    ...playerFunctions(server),
    ...buildingFunctions(server),
  };
}
