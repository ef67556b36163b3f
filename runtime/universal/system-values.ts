import { fail } from "../core/errors.js";
import type { Server } from "./server.js";
import { type Slots, toInt, type Value } from "./values.js";
import { nearest, type Player, PLAYER_NUMBERS, tileOf } from "./world.js";

/** The read-only values of the `universal` library, by their names without the `$`. With no player, a player's are 0. */
export function systemValues(server: Server): Readonly<Record<string, () => number>> {
  const { world } = server;
  const ofPlayer = (read: (player: Player) => number) => (): number =>
    server.context.player ? read(server.context.player) : 0;
  const stored = (Object.keys(PLAYER_NUMBERS) as (keyof typeof PLAYER_NUMBERS)[]).map(
    (name) =>
      [
        `gPlayer${name.replace(/^./, (letter) => letter.toUpperCase())}`,
        ofPlayer(({ numbers }) => numbers[name]),
      ] as const,
  );
  return {
    ...Object.fromEntries(stored),
    gPlayerID: ofPlayer(({ id }) => id),
    gPlayerItemCount: ofPlayer(({ inventory }) => inventory.total),
    gPlayerX: ofPlayer(({ numbers }) => tileOf(numbers.worldX)),
    gPlayerY: ofPlayer(({ numbers }) => tileOf(numbers.worldY)),
    gTaskItem1: ofPlayer(({ numbers }) => numbers.taskItem1),
    gNearestBuilding: ofPlayer(({ numbers }) => nearest(world.buildings, numbers.worldX, numbers.worldY)),
    gBuildingNum: () => server.context.building.id,
    gBuildingWorldX: () => server.context.building.numbers.worldX,
    gBuildingWorldY: () => server.context.building.numbers.worldY,
    gTargetID: () => server.context.target?.id ?? 0,
    gServerTime: () => server.unixTime | 0,
    gNumPlayersOnline: () => world.online.length,
  };
}

/** The values that take a key or a slot's number. Which set is meant depends on the running event. */
export function systemTables(server: Server): Readonly<Record<string, Slots>> {
  const { world } = server;
  const view = (table: () => Slots, fit = (value: Value): Value => value): Slots => ({
    get: (key) => fit(table().get(key)),
    set: (key, value) => table().set(key, fit(value)),
  });
  return {
    gPlayerKey: view(() => world.saved("keys", server.player)),
    gBuildingKey: view(() => world.saved("keys", server.context.building)),
    gServerKey: view(() => world.saved("keys")),
    playervar1: view(
      () => world.saved("vars", server.player),
      (value) => (toInt(value) << 16) >> 16,
    ),
    playertimevar1: view(() => world.saved("timevars", server.player), toInt),
    gservervar1: view(() => world.saved("vars"), toInt),
    gParam: {
      get: (index) => server.context.params[toInt(index) - 1] ?? 0,
      set: () => fail("`$gParam` cannot be set"),
    },
  };
}
