import { resolve } from "node:path";
import type { Playable, ScriptEvent } from "../../hosts/preview/protocol.js";
import { DEFAULT_LIMITS } from "../../runtime/core/meter.js";
import { flattenState } from "../../runtime/core/state.js";
import { readText, shownPath } from "../io/files.js";
import { parseToml } from "../io/toml.js";
import { runLimits, type Settings } from "../project/settings.js";
import { type Platform, platformOf } from "../run/platform.js";
import { NO_SCENARIO, readScenario, type Scenario, type ScenarioEvent } from "../run/scenario.js";
import { profileOf } from "./profiles.js";

export interface PlayOptions {
  readonly scenario?: string;
  readonly seed?: number;
  /** An editor's unsaved texts, by absolute path. */
  readonly overlays?: ReadonlyMap<string, string>;
}

function scenarioOf({ scenario: given, overlays }: PlayOptions, platform: Platform): Scenario {
  if (given === undefined) return NO_SCENARIO;
  const file = resolve(given);
  const fields = parseToml(file, overlays?.get(file) ?? readText(file));
  const scenario = readScenario(fields, platform);
  fields.finish("a scenario");
  return scenario;
}

function plainEvents(events: readonly ScenarioEvent[]): ScriptEvent[] {
  return events.map(({ name, value }) => ({ name, value }));
}

/** How a script of this language is to be played, but for the files that come with it. */
export async function describePlay(
  language: string,
  settings: Settings,
  options: PlayOptions,
): Promise<Pick<Playable, "profile" | "setup">> {
  const [platform, profile] = [await platformOf(language), profileOf(language)];
  const { seed, state, events = platform.defaultEvents, timeline } = scenarioOf(options, platform);
  const given = flattenState(state?.values ?? {}).map(([name]) => name);
  const isOwn = (name: string): boolean => !platform.setupKeys?.includes(name.split(".")[0] ?? "");
  const limits = Object.entries({ ...runLimits(settings), memory: settings.limits.memory }).flatMap(([name, limit]) =>
    // JSON has no infinity.
    limit === undefined ? [] : [[name, Math.min(limit, Number.MAX_SAFE_INTEGER)] as const],
  );
  return {
    profile: { ...profile, watched: [...new Set([...given.filter(isOwn), ...profile.watched])] },
    setup: {
      seed: options.seed ?? seed,
      limits: { milliseconds: DEFAULT_LIMITS.milliseconds, ...Object.fromEntries(limits) },
      state: { ...profile.state, ...state?.values },
      events: plainEvents(events),
      timeline: timeline.map((moment) => {
        const origin = moment.state ?? moment.events[0]?.origin;
        const place = origin ? `${shownPath(origin.path)}:${origin.lineOf()}` : "";
        return { tick: moment.tick, place, state: moment.state?.values ?? {}, events: plainEvents(moment.events) };
      }),
      stateNames: platform.stateNames,
      files: [],
    },
  };
}
