import { checkCollectionSize } from "../../core/meter.js";
import { type Datum, textOf } from "./datum.js";
import { tell } from "./messages.js";
import type { Thing } from "./thing.js";
import type { World } from "./world.js";

interface Event {
  readonly to: Thing;
  readonly life: number;
  readonly name: string;
  readonly value: Datum;
  /** Wraps the delivery, for what must happen before and after the handler. */
  readonly around?: (deliver: () => void) => void;
}

const ONCE_A_TICK = new Set([
  "intent",
  "bumped_into_entity",
  "bumped_into_item",
  "bumped_by_entity",
  "proximity_warning",
]);
const KINDS = ["character", "item", "scope"] as const;

export function isBlocked({ blocked, world }: Thing, name: string, verb?: string): boolean {
  if (blocked.size === 0) return false;
  return Math.max(blocked.get(name) ?? -1, blocked.get(`${name}:${verb}`) ?? -1) >= world.tick;
}

/** Queues and timers. A command never calls a script itself, so no handler runs inside another. */
export class Events {
  private readonly queues: Record<Thing["kind"], Event[]> = { character: [], item: [], scope: [] };
  private readonly timers = new Map<number, Event[]>();
  private timerCount = 0;
  private readonly deferred: (() => void)[] = [];

  constructor(private readonly world: World) {}

  post(to: Thing, name: string, value: Datum = 0, around?: Event["around"]): void {
    if (!to.controller?.event && !around) return;
    if (ONCE_A_TICK.has(name)) {
      if (to.lastSent.get(name) === this.world.tick) return this.drop(to, name);
      to.lastSent.set(name, this.world.tick);
    }
    checkCollectionSize(this.queues[to.kind].push({ to, life: to.life, name, value, around }));
  }

  schedule(to: Thing, name: string, delay: number): void {
    checkCollectionSize(this.timerCount + 1);
    this.timerCount++;
    const due = this.world.tick + Math.max(1, delay);
    const timers = this.timers.get(due) ?? [];
    timers.push({ to, life: to.life, name, value: 0 });
    this.timers.set(due, timers);
  }

  runTimers(): void {
    const due = this.timers.get(this.world.tick);
    if (!due) return;
    this.timers.delete(this.world.tick);
    this.timerCount -= due.length;
    for (const kind of KINDS) {
      for (const event of due) if (event.to.kind === kind && isAlive(event)) this.deliver(event.to, event.name, 0);
    }
  }

  /** Takes each queue whole, so what a handler adds to its own queue waits for the next frame. */
  runQueues(): void {
    this.runDeferred();
    for (const kind of KINDS) {
      if (this.queues[kind].length === 0) continue;
      for (const event of this.queues[kind].splice(0)) {
        const { to, name, value, around } = event;
        if (!isAlive(event)) continue;
        if (isBlocked(to, name, textOf(value))) this.drop(to, name);
        else if (around) around(() => this.deliver(to, name, value));
        else this.deliver(to, name, value);
      }
    }
  }

  /** Calls a handler now. Its error ends this event alone. */
  deliver(to: Thing, name: string, value: Datum): void {
    try {
      to.controller?.event?.(name, value);
    } catch (error) {
      this.world.host.report(error, to.program?.file ?? this.world.game.file, 1);
    }
    if (this.deferred.length > 0) this.runDeferred();
  }

  afterHandler(action: () => void): void {
    checkCollectionSize(this.deferred.push(action));
  }

  runDeferred(): void {
    if (this.deferred.length > 0) for (const action of this.deferred.splice(0)) action();
  }

  private drop(to: Thing, name: string): void {
    if (name === "intent") tell(to, "{system.cant_do_that_yet}", "warning");
  }
}

function isAlive({ to, life, name }: Event): boolean {
  return life === to.life && (!to.dead || name === "death");
}
