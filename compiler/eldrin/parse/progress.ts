import type { Builders } from "../../../grammar/generated/eldrin.js";
import type { Span } from "../../core/source.js";
import type { Nodes } from "./builders.js";
import type { Broken } from "./syntax.js";

const MOST_MISTAKES = 1000;
/** The characters that may be read twice, besides as many as the text has. */
const SPARE_READING = 500_000;

export class TooManyMistakes extends Error {
  constructor(
    readonly mistakes: readonly Broken[],
    readonly place: Span,
  ) {
    super("too many mistakes");
  }
}

/**
 * Follows a parse, and gives it up where it would take too long. A statement that fails is tried again from its next
 * line, so one of many lines would otherwise cost the square of its length.
 */
export class Progress {
  /** The end of the furthest expression that has been read. */
  furthest = 0;
  private mistakes: Broken[] = [];
  private spare = Infinity;

  watching(builders: Builders<Nodes>): Builders<Nodes> {
    return {
      ...builders,
      Expression: (first, operators, rest, question, yes, colon, no, start, end) => {
        if (end > this.furthest) this.furthest = end;
        return builders.Expression(first, operators, rest, question, yes, colon, no, start, end);
      },
      Broken: (...parts) => this.note(builders.Broken(...parts)),
      Stray: (...parts) => this.note(builders.Stray(...parts)),
    };
  }

  /** Throws `TooManyMistakes`. */
  during<Result>(text: string, parse: () => Result): Result {
    [this.furthest, this.spare] = [0, text.length + SPARE_READING];
    try {
      return parse();
    } finally {
      [this.mistakes, this.spare] = [[], Infinity];
    }
  }

  private note(node: Broken): Broken {
    if (this.spare === Infinity) return node;
    this.spare -= Math.max(0, this.furthest - node.end);
    if (this.mistakes.push({ ...node, parts: [] }) < MOST_MISTAKES && this.spare > 0) return node;
    const inOrder = this.mistakes.toSorted((a, b) => a.start - b.start);
    throw new TooManyMistakes(inOrder, { start: node.start, end: node.start + 1 });
  }
}
