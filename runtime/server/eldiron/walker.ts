import type { Point } from "./data.js";
import { stepTo } from "./movement.js";
import { findPath } from "./paths.js";
import type { Thing } from "./thing.js";

/** Each search that finds no way puts the next one off by this many more ticks. */
const PATIENCE = 16;
/** No step is longer, so that a fast walker cannot jump over a thing. */
const LONGEST_STEP = 0.5;

export type Progress = "moving" | "arrived" | "blocked";

/** Walks a character toward a goal that may move: straight while it can, and by a path when it must. */
export class Walker {
  /** The points to pass, last first. It is empty while the way is straight. */
  private path: Point[] = [];
  private goal: Point | undefined;
  private nextSearch = 0;
  private failures = 0;
  /** Where the last step ended, by which a teleport shows. */
  private x = 0;
  private z = 0;

  constructor(
    private readonly self: Thing,
    private readonly speed: number,
  ) {}

  /** One frame's way, without looking for another if something is in it. */
  straightTo(goal: Point): Progress {
    const { self } = this;
    const { 0: x, 1: z } = goal;
    for (let left = this.stride; left > 0; left -= LONGEST_STEP) {
      const distance = Math.sqrt((x - self.x) ** 2 + (z - self.z) ** 2);
      if (distance < 1e-6) return "arrived";
      const length = Math.min(left, LONGEST_STEP);
      const dx = (x - self.x) / distance;
      const dz = (z - self.z) / distance;
      // A new pair on every frame would be most of what a crowd allocates.
      if (Math.abs(dx - self.facing[0]) + Math.abs(dz - self.facing[1]) > 1e-6) self.facing = [dx, dz];
      const reaches = distance <= length + 1e-6;
      if (stepTo(self, reaches ? x : self.x + dx * length, reaches ? z : self.z + dz * length)) return "blocked";
      if (reaches) return "arrived";
    }
    return "moving";
  }

  /** One frame's way. `quarry` is what stands at the goal, and so is no obstacle to go round. */
  toward(goal: Point, quarry?: Thing): Progress {
    const { self } = this;
    const hasMoved = !this.goal || Math.hypot(goal[0] - this.goal[0], goal[1] - this.goal[1]) > 1;
    if (hasMoved || self.x !== this.x || self.z !== this.z) {
      [this.goal, this.path] = [goal, []];
      if (!self.region.terrain.isClear(self.x, self.z, ...goal)) this.search(goal, quarry);
    }
    const isLastLeg = this.path.length <= 1;
    const progress = this.straightTo(isLastLeg ? goal : (this.path.at(-1) ?? goal));
    if (progress === "arrived") this.path.pop();
    if (progress === "blocked" && !this.search(goal, quarry)) this.sidestep();
    [this.x, this.z] = [self.x, self.z];
    return progress === "arrived" && !isLastLeg ? "moving" : progress;
  }

  private get stride(): number {
    return Math.min(100, this.self.world.stride * this.self.speed * this.speed);
  }

  private search(goal: Point, quarry: Thing | undefined): boolean {
    const { tick, searchAllowance } = this.self.world;
    if (tick < this.nextSearch || searchAllowance <= 0) return false;
    const path = findPath(this.self, goal, quarry);
    this.path = path ?? [];
    this.failures = path ? 0 : this.failures + 1;
    this.nextSearch = tick + (path ? 2 : PATIENCE * this.failures);
    return true;
  }

  /** Slides round a thing that stands between two tiles, which a path cannot see. */
  private sidestep(): void {
    const { self } = this;
    const length = Math.min(this.stride, LONGEST_STEP);
    const [dx, dz] = self.facing;
    const ahead = stepTo(self, self.x + dx * length, self.z + dz * length);
    if (typeof ahead !== "object") return;
    const [awayX, awayZ] = [self.x - ahead.x, self.z - ahead.z];
    const scale = ((awayX * dz - awayZ * dx >= 0 ? 1 : -1) * length) / (Math.hypot(awayX, awayZ) || 1);
    stepTo(self, self.x - awayZ * scale, self.z + awayX * scale);
  }
}
