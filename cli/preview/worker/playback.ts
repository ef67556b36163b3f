import type { Setup, StateTable } from "../../../hosts/preview/protocol.js";
import type { Script, StartOptions } from "../../../runtime/core/api.js";
import { InputError } from "../../../runtime/core/errors.js";
import type { Fields } from "../../io/toml.js";
import type { Platform } from "../../run/platform.js";
import { Playback } from "../../run/playback.js";

/** A playback reads a table's values and complains through it, and needs no more of it. */
function tableAt(place: string | undefined, values: StateTable): Fields {
  const table: Pick<Fields, "values" | "complain"> = {
    values,
    complain(_key, problem) {
      throw new InputError(place === undefined ? problem : `${place}: ${problem}`);
    },
  };
  return table as Fields;
}

/** Plays a setup as `ssc run` plays its scenario, except that the clock is the page's and is never run out. */
export function playbackOf(start: (options: StartOptions) => Script, setup: Setup, options: StartOptions): Playback {
  const platform: Platform = {
    defaultEvents: setup.events,
    defaultTicks: 0,
    shorthands: [],
    playsInTerminal: false,
    stateNames: setup.stateNames,
  };
  const timeline = setup.timeline.map(({ tick, place, state, events }) => {
    const origin = tableAt(place, state);
    return { tick, state: origin, events: events.map((event) => ({ ...event, origin })) };
  });
  const scenario = { seed: setup.seed, state: tableAt(undefined, setup.state), timeline };
  return new Playback(start, platform, scenario, { ...options, limits: setup.limits });
}
