import { closest } from "../../core/suggest.js";

/** How many names may be looked at for all the suggestions of one file. */
const MOST_CANDIDATES = 200_000;

/** Each suggestion looks at every name, so a large file full of mistakes gets them only for the first. */
export class Suggestions {
  private left = MOST_CANDIDATES;

  closest(name: string, candidates: () => readonly string[]): string | undefined {
    if (this.left <= 0) return undefined;
    const names = candidates();
    this.left -= names.length;
    return closest(name, names);
  }
}
