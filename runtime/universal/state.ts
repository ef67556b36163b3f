import type { Value as PlainValue } from "../core/api.js";
import { InputError } from "../core/errors.js";
import { flattenState } from "../core/state.js";
import { type Osd, summaryOf } from "../osd/index.js";
import type { Server } from "./server.js";
import { fromPlain, type Slots, type Value } from "./values.js";
import {
  type Amounts,
  type Building,
  BUILDING_NUMBERS,
  type Catalogue,
  type Player,
  PLAYER_NUMBERS,
  TILE,
  tileOf,
} from "./world.js";

/** One name of the state. Without `set`, it can only be read. */
interface Field {
  get(): PlainValue;
  set?(value: unknown, name: string): void;
}

export const STATE_NAMES: readonly string[] = [
  ...[...Object.keys(PLAYER_NUMBERS), "name", "x", "y", "inventory", "skills", "keys", "vars", "timeVars"].map(
    (name) => `player.${name}`,
  ),
  ...[...Object.keys(BUILDING_NUMBERS), "name", "owner", "stocks", "buyPrices", "sellPrices", "keys"].map(
    (name) => `building.${name}`,
  ),
  ..."players buildings server.keys server.vars items skills answers viewer textEntry".split(" "),
];

function typed<Held extends Value>(what: string, fits: (value: Value) => value is Held) {
  return (get: () => Value, set: (value: Held) => void): Field => ({
    get,
    set(given, name) {
      const value = typeof given === "number" && (given | 0) !== given ? undefined : fromPlain(given);
      if (value === undefined || !fits(value)) throw new InputError(`\`${name}\` must be ${what}`);
      set(value);
    },
  });
}

const integer = typed("a whole number of 32 bits", (value) => typeof value === "number");
const string = typed("a string", (value) => typeof value === "string");
const either = typed("a whole number or a string", (_value): _value is Value => true);

function numberIn(numbers: Record<string, number>, wanted: string): Field | undefined {
  const name = Object.keys(numbers).find((known) => known.toLowerCase() === wanted);
  return name === undefined
    ? undefined
    : integer(
        () => numbers[name] ?? 0,
        (value) => (numbers[name] = value),
      );
}

function amountIn(amounts: Amounts, catalogue: Catalogue, name: string): Field {
  return integer(
    () => amounts.of(catalogue.numberOf(name)),
    (value) => amounts.put(catalogue.numberOf(name), value),
  );
}

function slotIn(table: Slots, key: string): Field {
  return either(
    () => table.get(key),
    (value) => table.set(key, value),
  );
}

function split(path: string): [head: string, rest: string] {
  const dot = path.indexOf(".");
  return dot < 0 ? [path, ""] : [path.slice(0, dot), path.slice(dot + 1)];
}

/** The world by the names that scenarios and `setState` use, in any case. */
export class State {
  constructor(
    private readonly server: Server,
    private readonly osd: Osd,
  ) {}

  get(name: string): PlainValue {
    return this.field(name).get();
  }

  set(state: Readonly<Record<string, unknown>>): void {
    // Lists number the items, and keys are saved under a player's name, so those go first.
    const rank = ([name]: [string, unknown]): number => (/^(items|skills|player\.name)$/i.test(name) ? 0 : 1);
    for (const [name, value] of flattenState(state).toSorted((a, b) => rank(a) - rank(b))) {
      const field = this.field(name);
      if (!field.set) throw new InputError(`\`${name}\` can only be read`);
      field.set(value, name);
    }
  }

  private field(name: string): Field {
    const [head, rest] = split(name);
    const field = rest === "" ? this.plainField(head.toLowerCase()) : this.nestedField(head.toLowerCase(), rest);
    if (!field) throw new InputError(`\`${name}\` is not part of the game's state`);
    return field;
  }

  private plainField(name: string): Field | undefined {
    const {
      server: { world, clock, host },
      osd,
    } = this;
    switch (name) {
      case "viewer":
        return string(
          () => world.player(osd.viewer)?.name ?? "",
          (value) => (osd.viewer = world.join(value).id),
        );
      case "textentry":
        return either(
          () => osd.textEntry,
          (value) => (osd.textEntry = String(value)),
        );
      case "pending":
        return { get: () => clock.pending };
      case "settling":
        return { get: () => null, set: (on) => clock.limitWait(on ? host.limits.milliseconds : undefined) };
      case "osd":
        return { get: () => summaryOf(osd) };
      case "items":
      case "skills":
        return {
          get: () => world[name].all,
          set(list) {
            if (!Array.isArray(list) || !list.every((entry) => typeof entry === "string"))
              throw new InputError(`\`${name}\` must be a list of names`);
            for (const entry of list) world[name].numberOf(entry);
          },
        };
      default:
        return undefined;
    }
  }

  private nestedField(head: string, path: string): Field | undefined {
    const { world } = this.server;
    const [next, rest] = split(path);
    switch (head) {
      case "player":
        return this.playerField(world.firstPlayer, path);
      case "players":
        return this.playerField(world.join(next), rest);
      case "building":
        return this.buildingField(world.firstBuilding, path);
      case "buildings": {
        if (!/^[1-9]\d{0,3}$/.test(next)) return undefined;
        while (world.buildings.length < Number(next)) world.build("", undefined);
        return this.buildingField(world.buildings[Number(next) - 1] ?? world.firstBuilding, rest);
      }
      case "server":
        return /^(keys|vars)$/i.test(next) && rest !== "" ? slotIn(world.saved(next.toLowerCase()), rest) : undefined;
      default:
        return head === "answers" ? slotIn(world.answers, path.replace(/^\$/, "")) : undefined;
    }
  }

  private playerField(player: Player, path: string): Field | undefined {
    const { world } = this.server;
    const [written, key] = split(path);
    const part = written.toLowerCase();
    if (key !== "") {
      if (part === "inventory") return amountIn(player.inventory, world.items, key);
      if (part === "skills") return amountIn(player.skills, world.skills, key);
      return ["keys", "vars", "timevars"].includes(part) ? slotIn(world.saved(part, player), key) : undefined;
    }
    if (part === "name")
      return string(
        () => player.name,
        (name) => (player.name = name),
      );
    if (part !== "x" && part !== "y") return numberIn(player.numbers, part);
    const axis = part === "x" ? "worldX" : "worldY";
    return integer(
      () => tileOf(player.numbers[axis]),
      (tile) => (player.numbers[axis] = Math.imul(tile, TILE)),
    );
  }

  private buildingField(building: Building, path: string): Field | undefined {
    const { world } = this.server;
    const [written, key] = split(path);
    const part = written.toLowerCase();
    if (key !== "") {
      const list = (["stocks", "buyPrices", "sellPrices"] as const).find((name) => name.toLowerCase() === part);
      if (list) return amountIn(building[list], world.items, key);
      return part === "keys" ? slotIn(world.saved(part, building), key) : undefined;
    }
    if (part === "name")
      return string(
        () => building.name,
        (name) => (building.name = name),
      );
    if (part === "owner")
      return string(
        () => building.owner?.name ?? "",
        (name) => (building.owner = world.join(name)),
      );
    return numberIn(building.numbers, part);
  }
}
