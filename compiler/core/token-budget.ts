import { type Message, plural, sizeMessage } from "./diagnostics.js";
import type { ParseContext } from "./language.js";
import type { Span } from "./source.js";

/** The bytes of heap that a token needs, from its tree to its code, as measured on long scripts of each kind of line. */
const HEAP_PER_TOKEN = 280;
const HEAVY = 4;
/** Any heap that Node is given holds so many. A file that cannot have more is not counted. */
const FEW_TOKENS = 500_000;

/** As many as the engine's heap holds. A browser does not tell. */
function defaultLimit(): number {
  const heap = globalThis.process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? 2 ** 31;
  return Math.max(1, Math.floor(heap / HEAP_PER_TOKEN / FEW_TOKENS)) * FEW_TOKENS;
}

/** The tokens that are left to one file, which may hold several scripts. It keeps a compile within the heap. */
export class TokenBudget {
  private readonly limit: number;
  /** The file is too short to go past it. */
  readonly isAmple: boolean;
  private left: number;

  /** @param weight What one token of this language counts for. */
  constructor(
    fileLength: number,
    { maxTokens }: ParseContext,
    private readonly weight = 1,
  ) {
    const most = fileLength * HEAVY * weight;
    this.limit = this.left = maxTokens ?? (most <= FEW_TOKENS ? FEW_TOKENS : defaultLimit());
    this.isAmple = most <= this.limit;
  }

  get isSpent(): boolean {
    return this.left < 0;
  }

  /** Whether there are so many left. */
  take(tokens: number): boolean {
    return (this.left -= tokens * this.weight) >= 0;
  }

  /**
   * Gives the first token past the limit. Each match of the global pattern is one, except that a match of its group
   * `free` is none, and one of its group `heavy`, which stands for a whole statement or object, is several.
   */
  spend(text: string, token: RegExp): Span | undefined {
    if (this.isAmple) return undefined;
    token.lastIndex = 0;
    for (let found = token.exec(text); found; found = token.exec(text)) {
      const { groups, index } = found;
      if (groups?.free === undefined && !this.take(groups?.heavy === undefined ? 1 : HEAVY))
        return { start: index, end: index + 1 };
    }
    return undefined;
  }

  fault(hint = "raise the limit `tokens`, or Node's heap, which it follows"): Message {
    return sizeMessage("too-large", `the file goes past ${plural(this.limit, "token")} here`, { hint });
  }
}
