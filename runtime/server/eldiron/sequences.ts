import type { Settings } from "./data.js";
import { packet } from "./datum.js";
import { walkToSector } from "./orders.js";
import { nearestTo } from "./region.js";
import { centreOf } from "./terrain.js";
import type { Order, Thing } from "./thing.js";

/** A list of steps from `[[behavior.sequences.NAME.steps]]`, which runs in the background. */
export interface Sequence {
  readonly steps: readonly Settings[];
  index: number;
  paused: boolean;
  /** The order of a `goto` step, or the last tick of a `wait` step, once it has begun. */
  progress?: Order | number;
}

/** The nearest item of that name, or else the one in the sector of that name. */
function itemNamed(self: Thing, name: string): Thing | undefined {
  const items = self.region.touching(self.x, self.z, Infinity).filter(({ kind }) => kind === "item");
  const sector = self.region.terrain.sectorNamed(name);
  const named = items.filter((item) => item.name === name);
  if (named.length > 0 || !sector) return nearestTo(self.x, self.z, named);
  return nearestTo(
    ...centreOf(sector),
    items.filter((item) => item.sector === sector),
  );
}

/** Gives true once the step is over. */
function runStep(self: Thing, sequence: Sequence, step: Settings): boolean {
  const { world } = self;
  const [action, target] = [step.text("action"), step.text("target")];
  if (action === "wait") {
    sequence.progress ??= world.tick + Math.round(step.number("seconds", 1) / world.secondsPerTick);
    return world.tick >= Number(sequence.progress);
  }
  if (action === "goto") {
    const sector = self.region.terrain.sectorNamed(target);
    if (sector && (!sequence.progress || self.order !== sequence.progress))
      self.order = sequence.progress = walkToSector(self, sector, step.number("speed", 1), () => nextStep(sequence));
    return !sector;
  }
  const item = itemNamed(self, target);
  const isWanted =
    action === "use" || (action === "ensure_active" && item?.flag("active") !== step.flag("value", true));
  if (item && isWanted) world.events.post(item, "intent", packet(self.id, self.distanceTo(item), 0, "use"));
  return true;
}

function nextStep(sequence: Sequence): void {
  sequence.index++;
  sequence.progress = undefined;
}

/** Takes one step a tick at most. */
export function advanceSequence(self: Thing, sequence: Sequence): void {
  const step = sequence.steps[sequence.index];
  if (!step) self.sequence = undefined;
  else if (!sequence.paused && runStep(self, sequence, step)) nextStep(sequence);
}

export function pauseSequence(self: Thing): void {
  if (!self.sequence) return;
  self.sequence.paused = true;
  if (self.order === self.sequence.progress) self.order = undefined;
}
