import type { ActionEntry, OutputEntry, TraceEntry } from "../../runtime/core/api.js";

/** In characters. It is added to the text of each entry, since an empty one takes room too. */
const ENTRY_COST = 32;
/** What one character of a test file can stand for, at most: `"",` is a whole entry. */
const EXPANSION = 16;
/** Enough to show what came instead. */
const SPARE = 50_000;

function costOf(entry: OutputEntry | ActionEntry): number {
  return (entry.type === "output" ? [entry.text] : entry.args).reduce((sum, text) => sum + text.length, ENTRY_COST);
}

/**
 * A stretch of the trace, without its errors. Of each kind of entry it keeps more than the test file could have
 * written out, so an assertion's verdict is that of the whole trace, while a flood takes no more memory.
 */
export class Recording {
  readonly entries: TraceEntry[] = [];
  private readonly spent = new Map<string, number>();

  constructor(private readonly fileLength: number) {}

  add(entry: OutputEntry | ActionEntry): void {
    // An assertion may pick out the calls of one name.
    const kind = entry.type === "call" ? `call ${entry.op}` : entry.type;
    const spent = this.spent.get(kind) ?? 0;
    if (spent > this.fileLength * EXPANSION + SPARE) return;
    this.spent.set(kind, spent + costOf(entry));
    this.entries.push(entry);
  }
}
