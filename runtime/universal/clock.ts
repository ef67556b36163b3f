import { charge, checkCollectionSize } from "../core/meter.js";

export const TICKS_PER_SECOND = 10;
/** What it costs to keep something waiting, in steps. */
const WAIT_COST = 50;

/** Sleeping events and timers. Those due at the same tick run in the order in which they were set. */
export class Clock {
  /** In tenths of a second. */
  now = 0;
  private readonly byTick = new Map<number, Map<number, () => void>>();
  private readonly dueTicks = new Map<number, number>();
  private lastId = 0;

  /** How many are waiting. */
  get pending(): number {
    return this.dueTicks.size;
  }

  /** Gives an id for `cancel`. Nothing runs before the next tick. */
  after(ticks: number, action: () => void): number {
    charge(WAIT_COST);
    checkCollectionSize(this.pending + 1);
    const [id, due] = [++this.lastId, this.now + Math.max(1, ticks)];
    this.byTick.set(due, (this.byTick.get(due) ?? new Map<number, () => void>()).set(id, action));
    this.dueTicks.set(id, due);
    return id;
  }

  cancel(id: number): void {
    this.byTick.get(this.dueTicks.get(id) ?? -1)?.delete(id);
    this.dueTicks.delete(id);
  }

  advance(): void {
    const due = this.byTick.get(++this.now);
    if (!due) return;
    try {
      for (const [id, action] of due) {
        this.cancel(id);
        action();
      }
    } finally {
      // If the budget has run out, what is left goes first on the next tick.
      this.byTick.delete(this.now);
      for (const id of due.keys()) this.dueTicks.set(id, this.now + 1);
      if (due.size > 0) this.byTick.set(this.now + 1, new Map([...due, ...(this.byTick.get(this.now + 1) ?? [])]));
    }
  }
}
