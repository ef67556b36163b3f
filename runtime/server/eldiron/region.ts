import { charge, checkCollectionSize } from "../../core/meter.js";
import { flattenState } from "../../core/state.js";
import type { RegionData, Table } from "./data.js";
import { type Datum, datumOf } from "./datum.js";
import { addTo, BUCKET, bucketAt, keyOf, Terrain } from "./terrain.js";
import type { Thing } from "./thing.js";

/** The values behind `world.*` or `region.*`, by dotted path. */
export class Store {
  private readonly values: Map<string, Datum>;

  /** What it lacks is read from `fallback`. */
  constructor(
    defaults: Table = {},
    private readonly fallback?: Store,
  ) {
    this.values = new Map(flattenState(defaults).map(([path, value]) => [path, datumOf(value)]));
  }

  read(path: string): Datum {
    return this.values.get(path) ?? this.fallback?.read(path) ?? 0;
  }

  write(path: string, value: Datum): void {
    checkCollectionSize(this.values.set(path, value).size);
  }
}

/** One map, and an index of the characters and ground items on it. */
export class Region {
  readonly name: string;
  readonly terrain: Terrain;
  readonly store: Store;
  private readonly buckets = new Map<number, Thing[]>();
  private largestRadius = 0.5;

  constructor(
    readonly data: RegionData,
    projectConfig: Store,
  ) {
    this.name = data.name;
    this.terrain = new Terrain(data);
    this.store = new Store(data.config, projectConfig);
  }

  noteRadius(radius: number): void {
    this.largestRadius = Math.max(this.largestRadius, radius);
  }

  add(thing: Thing, x: number, z: number): void {
    thing.x = x;
    thing.z = z;
    this.noteRadius(thing.radius);
    addTo(this.buckets, bucketAt(x, z), thing);
  }

  remove(thing: Thing): void {
    const key = bucketAt(thing.x, thing.z);
    const bucket = this.buckets.get(key);
    const index = bucket?.indexOf(thing) ?? -1;
    if (index >= 0) bucket?.splice(index, 1);
    if (bucket?.length === 0) this.buckets.delete(key);
  }

  move(thing: Thing, x: number, z: number): void {
    if (bucketAt(x, z) !== bucketAt(thing.x, thing.z)) {
      this.remove(thing);
      this.add(thing, x, z);
    }
    thing.x = x;
    thing.z = z;
  }

  /** The things whose own circle reaches into this one. */
  touching(x: number, z: number, radius: number): Thing[] {
    const found: Thing[] = [];
    const reach = radius + this.largestRadius;
    const left = Math.floor((x - reach) / BUCKET);
    const top = Math.floor((z - reach) / BUCKET);
    if ((reach / BUCKET) ** 2 > this.buckets.size) {
      for (const bucket of this.buckets.values()) collect(bucket, x, z, radius, found);
      return found;
    }
    for (let column = left; column * BUCKET <= x + reach; column++) {
      for (let row = top; row * BUCKET <= z + reach; row++) {
        const bucket = this.buckets.get(keyOf(column, row));
        if (bucket) collect(bucket, x, z, radius, found);
      }
    }
    return found;
  }
}

function collect(bucket: readonly Thing[], x: number, z: number, radius: number, found: Thing[]): void {
  charge(bucket.length >> 4);
  for (const thing of bucket) {
    const reach = radius + thing.radius;
    if ((thing.x - x) ** 2 + (thing.z - z) ** 2 < reach * reach && reach > 0) found.push(thing);
  }
}

/** Of equals, the one with the lowest id. */
export function nearestTo(x: number, z: number, things: readonly Thing[]): Thing | undefined {
  let best: Thing | undefined;
  let least = Infinity;
  for (const thing of things) {
    const squared = (thing.x - x) ** 2 + (thing.z - z) ** 2;
    if (squared > least || (squared === least && thing.id > (best?.id ?? 0))) continue;
    best = thing;
    least = squared;
  }
  return best;
}
