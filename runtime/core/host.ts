import type { ActionEntry, Limits, Scene, StartOptions, Storage, StoredValue, TraceEntry, Value } from "./api.js";
import { CellGrid } from "./cells.js";
import { HostFailure, InputError, locate, type ScriptError } from "./errors.js";
import { chargeTrace, DEFAULT_LIMITS, withBudget } from "./meter.js";
import { seededRandom } from "./random.js";

/** Noon on 15 June 2026, UTC: an ordinary day, on which no script shows a holiday theme. */
const DEFAULT_START_TIME = Date.UTC(2026, 5, 15, 12);
export const DEFAULT_SCREEN = { width: 80, height: 27 };

/** A library's state for one run. */
export type LibraryFactory<Instance> = (host: Host) => Instance;

/** A library's part in the run, whatever the script's language. `receive` and `afterTick` run on the script's budget. */
export interface Attachment {
  /** Gives true if the event was the library's own, which keeps it from the script. */
  receive?(event: string, value: unknown): boolean;
  afterTick?(): void;
  /** Adds to the scene, when that is read. */
  draw?(): Scene | undefined;
  /** Fills the cleared cells when they are read, for a language that has no frames of its own. */
  paint?(): void;
  getState?(name: string): Value | undefined;
}

export function memoryStorage(): Storage {
  const files = new Map<string, Map<string, StoredValue>>();
  return {
    valuesOf(file) {
      const values = files.get(file) ?? new Map<string, StoredValue>();
      files.set(file, values);
      return values;
    },
    changed() {},
  };
}

/** One run's link to the outside: time, randomness, the trace, the screen and the budget. All languages share it. */
export class Host {
  tick = 0;
  halted = false;
  /** Set by the language, for libraries that count in seconds. */
  ticksPerSecond = 1;
  readonly random: () => number;
  readonly startTime: number;
  readonly limits: Limits;
  readonly storage: Storage;
  readonly screen = new CellGrid(DEFAULT_SCREEN.width, DEFAULT_SCREEN.height);
  readonly attachments: Attachment[] = [];
  /** Hands an event to the script's own kind of handler. */
  raise: (event: string, value: unknown) => void = () => {};
  private readonly onTrace: StartOptions["onTrace"];
  private readonly libraries = new Map<LibraryFactory<unknown>, unknown>();

  /** `platformLimits` are a language's own defaults. */
  constructor(options: StartOptions, platformLimits: Partial<Limits> = {}) {
    this.random = seededRandom(options.seed ?? 0);
    this.startTime = options.startTime ?? DEFAULT_START_TIME;
    this.limits = Object.assign({}, DEFAULT_LIMITS, platformLimits, options.limits);
    this.storage = options.storage ?? memoryStorage();
    this.onTrace = options.onTrace;
    for (const [name, limit] of Object.entries(this.limits)) {
      if (name !== "memory" && !Object.hasOwn(DEFAULT_LIMITS, name))
        throw new InputError(`there is no limit named \`${name}\``);
      if (!(limit > 0)) throw new InputError(`the limit \`${name}\` must be a number above 0`);
    }
  }

  /** The run's one instance of a library, made on first use. */
  use<Instance>(library: LibraryFactory<Instance>): Instance {
    if (!this.libraries.has(library)) this.libraries.set(library, library(this));
    return this.libraries.get(library) as Instance;
  }

  output(text: string): void {
    chargeTrace(text.length);
    this.emit({ tick: this.tick, type: "output", text });
  }

  action(type: ActionEntry["type"], op: string, args: readonly string[]): void {
    chargeTrace(args.reduce((sum, arg) => sum + arg.length, 0));
    this.emit({ tick: this.tick, type, op, args });
  }

  /** Traces an error that the script survives. One that halts it is thrown on, to the enclosing `run`. */
  report(thrown: unknown, file: string, line: number): void {
    const error = locate(thrown, file, line);
    if (error.halts) throw error;
    this.traceError(error);
    try {
      chargeTrace(error.reason.length);
    } catch (spent) {
      throw locate(spent, error.file, error.line);
    }
  }

  /** Runs script code on a fresh budget. An error that ends it is traced, and then given back. */
  run(file: string, action: () => void): ScriptError | undefined {
    this.halted = false;
    try {
      try {
        withBudget(this.limits, action);
        return undefined;
      } catch (thrown) {
        const error = locate(thrown, file, 1);
        this.halted = error.halts;
        this.traceError(error);
        return error;
      }
    } catch (thrown) {
      throw thrown instanceof HostFailure ? thrown.cause : thrown;
    }
  }

  /** Like `run`, for a call from JavaScript: it gives the result, or throws the error. */
  call<Result>(file: string, action: () => Result): Result {
    let result: Result | undefined;
    const error = this.run(file, () => (result = action()));
    if (error) throw error;
    return result as Result;
  }

  emit(entry: TraceEntry): void {
    try {
      this.onTrace?.(entry);
    } catch (cause) {
      throw new HostFailure("onTrace failed", { cause });
    }
  }

  private traceError({ internal, reason, file, line }: ScriptError): void {
    this.emit({
      tick: this.tick,
      type: "error",
      phase: internal ? "internal" : "runtime",
      message: reason,
      file,
      line,
    });
  }
}
