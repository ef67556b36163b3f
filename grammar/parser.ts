/** Maps positions in the text being parsed to offsets in the file that it came from. */
export interface Origin {
  /** If the text is one stretch of the file, its offset there. That saves two calls for each node. */
  readonly shift?: number;
  startOffset(index: number): number;
  endOffset(index: number): number;
}

/** The furthest point that a failed match reached, and what would have let it go on. */
export interface Failure {
  readonly index: number;
  readonly expected: readonly string[];
}

/** A grammar joined to its table of AST builders. `Results` gives each start rule's result. */
export interface Parser<Results> {
  /**
   * Matches the whole text, or gives `undefined`.
   * Throws `NestingError` where the grammar's recursion goes deeper than `maxDepth`.
   */
  parse<Rule extends keyof Results>(
    rule: Rule,
    text: string,
    origin: Origin,
    maxDepth: number,
  ): Results[Rule] | undefined;
  /** Says why `parse` gave `undefined`. It is slower, and builds nothing. */
  explain(rule: keyof Results, text: string): Failure;
}

export class NestingError extends Error {}

// The rest serves the generated parsers.

/** A set of ASCII units, from a `1` or a `0` for each. */
export function tableOf(members: string): boolean[] {
  return members.split("").map((member) => member === "1");
}

export function listOf<Item>(first: Item, rest: readonly Item[]): Item[] {
  return rest.length === 0 ? [first] : rest.toSpliced(0, 0, first);
}
