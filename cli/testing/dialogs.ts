import type { Script } from "../../runtime/core/api.js";
import { InputError } from "../../runtime/core/errors.js";
import type { Summary, summaryOf } from "../../runtime/osd/summary.js";
import type { Fields } from "../io/toml.js";
import type { Assertion } from "../run/platform.js";
import { differenceOf } from "./difference.js";

function seenBy(script: Script): ReturnType<typeof summaryOf> {
  try {
    const seen = script.getState("osd") as ReturnType<typeof summaryOf> | null;
    if (seen) return seen;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  // The script has made no OSD call.
  return { dialog: null, notifications: [] };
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

/** Assertions on what the OSD shows, whatever the language that built it. */
export function dialogAssertions(fields: Fields): Assertion[] {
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
