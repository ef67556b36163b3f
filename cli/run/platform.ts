import type { Script, TraceEntry } from "../../runtime/core/api.js";
import type { Fields, Table } from "../io/toml.js";
import type { ScenarioEvent } from "./scenario.js";

/** Looks at a running script, and says what is wrong with it, if anything. */
export type Assertion = (script: Script, trace: readonly TraceEntry[]) => string | undefined;

/** How the scripts of one language are run and tested from the command line. */
export interface Platform {
  /** What a run is sent when its scenario lists no events. */
  readonly defaultEvents: readonly ScenarioEvent[];
  readonly defaultTicks: number;
  /** Events that a timeline may write as keys, such as `key = "left"`. */
  readonly shorthands: readonly string[];
  /** Further keys of a scenario, such as `world`. They reach `start` as parts of `state`. */
  readonly setupKeys?: readonly string[];
  /** Whether `ssc run` plays it when it is on a terminal. */
  readonly playsInTerminal: boolean;
  /** The names that `state` takes, for "did you mean". */
  readonly stateNames: readonly string[];
  /** Throws `InputError` for an event that could never have an effect. */
  checkEvent?(event: ScenarioEvent): void;
  /** Throws `InputError` for state that a script would refuse. */
  checkState?(state: Table): void;
  /** Runs the clock after each of a scenario's events, unless the scenario has `ticks` or a timeline. */
  settle?(script: Script): void;
  /** Reads the keys by which a test asserts on this platform's own things. */
  readAssertions?(fields: Fields): Assertion[];
}

export async function platformOf(language: string): Promise<Platform> {
  // The bundler turns this pattern into one lazy chunk for each platform.
  const module = (await import(`../platforms/${language}.ts`)) as { platform: Platform };
  return module.platform;
}
