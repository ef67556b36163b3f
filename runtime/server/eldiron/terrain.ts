import { charge, chargeLength } from "../../core/meter.js";
import type { Point, RegionData, Sector } from "./data.js";

type Wall = readonly [from: Point, to: Point];

/** The side of the squares by which things, walls and sectors are indexed. */
export const BUCKET = 4;
/** A sector that covers more buckets than this is searched without the index. */
const MOST_BUCKETS = 1024;
const MARGIN = 1e-6;

/** One small integer for a pair of them. */
export function keyOf(column: number, row: number): number {
  return ((column & 0x7fff) << 15) | (row & 0x7fff);
}

export function bucketAt(x: number, z: number): number {
  return keyOf(Math.floor(x / BUCKET), Math.floor(z / BUCKET));
}

export function addTo<Entry>(index: Map<number, Entry[]>, key: number, entry: Entry): void {
  const entries = index.get(key);
  if (entries) entries.push(entry);
  else index.set(key, [entry]);
}

export function centreOf({ points }: Sector): Point {
  const mean = (axis: 0 | 1): number => points.reduce((sum, point) => sum + point[axis], 0) / (points.length || 1);
  return [mean(0), mean(1)];
}

export function boundsOf({ points }: Sector): [left: number, top: number, right: number, bottom: number] {
  const extreme = (pick: (a: number, b: number) => number, axis: 0 | 1): number =>
    points.reduce((best, point) => pick(best, point[axis]), points[0]?.[axis] ?? 0);
  return [extreme(Math.min, 0), extreme(Math.min, 1), extreme(Math.max, 0), extreme(Math.max, 1)];
}

export function contains({ points }: Sector, x: number, z: number): boolean {
  chargeLength(points.length);
  let inside = false;
  let before = points.at(-1) ?? [0, 0];
  for (const point of points) {
    const straddles = point[1] > z !== before[1] > z;
    if (straddles && x < point[0] + ((before[0] - point[0]) * (z - point[1])) / (before[1] - point[1]))
      inside = !inside;
    before = point;
  }
  return inside;
}

/** Whether `test` holds for any bucket that a segment touches. */
function someBucketAlong(ax: number, az: number, bx: number, bz: number, test: (key: number) => boolean): boolean {
  const left = Math.min(ax, bx);
  const right = Math.max(ax, bx);
  const slope = (bz - az) / (bx - ax);
  for (let column = Math.floor((left - MARGIN) / BUCKET); column * BUCKET <= right + MARGIN; column++) {
    const from = ax === bx ? az : az + (Math.min(right, Math.max(left, column * BUCKET)) - ax) * slope;
    const to = ax === bx ? bz : az + (Math.max(left, Math.min(right, (column + 1) * BUCKET)) - ax) * slope;
    for (
      let row = Math.floor((Math.min(from, to) - MARGIN) / BUCKET);
      row * BUCKET <= Math.max(from, to) + MARGIN;
      row++
    )
      if (test(keyOf(column, row))) return true;
  }
  return false;
}

/** Touching a wall counts, except at the start, so that what was placed on one can leave it. */
function crosses([from, to]: Wall, ax: number, az: number, bx: number, bz: number): boolean {
  const wallX = to[0] - from[0];
  const wallZ = to[1] - from[1];
  const turn = (bx - ax) * wallZ - (bz - az) * wallX;
  const alongMove = ((from[0] - ax) * wallZ - (from[1] - az) * wallX) / turn;
  const alongWall = ((from[0] - ax) * (bz - az) - (from[1] - az) * (bx - ax)) / turn;
  return alongMove > 0 && alongMove <= 1 + MARGIN && alongWall >= -MARGIN && alongWall <= 1 + MARGIN;
}

/** What never changes in a region: its sectors and walls. */
export class Terrain {
  /** In the order in which they claim a point: those without a layer come first. */
  private readonly ranked: readonly Sector[];
  private readonly ranks = new Map<number, number[]>();
  private readonly largeRanks: number[] = [];
  private readonly walls = new Map<number, Wall[]>();
  private readonly names = new Map<string, Sector>();

  constructor({ sectors, lines }: RegionData) {
    this.ranked = sectors.toSorted((a, b) => Number(a.layer !== undefined) - Number(b.layer !== undefined));
    this.ranked.forEach((sector, rank) => this.indexSector(sector, rank));
    for (const sector of sectors.toReversed()) if (sector.name !== "") this.names.set(sector.name, sector);
    for (const { from, to, wall } of lines) if (wall) this.indexWall(from, to);
    for (const { points, wall } of sectors)
      if (wall) points.forEach((point, index) => this.indexWall(points.at(index - 1) ?? point, point));
  }

  sectorNamed(name: string): Sector | undefined {
    return this.names.get(name);
  }

  sectorAt(x: number, z: number): Sector | undefined {
    return this.ranked[
      Math.min(this.firstAt(this.ranks.get(bucketAt(x, z)), x, z), this.firstAt(this.largeRanks, x, z))
    ];
  }

  isSolid(x: number, z: number): boolean {
    const near = [...(this.ranks.get(bucketAt(x, z)) ?? []), ...this.largeRanks].flatMap(
      (rank) => this.ranked[rank] ?? [],
    );
    return near.some((sector) => sector.wall && contains(sector, x, z));
  }

  /** Whether no wall stands between two points. */
  isClear(ax: number, az: number, bx: number, bz: number): boolean {
    if (this.walls.size === 0) return true;
    charge((Math.abs(bx - ax) + Math.abs(bz - az)) >> 2);
    return !someBucketAlong(ax, az, bx, bz, (key) => {
      const walls = this.walls.get(key);
      if (!walls) return false;
      chargeLength(walls.length);
      return walls.some((wall) => crosses(wall, ax, az, bx, bz));
    });
  }

  private firstAt(ranks: readonly number[] | undefined, x: number, z: number): number {
    chargeLength(ranks?.length ?? 0);
    for (const rank of ranks ?? []) {
      const sector = this.ranked[rank];
      if (sector && contains(sector, x, z)) return rank;
    }
    return this.ranked.length;
  }

  private indexSector(sector: Sector, rank: number): void {
    const [left = 0, top = 0, right = 0, bottom = 0] = boundsOf(sector).map((edge) => Math.floor(edge / BUCKET));
    if ((right - left + 1) * (bottom - top + 1) > MOST_BUCKETS) return void this.largeRanks.push(rank);
    charge((right - left + 1) * (bottom - top + 1));
    for (let column = left; column <= right; column++)
      for (let row = top; row <= bottom; row++) addTo(this.ranks, keyOf(column, row), rank);
  }

  private indexWall(from: Point, to: Point): void {
    const wall: Wall = [from, to];
    someBucketAlong(...from, ...to, (key) => (charge(1), addTo(this.walls, key, wall), false));
  }
}
