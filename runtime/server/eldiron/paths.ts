import type { Point } from "./data.js";
import { isObstacle, SLACK } from "./movement.js";
import { keyOf } from "./terrain.js";
import type { Thing } from "./thing.js";

interface Node {
  readonly x: number;
  readonly z: number;
  readonly cost: number;
  readonly from: Node | undefined;
}

/** A search gives up after this many tiles. */
const MOST_TILES = 20_000;
/** The detour that is worth making round a blocking thing. With no shorter one, the path goes through, as at a door. */
const OBSTACLE_COST = 40;
const NEIGHBOURS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function isOccupied(walker: Thing, x: number, z: number, ignored: Thing | undefined): boolean {
  return walker.region
    .touching(x, z, walker.radius - SLACK)
    .some((other) => other !== walker && other !== ignored && isObstacle(other));
}

/**
 * A* over the centres of tiles. It gives the points to pass, last first, or `undefined` if walls allow no way.
 * Costs are whole numbers, so the open set is a list of stacks by estimate, which needs no heap.
 */
export function findPath(walker: Thing, [goalX, goalZ]: Point, ignored?: Thing): Point[] | undefined {
  const { terrain } = walker.region;
  const remaining = (x: number, z: number): number =>
    Math.abs(Math.floor(x) - Math.floor(goalX)) + Math.abs(Math.floor(z) - Math.floor(goalZ));
  const least = remaining(walker.x, walker.z);
  const open: (Node[] | undefined)[] = [[{ x: walker.x, z: walker.z, cost: 0, from: undefined }]];
  const closed = new Set<number>();

  for (let detour = 0; detour < open.length && closed.size < MOST_TILES;) {
    const node = open[detour]?.pop();
    if (!node) {
      detour++;
      continue;
    }
    const key = keyOf(Math.floor(node.x), Math.floor(node.z));
    if (closed.has(key)) continue;
    closed.add(key);
    walker.world.searchAllowance--;
    if (remaining(node.x, node.z) <= 1 && terrain.isClear(node.x, node.z, goalX, goalZ)) {
      const path: Point[] = [[goalX, goalZ]];
      for (let at = node; at.from; at = at.from) path.push([at.x, at.z]);
      return path;
    }
    for (const [dx, dz] of NEIGHBOURS) {
      const [x, z] = [Math.floor(node.x) + dx + 0.5, Math.floor(node.z) + dz + 0.5];
      if (closed.has(keyOf(Math.floor(x), Math.floor(z))) || !terrain.isClear(node.x, node.z, x, z)) continue;
      const cost = node.cost + 1 + (isOccupied(walker, x, z, ignored) ? OBSTACLE_COST : 0);
      (open[cost + remaining(x, z) - least] ??= []).push({ x, z, cost, from: node });
    }
  }
  return undefined;
}
