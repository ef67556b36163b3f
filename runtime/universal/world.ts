import type { Storage } from "../core/api.js";
import { chargeLength, checkCollectionSize } from "../core/meter.js";
import { keyOf, parsed, Table, type Value } from "./values.js";

/** The side of a map tile, in centimetres. */
export const TILE = 1000;

/** Names with numbers from 1. Any name is valid, and gets the next number when it is first met. */
export class Catalogue {
  private readonly names = new Map<number, string>();
  private readonly numbers = new Map<string, number>();

  numberOf(given: Value): number {
    const name = typeof given === "string" ? parsed(given) : given;
    if (typeof name === "number") return name;
    let number = this.numbers.get(keyOf(name));
    if (number === undefined) {
      checkCollectionSize((number = this.names.size + 1));
      this.numbers.set(keyOf(name), number);
      this.names.set(number, name);
    }
    return number;
  }

  get all(): string[] {
    return [...this.names.values()];
  }

  nameOf(number: number): string {
    return this.names.get(number) ?? "";
  }
}

/** Amounts by the number of an item or skill. It keeps none that is 0. */
export class Amounts extends Map<number, number> {
  of(number: number): number {
    return this.get(number) ?? 0;
  }

  put(number: number, amount: number): void {
    if (amount > 0) checkCollectionSize(this.set(number, amount | 0).size);
    else this.delete(number);
  }

  get total(): number {
    chargeLength(this.size);
    return [...this.values()].reduce((sum, amount) => (sum + amount) | 0, 0);
  }
}

/** A player's numbers, at their starting values. */
export const PLAYER_NUMBERS = {
  team: 0,
  level: 1,
  kudos: 0,
  family: 0,
  cash: 0,
  vehicle: 0,
  fuel: 63,
  age: 18,
  following: 0,
  numFollowers: 0,
  kills: 0,
  deaths: 0,
  robocrowKills: 0,
  robocrowDeaths: 0,
  health: 100,
  maxHealth: 100,
  hunger: 0,
  thirst: 0,
  worldX: 0,
  worldY: 0,
  taskItem1: 0,
  online: 1,
  capacity: 0x7fffffff,
};
export const BUILDING_NUMBERS = { type: 0, worldX: 0, worldY: 0, capacity: 1000 };

export class Player {
  readonly numbers = { ...PLAYER_NUMBERS };
  readonly inventory = new Amounts();
  readonly skills = new Amounts();

  constructor(
    readonly id: number,
    public name: string,
  ) {}
}

export class Building {
  readonly numbers = { ...BUILDING_NUMBERS };
  readonly stocks = new Amounts();
  readonly buyPrices = new Amounts();
  readonly sellPrices = new Amounts();

  constructor(
    readonly id: number,
    public name: string,
    public owner: Player | undefined,
  ) {}
}

interface Placed {
  readonly id: number;
  readonly numbers: { readonly worldX: number; readonly worldY: number };
}

/** The number of whichever is nearest, or 0. */
export function nearest(things: readonly Placed[], x: number, y: number): number {
  const distance = ({ numbers }: Placed): number => Math.hypot(numbers.worldX - x, numbers.worldY - y);
  chargeLength(things.length);
  return things.reduce((best, thing) => (best && distance(best) <= distance(thing) ? best : thing), things[0])?.id ?? 0;
}

export function tileOf(world: number): number {
  return Math.floor(world / TILE);
}

/** The little of a game world that scripts are run against. A player's or building's number is its place in the list, from 1. */
export class World {
  readonly firstPlayer = new Player(1, "Player");
  readonly firstBuilding = new Building(1, "Building", this.firstPlayer);
  readonly players = [this.firstPlayer];
  readonly buildings = [this.firstBuilding];
  readonly items = new Catalogue();
  readonly skills = new Catalogue();
  /** What a scenario gives for names that are not modelled. */
  readonly answers = new Table();
  private readonly tables = new Map<string, Table>();

  constructor(private readonly storage: Storage) {}

  get online(): Player[] {
    return this.players.filter(({ numbers }) => numbers.online !== 0);
  }

  /** By number or by name. */
  player(who: Value): Player | undefined {
    if (typeof who === "number") return this.players[who - 1];
    const wanted = keyOf(who);
    return this.players.find(({ name }) => name.toLowerCase() === wanted);
  }

  /** Like `player`, but a new name joins the world. */
  join(name: string): Player {
    const player = this.player(name) ?? new Player(this.players.length + 1, name);
    this.players[player.id - 1] = player;
    return player;
  }

  buildingsWhere(fits: (building: Building) => boolean): Building[] {
    chargeLength(this.buildings.length);
    return this.buildings.filter(fits);
  }

  buildingAt(x: number, y: number): Building | undefined {
    return this.buildingsWhere(
      ({ numbers }) => tileOf(numbers.worldX) === tileOf(x) && tileOf(numbers.worldY) === tileOf(y),
    )[0];
  }

  build(name: string, owner: Player | undefined): Building {
    const building = new Building(this.buildings.length + 1, name, owner);
    checkCollectionSize(this.buildings.push(building));
    return building;
  }

  /** A set of saved values of a player, a building or the server. It lives in the host's storage. */
  saved(set: string, owner?: Player | Building): Table {
    const whose =
      owner instanceof Player ? `player/${owner.name.toLowerCase()}` : owner ? `building/${owner.id}` : "server";
    const path = `universal/${whose}/${set}`;
    let table = this.tables.get(path);
    if (!table) this.tables.set(path, (table = new Table(this.storage.valuesOf(path), () => this.storage.changed())));
    return table;
  }
}
