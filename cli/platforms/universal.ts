import type { Script } from "../../runtime/core/api.js";
import { TICKS_PER_SECOND } from "../../runtime/universal/clock.js";
import { GESTURES } from "../../runtime/universal/events.js";
import { STATE_NAMES } from "../../runtime/universal/state.js";
import type { Platform } from "../run/platform.js";

/** A script may sleep in a loop for ever, so a run waits for at most a day of its time. */
const LONGEST_WAIT = 24 * 60 * 60 * TICKS_PER_SECOND;

/** Runs the clock until no event sleeps and no timer is set. */
function settle(script: Script): void {
  script.setState({ settling: true });
  for (let waited = 0; waited < LONGEST_WAIT && !script.halted && script.getState("pending") !== 0; waited++)
    script.tick();
  script.setState({ settling: false });
}

export const platform: Platform = {
  defaultEvents: [{ name: "PlayerLogin" }],
  defaultTicks: 0,
  shorthands: GESTURES,
  playsInTerminal: false,
  stateNames: STATE_NAMES,
  settle,
};
