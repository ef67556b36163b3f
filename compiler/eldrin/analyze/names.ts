import { didYouMean, type Message, quote } from "../../core/diagnostics.js";
import type { Suggestions } from "../../core/suggest.js";
import { message } from "../messages.js";

/** The names that something in a project may have. */
export class Names {
  readonly all: readonly string[];
  private readonly keys: ReadonlySet<string>;
  private sorted: readonly string[] | undefined;

  constructor(
    names: Iterable<string>,
    private readonly ignoresCase = false,
  ) {
    this.all = [...new Set(names)];
    this.keys = new Set(this.all.map((name) => this.keyOf(name)));
  }

  has(name: string): boolean {
    return this.keys.has(this.keyOf(name));
  }

  hasPrefix(prefix: string): boolean {
    const sorted = (this.sorted ??= this.all.toSorted());
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((sorted[middle] ?? "") < prefix) low = middle + 1;
      else high = middle;
    }
    return sorted[low]?.startsWith(prefix) ?? false;
  }

  private keyOf(name: string): string {
    return this.ignoresCase ? name.toLowerCase() : name;
  }
}

export function unknownReference(what: string, name: string, names: Names, suggestions: Suggestions): Message {
  const advice = didYouMean(suggestions.closest(name, () => names.all));
  return message("unknown-reference", `there is no ${what} ${quote(name)}`, advice);
}
