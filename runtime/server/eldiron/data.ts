// A game as the compiler hands it over, or as a scenario describes it.
import { isRecord } from "../../core/state.js";
import type { Datum } from "./datum.js";
import type { Thing } from "./thing.js";

export type Table = Readonly<Record<string, unknown>>;
export type Point = readonly [x: number, z: number];

/** One thing's run of a script. */
export interface Controller {
  /** Runs the top level. */
  begin(): void;
  readonly event: ((name: string, value: Datum) => unknown) | undefined;
  find(name: string): ((...args: Datum[]) => Datum) | undefined;
}

export interface Program {
  readonly file: string;
  /** Later versions of Eldiron renamed `take_damage`. */
  readonly damageEvent: string;
  instantiate(self: Thing): Controller;
}

export type Formula = (read: (name: string) => number) => number;

/** `script` is a place in the game's list of programs. */
export interface Template {
  readonly name: string;
  readonly script?: number;
  readonly data: Table;
  /** The attributes that stay whole numbers. */
  readonly integers: readonly string[];
}

export interface Placement {
  readonly template: number;
  readonly position: Point;
  readonly facing?: Point;
  readonly script?: number;
}

export interface Sector {
  readonly id: number;
  readonly name: string;
  readonly points: readonly Point[];
  readonly layer?: number;
  readonly tile?: string;
  readonly wall?: boolean;
  readonly item?: string;
}

export interface Line {
  readonly name: string;
  readonly from: Point;
  readonly to: Point;
  readonly wall: boolean;
}

export interface RegionData {
  readonly name: string;
  readonly script?: number;
  readonly config: Table;
  readonly characters: readonly Placement[];
  readonly items: readonly Placement[];
  readonly sectors: readonly Sector[];
  readonly lines: readonly Line[];
}

export interface ScreenSector extends Sector {
  readonly activeTile?: string;
  readonly data: Table;
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** RGBA, in base 64. */
  readonly pixels: string;
}

export interface Pose {
  readonly avatar: string;
  readonly animation: string;
  readonly perspective: string;
  readonly frames: readonly Picture[];
}

export interface WorldData {
  readonly config: Table;
  readonly rules: Table;
  readonly locales: Table;
  readonly startMinute: number;
  readonly script?: number;
  readonly characters: readonly Template[];
  readonly items: readonly Template[];
  readonly regions: readonly RegionData[];
  readonly screen: readonly ScreenSector[];
  readonly tiles: readonly { readonly id: string; readonly alias: string; readonly picture?: Picture }[];
  readonly poses: readonly Pose[];
}

export interface Game {
  readonly file: string;
  readonly data: WorldData;
  readonly programs: readonly Program[];
  /** By their text. */
  readonly formulas: ReadonlyMap<string, Formula>;
}

/** Reads TOML by type. What is missing, or of another type, gives the default. */
export class Settings {
  readonly values: Table;

  constructor(values: unknown) {
    this.values = isRecord(values) ? values : {};
  }

  get(key: string): unknown {
    return Object.hasOwn(this.values, key) ? this.values[key] : undefined;
  }

  table(...path: readonly string[]): Settings {
    return path.reduce<Settings>((table, key) => new Settings(table.get(key)), this);
  }

  tables(key: string): Settings[] {
    const list = this.get(key);
    return Array.isArray(list) ? list.map((entry) => new Settings(entry)) : [];
  }

  text(key: string, otherwise = ""): string {
    const value = this.get(key);
    return typeof value === "string" ? value : otherwise;
  }

  texts(key: string): string[] {
    return textsIn(this.get(key));
  }

  number(key: string, otherwise: number): number {
    const value = this.get(key);
    return typeof value === "number" && Number.isFinite(value) ? value : otherwise;
  }

  flag(key: string, otherwise = false): boolean {
    const value = this.get(key);
    return typeof value === "boolean" ? value : otherwise;
  }
}

/** A list of strings, for which one string may stand. */
export function textsIn(value: unknown): string[] {
  return [value].flat().filter((entry) => typeof entry === "string");
}
