import { closest } from "./suggest.js";

/** The candidates that the suggestions for one file may look at, in all. */
const MOST_CANDIDATES = 500_000;

/** Each suggestion looks at every name, so in a large file only the first mistakes get one. */
export class Guesses {
  private left = MOST_CANDIDATES;

  closest(name: string, candidates: () => readonly string[], maxEdits?: number): string | undefined {
    if (this.left <= 0) return undefined;
    const names = candidates();
    this.left -= names.length;
    return closest(name, names, maxEdits);
  }
}
