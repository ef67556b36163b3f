import type { ErrorEntry, TraceEntry } from "../../../../runtime/core/api.js";
import { element, setText } from "../dom.js";

const MOST_ROWS = 400;
const LONGEST_TEXT = 500;
const KINDS = { output: "Output", effect: "Effects", call: "Calls", error: "Errors" };

interface Row {
  readonly view: HTMLElement;
  readonly when: HTMLElement;
  readonly first: number;
  last: number;
}

/** What the script does, in order. What it does again on each tick stays one row, with a range of ticks. */
export class TraceLog {
  private readonly list = element("ol", { tabIndex: 0, ariaLabel: "Entries" });
  readonly root: HTMLElement;
  /** The rows of the tick before, which this one may carry on, and those of this one. */
  private earlier = new Map<string, Row[]>();
  private current = new Map<string, Row[]>();
  private tick = 0;
  private followsEnd = true;

  constructor(private readonly placeOf: (entry: ErrorEntry) => string) {
    const filters = Object.entries(KINDS).map(([kind, label]) => {
      const onclick = (): void => void (filter.ariaPressed = String(!this.list.classList.toggle(`without-${kind}`)));
      const filter = element(`button.${kind}` as const, { type: "button", ariaPressed: "true", onclick }, label);
      return filter;
    });
    const { list } = this;
    list.onscroll = () => (this.followsEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 24);
    const clear = element("button.quiet", { type: "button", onclick: () => this.clear() }, "Clear");
    this.root = element(
      "section.panel.trace",
      { ariaLabel: "Trace" },
      element("header", {}, element("h2", {}, "Trace"), clear),
      element("div.chips", {}, ...filters),
      list,
    );
  }

  clear(): void {
    this.list.replaceChildren();
    this.earlier.clear();
    this.current.clear();
    this.followsEnd = true;
  }

  add(entries: readonly TraceEntry[], skipped: number): void {
    const { list } = this;
    const lastRow = list.lastChild;
    for (const entry of entries) this.addRow(entry.tick, entry.type, ...this.describe(entry));
    if (skipped > 0) this.addRow(this.tick, "note", "", `${skipped} more; \`ssc run --trace\` prints them all`);
    while (list.childElementCount > MOST_ROWS) list.firstChild?.remove();
    if (this.followsEnd && list.lastChild !== lastRow) list.scrollTop = list.scrollHeight;
  }

  private describe(entry: TraceEntry): [head: string, text: string] {
    if (entry.type === "output") return ["", entry.text];
    return entry.type === "error"
      ? [this.placeOf(entry), entry.message]
      : [entry.op, entry.args.map((arg) => arg || '""').join(", ")];
  }

  private addRow(tick: number, kind: string, head: string, whole: string): void {
    if (tick !== this.tick) [this.earlier, this.current, this.tick] = [this.current, new Map<string, Row[]>(), tick];
    const text = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT)}…` : whole;
    const key = `${kind} ${head} ${text}`;
    let row = this.earlier.get(key)?.shift();
    if (row?.last !== tick - 1 || !row.view.isConnected) {
      const when = element("span.when");
      const what = element("span.what", {}, head === "" ? undefined : element("b", {}, `${head} `), text);
      row = { view: element(`li.${kind}` as const, {}, when, what), when, first: tick, last: tick };
      this.list.append(row.view);
    }
    row.last = tick;
    setText(row.when, row.first === tick ? String(tick) : `${row.first}–${tick}`);
    this.current.set(key, [...(this.current.get(key) ?? []), row]);
  }
}
