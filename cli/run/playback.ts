import type { Script, StartOptions } from "../../runtime/core/api.js";
import type { Platform } from "./platform.js";
import { blaming, blamingState, checkEvent, type Scenario, type ScenarioEvent } from "./scenario.js";

/** A press on the timeline's last tick ends on the tick after. */
const TICKS_AFTER_TIMELINE = 2;

/** The length of a run that the user has not given one. */
export function ticksOf({ ticks, timeline }: Scenario, platform: Platform): number {
  return ticks ?? Math.max(platform.defaultTicks, (timeline.at(-1)?.tick ?? -Infinity) + TICKS_AFTER_TIMELINE);
}

/** Finds a mistake late in the timeline before anything has run, where the platform can tell. */
function rehearse(platform: Platform, { timeline }: Scenario): void {
  for (const { state, events } of timeline) {
    if (state) blamingState(state, platform, (values) => platform.checkState?.(values));
    for (const event of events) checkEvent(event, platform);
  }
}

/** A script that is started and then fed as its scenario says. */
export class Playback {
  readonly script: Script;
  private nextMoment = 0;

  constructor(
    start: (options: StartOptions) => Script,
    private readonly platform: Platform,
    private readonly scenario: Scenario,
    options: StartOptions,
  ) {
    rehearse(platform, scenario);
    this.script = blamingState(scenario.state, platform, (state) => start({ seed: scenario.seed, ...options, state }));
    for (const event of scenario.events ?? platform.defaultEvents) {
      this.send([event]);
      if (scenario.ticks === undefined && scenario.timeline.length === 0) platform.settle?.(this.script);
    }
  }

  /** Runs one tick, after what the timeline has for it. */
  step(): void {
    const { script, scenario } = this;
    for (let moment; (moment = scenario.timeline[this.nextMoment]) && moment.tick <= script.ticks; this.nextMoment++) {
      if (moment.state) blamingState(moment.state, this.platform, (state) => script.setState(state));
      this.send(moment.events);
    }
    if (!script.halted) script.tick();
  }

  /** Runs until `ticks` have run in all, or the budget has run out. */
  runTo(ticks: number): void {
    while (this.script.ticks < ticks && !this.script.halted) this.step();
  }

  private send(events: readonly ScenarioEvent[]): void {
    for (const { name, value, origin } of events) {
      if (!this.script.halted) blaming(origin, name, () => this.script.send(name, value));
    }
  }
}
