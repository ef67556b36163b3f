import type { Point } from "./data.js";
import type { Region } from "./region.js";
import { centreOf } from "./terrain.js";
import type { Thing } from "./thing.js";

/** Circles that only touch, as those on neighbouring tiles do, do not overlap. */
export const SLACK = 0.01;
/** The edge of every map. */
export const FARTHEST = 10_000;

export const DIRECTIONS: ReadonlyMap<string, Point> = new Map(
  (
    [
      ["north n back", [0, -1]],
      ["south s front", [0, 1]],
      ["east e right", [1, 0]],
      ["west w left", [-1, 0]],
    ] as const
  ).flatMap(([names, direction]) => names.split(" ").map((name) => [name, direction] as const)),
);

export function face(thing: Thing, direction: string): void {
  thing.facing = DIRECTIONS.get(direction.toLowerCase()) ?? thing.facing;
}

export function isObstacle(thing: Thing): boolean {
  return thing.kind === "item" ? thing.blocking : thing.world.charactersBlock && !thing.dead;
}

export function updateSector(thing: Thing, changedRegion = false): void {
  const before = thing.sector;
  const now = thing.region.terrain.sectorAt(thing.x, thing.z);
  if (now === before || thing.kind === "scope") return;
  thing.sector = now;
  thing.store("sector", now?.name ?? "");
  thing.store("sector_id", now?.id ?? 0);
  if (thing.kind !== "character" || (now?.name === before?.name && !changedRegion)) return;
  if (now?.name) thing.world.events.post(thing, "entered", now.name);
  if (before?.name) thing.world.events.post(thing, "left", before.name);
}

/** Tries one step, with its bumps. It gives what was in the way, if anything was. */
export function stepTo(mover: Thing, x: number, z: number): Thing | "wall" | undefined {
  const { region, world } = mover;
  const isOnMap = Math.abs(x) <= FARTHEST && Math.abs(z) <= FARTHEST;
  if (!isOnMap || !region.terrain.isClear(mover.x, mover.z, x, z)) return "wall";
  let obstacle: Thing | undefined;
  for (const other of region.touching(x, z, mover.radius - SLACK)) {
    if (other === mover || other.dead) continue;
    if (other.kind === "character" || other.visible) {
      world.events.post(mover, other.kind === "item" ? "bumped_into_item" : "bumped_into_entity", other.id);
      world.events.post(other, "bumped_by_entity", mover.id);
    }
    // Two that already overlap may still move apart.
    const isCloser = (other.x - x) ** 2 + (other.z - z) ** 2 < (other.x - mover.x) ** 2 + (other.z - mover.z) ** 2;
    if (isCloser && isObstacle(other)) obstacle ??= other;
  }
  if (obstacle) return obstacle;
  region.move(mover, x, z);
  updateSector(mover);
  return undefined;
}

/** Puts a character or a ground item somewhere at once. */
export function relocate(thing: Thing, region: Region, [x, z]: Point): void {
  if (thing.kind === "scope" || thing.holder) return;
  const changedRegion = region !== thing.region;
  thing.region.remove(thing);
  for (const carried of [thing, ...thing.possessions]) carried.region = region;
  region.add(thing, x, z);
  if (changedRegion) thing.order = undefined;
  updateSector(thing, changedRegion);
}

export function teleport(thing: Thing, sectorName: string, regionName: string): void {
  const region = regionName === "" ? thing.region : thing.world.regions.find(({ name }) => name === regionName);
  const sector = region?.terrain.sectorNamed(sectorName);
  if (!region || !sector) return;
  const move = (): void => relocate(thing, region, centreOf(sector));
  if (region === thing.region) move();
  else thing.world.events.afterHandler(move);
}
