// A character has one movement order at a time. Each of these makes one.
import { attack, setTarget } from "./combat.js";
import { type Point, type Sector, textsIn } from "./data.js";
import { SLACK } from "./movement.js";
import { centreOf, contains } from "./terrain.js";
import type { Order, Thing } from "./thing.js";
import { Walker } from "./walker.js";

const ATTACK_RANGE = 1;
const DEFAULT_LEASH = 5;
const TRIES_PER_WANDER = 8;

export function walkToSector(self: Thing, sector: Sector, speed: number, onArrival?: () => void): Order {
  const [walker, centre] = [new Walker(self, speed), centreOf(sector)];
  return () => {
    const progress = walker.toward(centre);
    // Someone else may be standing on the centre.
    const isAsNearAsCanBe = progress === "blocked" && Math.hypot(self.x - centre[0], self.z - centre[1]) < 1.5;
    if (progress !== "arrived" && !isAsNearAsCanBe) return true;
    self.world.events.post(self, "arrived", sector.name);
    onArrival?.();
    return false;
  };
}

/** Whether two are within a range, or as near as their bodies let them come, with no wall between. */
function isInReach(self: Thing, other: Thing, range: number, isBlocked: boolean): boolean {
  const reach = isBlocked ? Math.max(range, self.radius + other.radius + 0.5) : range + SLACK;
  return self.distanceTo(other) <= reach && self.region.terrain.isClear(self.x, self.z, other.x, other.z);
}

/** Gives a function that walks one frame toward another thing, and says whether it is in reach. */
export function pursuit(self: Thing, other: Thing, range: number, speed: number): () => boolean {
  const walker = new Walker(self, speed);
  return () =>
    isInReach(self, other, range, false) ||
    isInReach(self, other, range, walker.toward([other.x, other.z], other) === "blocked");
}

export function closeIn(self: Thing, other: Thing, radius: number, speed: number): Order {
  const pursue = pursuit(self, other, radius, speed);
  return () => {
    if (other.region !== self.region) return false;
    if (!pursue()) return true;
    self.world.events.post(self, "closed_in", other.id);
    return false;
  };
}

export function followAndAttack(self: Thing, victim: Thing, speed: number): Order {
  const { events, ticksPerMinute } = self.world;
  const pursue = pursuit(self, victim, ATTACK_RANGE, speed);
  setTarget(self, victim.id);
  return () => {
    const isLost = victim.dead || !victim.visible || victim.region !== self.region;
    if (isLost || self.distanceTo(victim) > Math.max(self.tracking ?? DEFAULT_LEASH, 1.5) + 1) {
      events.post(self, "engagement_over", isLost ? "lost" : "too_far");
      return false;
    }
    if (pursue() && self.useUp("attack", ticksPerMinute)) attack(self, victim);
    return true;
  };
}

export function patrol(self: Thing, waitMinutes: number, speed: number): Order | undefined {
  const { world } = self;
  const points = textsIn(self.attributes.get("route"))
    .flatMap((name) => self.region.data.lines.filter((line) => line.name === name))
    .flatMap(({ from, to }) => [from, to])
    .filter(([x, z], index, all) => x !== all[index - 1]?.[0] || z !== all[index - 1]?.[1]);
  if (points.length > 1 && String(points[0]) === String(points.at(-1))) points.pop();
  if (points.length === 0) return undefined;
  const stops = self.text("route_mode") === "pingpong" ? [...points, ...points.slice(1, -1).toReversed()] : points;
  const distances = points.map(([x, z]) => Math.hypot(x - self.x, z - self.z));
  let next = distances.indexOf(distances.reduce((a, b) => Math.min(a, b)));
  let walker = new Walker(self, speed);
  let wakes = 0;
  return () => {
    const stop = stops[next];
    if (!stop || world.tick < wakes || walker.toward(stop) !== "arrived") return true;
    next = (next + 1) % stops.length;
    walker = new Walker(self, speed);
    wakes = world.tick + world.delayOf(waitMinutes);
    return true;
  };
}

export function wander(self: Thing, distance: number, speed: number, maxSleep: number, home?: Sector): Order {
  const { world } = self;
  const { random } = world.host;
  const walker = new Walker(self, speed);
  let goal: Point | undefined;
  let wakes = 0;

  function pickGoal(): Point | undefined {
    for (let tries = 0; tries < TRIES_PER_WANDER; tries++) {
      const [angle, length] = [random() * 2 * Math.PI, distance * (0.5 + random() / 2)];
      const [x, z] = [self.x + Math.cos(angle) * length, self.z + Math.sin(angle) * length];
      if ((!home || contains(home, x, z)) && self.region.terrain.isClear(self.x, self.z, x, z)) return [x, z];
    }
    return undefined;
  }

  return () => {
    if (world.tick < wakes) return true;
    goal ??= pickGoal();
    if (goal && walker.straightTo(goal) === "moving") return true;
    goal = undefined;
    wakes = world.tick + Math.max(1, world.delayOf((maxSleep * (1 + random())) / 2));
    return true;
  };
}
