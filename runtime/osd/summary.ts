import { inputValue, isClickable, isInput, type Shown, slotOf } from "./layout.js";
import type { Osd } from "./osd.js";

/** A shown layout as a player would describe it. */
export type Summary = {
  readonly type: string;
  readonly name: string;
  readonly title: string;
  readonly texts: readonly string[];
  /** The labels of what can be clicked. */
  readonly buttons: readonly string[];
  /** What each input holds. */
  readonly entries: readonly string[];
};

function summarize(shown: Shown): Summary {
  const { type, name, title, items } = shown.layout;
  return {
    type,
    name,
    title,
    texts: items.filter((item) => /TEXT(RIGHT)?$|^BULLET$/.test(item.type)).map(({ text }) => text),
    buttons: items.filter(isClickable).map(({ text }) => text),
    entries: items.flatMap((item, index) => (isInput(item) ? [inputValue(shown, item, index)] : [])),
  };
}

/** What the viewer sees, for tests. */
export function summaryOf({ shown }: Osd): {
  readonly dialog: Summary | null;
  readonly notifications: readonly Summary[];
} {
  const main = shown.find(({ layout }) => slotOf(layout.type) === 0);
  return {
    dialog: main ? summarize(main) : null,
    notifications: shown.filter((other) => other !== main).map(summarize),
  };
}
