import { ScriptError } from "../core/errors.js";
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
  private wait: { readonly milliseconds: number; readonly since: number } | undefined;

  /** How many are waiting. */
  get pending(): number {
    return this.dueTicks.size;
  }

  /** A host that runs the clock until nothing waits gives the whole of that one budget of time. */
  limitWait(milliseconds: number | undefined): void {
    this.wait = milliseconds === undefined ? undefined : { milliseconds, since: Date.now() };
  }

  /** Gives an id for `cancel`. Nothing runs before the next tick. */
  after(ticks: number, action: () => void): number {
    charge(WAIT_COST);
    this.checkWait(1);
    checkCollectionSize(this.pending + 1);
    const [id, due] = [++this.lastId, this.now + Math.max(1, ticks)];
    this.byTick.set(due, (this.byTick.get(due) ?? new Map<number, () => void>()).set(id, action));
    this.dueTicks.set(id, due);
    return id;
  }

  cancel(id: number): void {
    const tick = this.dueTicks.get(id) ?? -1;
    const due = this.byTick.get(tick);
    if (due?.delete(id) && due.size === 0) this.byTick.delete(tick);
    this.dueTicks.delete(id);
  }

  advance(): void {
    const due = this.byTick.get(++this.now);
    if (!due) return;
    try {
      // A line that sets one more wait is the better place to stop at, so it gets the first chance.
      this.checkWait(1.2);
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

  private checkWait(share: number): void {
    if (!this.wait || Date.now() - this.wait.since <= this.wait.milliseconds * share) return;
    const error = new ScriptError(
      `stopped after ${this.wait.milliseconds} ms of waking events and timers; is this an endless loop?`,
    );
    error.halts = true;
    throw error;
  }
}
