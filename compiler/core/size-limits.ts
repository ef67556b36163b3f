// What keeps the largest file that may be read within the heap.
import { type Message, plural, Reporter } from "./diagnostics.js";
import type { ParseContext } from "./language.js";
import type { Span } from "./source.js";

/** A file may have a million words and signs for each of these in the heap, and never fewer than two million. */
const HEAP_PER_MILLION = 256 * 2 ** 20;
const HEAVY = 4;
export const MOST_FINDINGS = 50_000;

export interface SizedContext extends ParseContext {
  /** The size of the engine's heap in bytes, where the caller knows it. */
  readonly maxHeap?: number;
}

/** The tokens that are left to one file, which may hold several scripts. */
export class TokenBudget {
  private readonly limit: number;
  private left: number;

  constructor(
    private readonly fileLength: number,
    { maxHeap = 0 }: SizedContext,
  ) {
    this.limit = this.left = Math.max(2, Math.floor(maxHeap / HEAP_PER_MILLION)) * 1_000_000;
  }

  get isSpent(): boolean {
    return this.left < 0;
  }

  /** Whether there are so many left. */
  take(tokens: number): boolean {
    return (this.left -= tokens) >= 0;
  }

  /**
   * Gives the first token past the limit. Each match of the global pattern is one, except that a match of its group
   * `free` is none, and one of its group `heavy`, which stands for a whole statement or object, is several.
   */
  spend(text: string, token: RegExp): Span | undefined {
    if (this.fileLength * HEAVY <= this.limit) return undefined;
    for (const { groups, index } of text.matchAll(token))
      if (groups?.free === undefined && !this.take(groups?.heavy === undefined ? 1 : HEAVY))
        return { start: index, end: index + 1 };
    return undefined;
  }

  get fault(): string {
    return `the file goes past ${plural(this.limit, "token")} here`;
  }
}

/** Drops the warnings, and the errors, that come after more than anyone would read. */
export class BoundedReporter extends Reporter {
  private readonly left = { error: MOST_FINDINGS, warning: MOST_FINDINGS };

  override report(span: Span, message: Message): void {
    if (this.left[message.severity]-- > 0) super.report(span, message);
  }
}
