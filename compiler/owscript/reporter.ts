import { type Finding, type Message, Reporter } from "../core/diagnostics.js";
import type { Span } from "../core/source.js";
import { messages } from "./messages.js";

const MOST_FINDINGS = 50_000;

/** Keeps only so many errors, and so many warnings, since a large file can have millions. */
export class BoundedReporter extends Reporter {
  /** Says where each severity was cut off. */
  readonly cuts: Finding[] = [];
  private readonly counts = { error: 0, warning: 0 };

  /** Whether there are so many errors that it is not worth going on. */
  get isFull(): boolean {
    return this.counts.error > MOST_FINDINGS;
  }

  override report(span: Span, message: Message): void {
    const count = ++this.counts[message.severity];
    if (count <= MOST_FINDINGS) super.report(span, message);
    else if (count === MOST_FINDINGS + 1) {
      const { start, end } = span;
      this.cuts.push({ ...messages.tooMany(message.severity, MOST_FINDINGS), source: this.source, start, end });
    }
  }
}
