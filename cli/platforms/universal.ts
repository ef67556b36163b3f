import type { Script } from "../../runtime/core/api.js";
import type { Summary, summaryOf } from "../../runtime/osd/summary.js";
import { TICKS_PER_SECOND } from "../../runtime/universal/clock.js";
import { GESTURES } from "../../runtime/universal/events.js";
import { STATE_NAMES } from "../../runtime/universal/state.js";
import type { Fields } from "../io/toml.js";
import type { Assertion, Platform } from "../run/platform.js";
import { differenceOf } from "../testing/difference.js";

/** A script may sleep in a loop for ever, so a run waits for at most a day. */
const LONGEST_WAIT = 24 * 60 * 60 * TICKS_PER_SECOND;

function seenBy(script: Script): ReturnType<typeof summaryOf> {
  return script.getState("osd") as ReturnType<typeof summaryOf>;
}

function onDialog(judge: (dialog: Summary) => string | undefined): Assertion {
  return (script) => {
    const { dialog } = seenBy(script);
    return dialog ? judge(dialog) : "no dialog is open";
  };
}

function readDialog(fields: Fields): Assertion[] {
  const assertions: Assertion[] = [];
  for (const key of ["type", "name", "title", "texts", "buttons", "entries"] as const) {
    const wanted = fields.strings(key);
    if (wanted)
      assertions.push(
        onDialog((dialog) => differenceOf(`the dialog's \`${key}\` is not as expected`, wanted, [dialog[key]].flat())),
      );
  }
  fields.finish("`dialog`");
  return assertions.length > 0 ? assertions : [onDialog(() => undefined)];
}

const isClosed: Assertion = (script) => {
  const { dialog } = seenBy(script);
  return dialog ? `the dialog ${JSON.stringify(dialog.name)} is still open` : undefined;
};

function readAssertions(fields: Fields): Assertion[] {
  const dialog = typeof fields.raw("dialog") === "boolean" ? fields.boolean("dialog") : fields.table("dialog");
  const titles = fields.strings("notifications");
  const assertions: Assertion[] = [];
  if (typeof dialog === "boolean") assertions.push(dialog ? onDialog(() => undefined) : isClosed);
  else if (dialog) assertions.push(...readDialog(dialog));
  if (titles)
    assertions.push((script) =>
      differenceOf(
        "the notifications differ",
        titles,
        seenBy(script).notifications.map(({ title }) => title),
      ),
    );
  return assertions;
}

/** Runs the clock until no event sleeps and no timer is set. */
function settle(script: Script): void {
  for (let waited = 0; waited < LONGEST_WAIT && !script.halted && script.getState("pending") !== 0; waited++)
    script.tick();
}

export const platform: Platform = {
  defaultEvents: [{ name: "PlayerLogin" }],
  defaultTicks: 0,
  shorthands: GESTURES,
  playsInTerminal: false,
  stateNames: STATE_NAMES,
  settle,
  readAssertions,
};
