import { InputError } from "../../core/errors.js";
import type { Host } from "../../core/host.js";
import { bigNumber } from "../natives/big-number.js";
import { float, type Value } from "../values.js";
import { DEFAULT_ANSWERS, DEFAULT_VALUES } from "./defaults.js";

export const FRAMES_PER_SECOND = 30;
const LARGEST_SCREEN = 500;

/** The values that compiled code reads, by their names in the signature table. A float is a plain number here. */
export type StateValues = Record<string, Value>;

function now({ startTime, tick }: Host): Date {
  return new Date(startTime + Math.floor((tick * 1000) / FRAMES_PER_SECOND));
}

const CLOCK: Readonly<Record<string, (date: Date) => number>> = {
  year: (date) => date.getUTCFullYear(),
  month: (date) => date.getUTCMonth() + 1,
  day: (date) => date.getUTCDate(),
  hour: (date) => date.getUTCHours(),
  minute: (date) => date.getUTCMinutes(),
  second: (date) => date.getUTCSeconds(),
};

/** Values that are worked out on each read. The player lives in UTC, so that runs repeat on every machine. */
const COMPUTED = new Map<string, (host: Host) => Value>([
  ["rng", (host) => Math.floor(host.random() * 10_000)],
  ["rngf", (host) => Math.floor(host.random() * 2 ** 24) / 2 ** 24],
  ["time.msbn", (host) => bigNumber(BigInt(now(host).getTime()))],
  ["math.pi", () => Math.fround(Math.PI)],
  ["math.e", () => Math.fround(Math.E)],
  ...Object.entries(CLOCK).flatMap(([unit, read]) =>
    ["time", "utc"].map((clock) => [`${clock}.${unit}`, (host: Host) => read(now(host))] as const),
  ),
]);
const FLOATS = new Set(["rngf", "math.pi", "math.e"]);

const HOST = Symbol("host");
const computedValues: object = Object.defineProperties(
  {},
  Object.fromEntries(
    Array.from(COMPUTED, ([name, read]) => [
      name,
      {
        get(this: { [HOST]: Host }): Value {
          return read(this[HOST]);
        },
      },
    ]),
  ),
);

const PLAIN_VALUES = Object.getOwnPropertyDescriptors(DEFAULT_VALUES);

const NAMES = new Map(
  [...Object.keys(DEFAULT_VALUES), ...Object.keys(DEFAULT_ANSWERS), ...COMPUTED.keys()].map((name) => [
    name.toLowerCase(),
    name,
  ]),
);

function isInt(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}

/** The value as a script's, if it has the type of `model`. */
function typed(name: string, value: unknown, model: Value): Value {
  if (isInt(value) && (model === null || typeof model === "number")) return value | 0;
  if ((typeof value === "string" || typeof value === "boolean") && (model === null || typeof model === typeof value))
    return value;
  if (model === null && (value === null || typeof value === "number")) return value === null ? null : float(value);
  const wanted = { number: "a whole number", boolean: "true or false", string: "a string" }[String(typeof model)];
  throw new InputError(`the state \`${name}\` must be ${wanted ?? "a number, a string or a bool"}`);
}

/** The game as a script can read it. What the host has set holds, whatever the game would do to it. */
export class GameState {
  readonly values: StateValues;
  private readonly pinned = new Set<string>();
  private pinsFrameValues = false;
  /** By function, then by argument in lower case. The key `undefined` is for any argument. */
  private readonly answers = new Map<string, Map<string | undefined, Value>>();

  constructor(host: Host) {
    // Made this way, every run's state has the same shape, and code that was optimized for one run suits the next.
    this.values = Object.create(computedValues, { ...PLAIN_VALUES, [HOST]: { value: host } }) as StateValues;
  }

  int(name: string): number {
    return Number(this.values[name]);
  }

  /** `evolve` for the values that change on every frame, spelt out so that each store is a quick one. */
  startFrame(time: number, begins: boolean, repeats: boolean, key: string): void {
    const { values, pinned } = this;
    const isFree = !this.pinsFrameValues;
    if (isFree || !pinned.has("time")) values.time = time;
    if (isFree || !pinned.has("totaltime")) values.totaltime = time;
    if (isFree || !pinned.has("loc.begin")) values["loc.begin"] = begins;
    if (isFree || !pinned.has("loc.loop")) values["loc.loop"] = repeats;
    if (isFree || !pinned.has("key")) values.key = key;
  }

  /** Changes a value as the game would, unless the host has set it. */
  evolve(name: string, value: Value): void {
    if (!this.pinned.has(name)) this.values[name] = value;
  }

  get(written: string): Value {
    const [name, argument] = this.parseName(written);
    if (name in DEFAULT_ANSWERS) return this.answer(name, argument);
    return FLOATS.has(name) ? float(Number(this.values[name])) : (this.values[name] ?? null);
  }

  set(written: string, value: unknown): void {
    const [name, argument] = this.parseName(written);
    if (name in DEFAULT_ANSWERS) {
      const answers = this.answers.get(name) ?? new Map<string | undefined, Value>();
      this.answers.set(name, answers.set(argument, typed(written, value, DEFAULT_ANSWERS[name] ?? null)));
      return;
    }
    const checked = this.checked(name, value);
    if (COMPUTED.has(name)) {
      const get = (): Value => (name === "time.msbn" ? bigNumber(BigInt(Number(checked))) : checked);
      Object.defineProperty(this.values, name, { get, configurable: true });
    } else {
      this.values[name] = checked;
    }
    this.pinned.add(name);
    this.pinsFrameValues ||= /^((total)?time|loc\.(begin|loop)|key)$/.test(name);
  }

  /** What the host has set for a function that reads the game, if anything. */
  givenAnswer(name: string, argument: string | undefined): Value | undefined {
    const answers = this.answers.get(name);
    const key = argument?.toLowerCase();
    return answers?.get(answers.has(key) ? key : undefined);
  }

  answer(name: string, argument: string | undefined): Value {
    return this.givenAnswer(name, argument) ?? DEFAULT_ANSWERS[name] ?? null;
  }

  private checked(name: string, value: unknown): Value {
    if (name.startsWith("math.")) throw new InputError(`\`${name}\` is a constant, not game state`);
    if (name === "rngf" || name === "time.msbn") {
      if (typeof value !== "number" || !Number.isFinite(value))
        throw new InputError(`the state \`${name}\` must be a number`);
      return name === "rngf" ? Math.fround(value) : Math.trunc(value);
    }
    if ((name === "screen.w" || name === "screen.h") && !(Number(value) >= 1 && Number(value) <= LARGEST_SCREEN)) {
      throw new InputError(`the state \`${name}\` must be from 1 to ${LARGEST_SCREEN}`);
    }
    return typed(name, value, DEFAULT_VALUES[name] ?? 0);
  }

  /** Takes `item.GetCooldown(bash)` and `item.GetCooldown.bash` alike. */
  private parseName(written: string): readonly [name: string, argument?: string] {
    const lowered = written.toLowerCase();
    const whole = NAMES.get(lowered.replace(/\(\)$/, ""));
    if (whole) return [whole];
    const [, head = "", called, dotted] =
      /^([\w.]*\.(?:get\w+|canactivate))(?:\("?(.*?)"?\)|\.(.*))$/.exec(lowered) ?? [];
    const name = NAMES.get(head);
    if (!name) throw new InputError(`\`${written}\` is not game state`);
    return [name, called ?? dotted];
  }
}
