import { fail } from "../core/errors.js";
import type { Host } from "../core/host.js";
import { charge, nested } from "../core/meter.js";
import { Clock, TICKS_PER_SECOND } from "./clock.js";
import { keyOf, parsed, split, type Value } from "./values.js";
import { type Building, type Player, World } from "./world.js";

/** Whom and what an event is about. Each run of a handler has its own. */
export interface Context {
  /** Top-level lines have none. */
  player: Player | undefined;
  building: Building;
  readonly target?: Player;
  readonly killer?: Player;
  readonly params: readonly Value[];
}

/** An event that sleeps is a generator of the tenths of a second to wait. */
type Sleeper = Generator<number, unknown, number>;
export type Handler = () => Sleeper | Value | undefined;

/** What starting a handler costs, in steps. */
const EVENT_COST = 20;

/** Runs a script's handlers over a world and a clock. */
export class Server {
  readonly world: World;
  readonly clock = new Clock();
  context: Context;
  private readonly handlers = new Map<string, Map<string, Handler[]>>();
  private readonly timers = new Map<number, number>();
  private lastTimer = 0;

  /** `file` is the entry script. */
  constructor(
    readonly host: Host,
    private readonly file: string,
  ) {
    this.world = new World(host.storage);
    this.context = { player: undefined, building: this.world.firstBuilding, params: [] };
  }

  get player(): Player {
    return this.context.player ?? fail("there is no player here: top-level lines run before anyone has logged in");
  }

  get unixTime(): number {
    return Math.floor(this.host.startTime / 1000 + this.clock.now / TICKS_PER_SECOND);
  }

  on(type: string, selector: string, handler: Handler): void {
    const bySelector = this.handlers.get(keyOf(type)) ?? new Map<string, Handler[]>();
    this.handlers.set(keyOf(type), bySelector);
    if (!bySelector.get(keyOf(selector))?.push(handler)) bySelector.set(keyOf(selector), [handler]);
  }

  /** Runs the handlers that match best. What follows a bar in `value` becomes `$gParam[1]` and so on. */
  raise(type: string, value: string, context: Context): void {
    const [head = "", ...rest] = split(value, "|");
    const bySelector = this.handlers.get(keyOf(type));
    // Older scripts write 0 for an event that has no parameter.
    const selectors = value === "" ? [] : [value, head];
    const exact = selectors.map((selector) => bySelector?.get(keyOf(selector))).find(Boolean);
    const handlers = exact ?? (value === "" ? ["", "0"] : [""]).flatMap((selector) => bySelector?.get(selector) ?? []);
    const params = [
      ...(keyOf(type) === "placeanybuilding" && value !== "" ? [head, ...rest] : rest).map(parsed),
      ...context.params,
    ];
    for (const handler of handlers) {
      charge(EVENT_COST);
      const own = { ...context, params };
      // Too many nested events are the fault of the line that raises one more.
      nested(() =>
        this.attempt(own, () => {
          const result = handler();
          if (typeof result === "object") this.resume(result, own);
        }),
      );
    }
  }

  setTimer(seconds: number, name: string, params: readonly Value[]): number {
    const [id, context] = [++this.lastTimer, { ...this.context, params }];
    const fire = (): void => {
      this.timers.delete(id);
      this.raise("Timer", name, context);
    };
    this.timers.set(id, this.clock.after(seconds * TICKS_PER_SECOND, fire));
    return id;
  }

  killTimer(id: number): void {
    this.clock.cancel(this.timers.get(id) ?? 0);
    this.timers.delete(id);
  }

  within<Result>(context: Context, action: () => Result): Result {
    const outer = this.context;
    this.context = context;
    try {
      return action();
    } finally {
      this.context = outer;
    }
  }

  /** An error ends the one event that it happens in. */
  private attempt(context: Context, action: () => void): void {
    try {
      this.within(context, action);
    } catch (thrown) {
      this.host.report(thrown, this.file, 1);
    }
  }

  private resume(sleeper: Sleeper, context: Context): void {
    const step = sleeper.next(0);
    if (step.done) return;
    try {
      this.clock.after(step.value, () => this.attempt(context, () => this.resume(sleeper, context)));
    } catch (thrown) {
      // The event knows on which line it sleeps.
      sleeper.throw(thrown);
    }
  }
}
