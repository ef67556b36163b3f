import { closest } from "../../compiler/core/suggest.js";
import { SHARED_EVENTS } from "../../runtime/core/bridge.js";
import { InputError } from "../../runtime/core/errors.js";
import { flattenState } from "../../runtime/core/state.js";
import { suggestion } from "../errors.js";
import type { Fields, Table } from "../io/toml.js";
import type { Platform } from "./platform.js";

export interface ScenarioEvent {
  readonly name: string;
  readonly value?: unknown;
  /** Where it is written, for complaints. */
  readonly origin?: Fields;
}

/** What happens just before one tick. */
export interface Moment {
  readonly tick: number;
  readonly state: Fields | undefined;
  readonly events: readonly ScenarioEvent[];
}

export interface Scenario {
  readonly ticks?: number;
  readonly seed?: number;
  readonly state?: Fields;
  /** Missing when the platform's default events are to be sent. */
  readonly events?: readonly ScenarioEvent[];
  /** In order of tick. */
  readonly timeline: readonly Moment[];
}

export const NO_SCENARIO: Scenario = { timeline: [] };

/** Runs an action on what a table says, and turns the runtime's refusal into a complaint with a line. */
export function blaming<Result>(origin: Fields | undefined, key: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError) || !origin) throw error;
    return origin.complain(key, error.message);
  }
}

/** Like `blaming`, for an action that takes a table of state: the complaint points at the name that was refused. */
export function blamingState<Result>(
  state: Fields | undefined,
  platform: Platform,
  action: (values: Table) => Result,
): Result {
  try {
    return action(state?.values ?? {});
  } catch (error) {
    if (!(error instanceof InputError) || !state) throw error;
    const name = flattenState(state.values).find(([written]) =>
      error.message.toLowerCase().includes(`\`${written.toLowerCase()}\``),
    )?.[0];
    const isKnown = platform.stateNames.some(
      (known) => name?.toLowerCase().startsWith(known.toLowerCase()) && error.message.includes("must be"),
    );
    return state.complain(
      name,
      error.message + (name === undefined || isKnown ? "" : suggestion(closest(name, platform.stateNames))),
    );
  }
}

export function checkEvent(event: ScenarioEvent, platform: Platform, key = event.name): void {
  if (!SHARED_EVENTS.includes(event.name)) blaming(event.origin, key, () => platform.checkEvent?.(event));
}

function readEvents(fields: Fields, platform: Platform): ScenarioEvent[] | undefined {
  return fields.tables("events")?.map((origin) => {
    const [name, value] = [origin.string("name"), origin.raw("value")];
    origin.finish("an event");
    const event = { name: name ?? origin.complain(undefined, "an event needs a `name`"), value, origin };
    checkEvent(event, platform, "name");
    return event;
  });
}

function readMoment(fields: Fields, platform: Platform): Moment {
  const [tick, state, events = []] = [fields.integer("tick"), fields.table("state"), readEvents(fields, platform)];
  const given = new Map([...platform.shorthands, ...SHARED_EVENTS].map((name) => [name, fields.raw(name)]));
  fields.finish("a timeline entry");
  // In the order in which they are written. `loop = false` asks for nothing.
  const shorthands = Object.keys(fields.values).filter((name) => given.has(name) && given.get(name) !== false);
  return {
    tick: tick ?? fields.complain(undefined, "a timeline entry needs a `tick`"),
    state,
    events: [...shorthands.map((name) => ({ name, value: given.get(name), origin: fields })), ...events],
  };
}

function readSetup(fields: Fields, { setupKeys = [] }: Platform): Fields | undefined {
  const state = fields.table("state");
  const setup = setupKeys.map((key) => [key, fields.raw(key)] as const).filter(([, value]) => value !== undefined);
  return setup.length === 0 ? state : fields.withValues({ ...state?.values, ...Object.fromEntries(setup) });
}

/** Reads the scenario's keys of a table. The caller reads any others, and then finishes it. */
export function readScenario(fields: Fields, platform: Platform): Scenario {
  for (const label of ["name", "note"]) fields.string(label);
  return {
    ticks: fields.integer("ticks"),
    seed: fields.integer("seed", -Infinity),
    state: readSetup(fields, platform),
    events: readEvents(fields, platform),
    timeline: (fields.tables("timeline") ?? [])
      .map((moment) => readMoment(moment, platform))
      .toSorted((a, b) => a.tick - b.tick),
  };
}

/** Reads a file that holds a scenario and nothing else. */
export function readWholeScenario(fields: Fields, platform: Platform): Scenario {
  const scenario = readScenario(fields, platform);
  fields.finish("a scenario");
  return scenario;
}
