import { resolve } from "node:path";
import type { Playable, ScriptEvent } from "../../hosts/preview/protocol.js";
import { DEFAULT_LIMITS } from "../../runtime/core/meter.js";
import { flattenState } from "../../runtime/core/state.js";
import { shownPath } from "../io/files.js";
import { readToml } from "../io/toml.js";
import { scriptLimits, type Settings } from "../project/settings.js";
import { type Platform, platformOf } from "../run/platform.js";
import { NO_SCENARIO, readWholeScenario, type Scenario, type ScenarioEvent } from "../run/scenario.js";
import { profileOf } from "./profiles.js";

export interface PlayOptions {
  readonly scenario?: string;
  readonly seed?: number;
  /** An editor's unsaved texts, by absolute path. */
  readonly overlays?: ReadonlyMap<string, string>;
}

function scenarioOf({ scenario, overlays }: PlayOptions, { limits }: Settings, platform: Platform): Scenario {
  if (scenario === undefined) return NO_SCENARIO;
  const file = resolve(scenario);
  return readWholeScenario(readToml(file, limits.fileSize, overlays?.get(file)), platform);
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
  const { seed, state, events = platform.defaultEvents, timeline } = scenarioOf(options, settings, platform);
  const given = flattenState(state?.values ?? {}).map(([name]) => name);
  const isOwn = (name: string): boolean => !platform.setupKeys?.includes(name.split(".")[0] ?? "");
  const limits = Object.entries(scriptLimits(settings)).map(
    // JSON has no infinity.
    ([name, limit]) => [name, Math.min(limit, Number.MAX_SAFE_INTEGER)] as const,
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
