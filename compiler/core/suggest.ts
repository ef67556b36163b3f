const LONGEST_NAME = 200;
const MOST_EDITS = 3;
const ROW_LENGTH = LONGEST_NAME + MOST_EDITS + 1;
/** The last three rows of the table of distances. */
const rows = new Uint8Array(3 * ROW_LENGTH);

/** Edits between two texts, where swapping two neighbours is one edit. Gives up past `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  if (a === b) return 0;
  if (limit === 0 || Math.abs(a.length - b.length) > limit || b.length >= ROW_LENGTH) return Infinity;
  for (let column = 0; column <= b.length; column++) rows[column] = column;
  for (let row = 1; row <= a.length; row++) {
    const current = (row % 3) * ROW_LENGTH;
    const previous = ((row + 2) % 3) * ROW_LENGTH;
    const twoBack = ((row + 1) % 3) * ROW_LENGTH;
    // Cells further than `limit` from the diagonal cannot count, so only the band's edges are marked as too far.
    const from = Math.max(1, row - limit);
    const to = Math.min(b.length, row + limit);
    let distance = (rows[current + from - 1] = Math.min(row, limit + 1));
    let least = distance;
    rows[current + to + 1] = limit + 1;
    for (let column = from; column <= to; column++) {
      const isSame = a[row - 1] === b[column - 1];
      const isSwap = !isSame && row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      distance = rows[current + column] = Math.min(
        distance + 1,
        (rows[previous + column] ?? 0) + 1,
        (rows[previous + column - 1] ?? 0) + (isSame ? 0 : 1),
        isSwap ? (rows[twoBack + column - 2] ?? 0) + 1 : limit + 1,
      );
      if (distance < least) least = distance;
    }
    if (least > limit) return Infinity;
  }
  return rows[(a.length % 3) * ROW_LENGTH + b.length] ?? Infinity;
}

/** A bit for each letter, in either case. Other characters share bits with them, which only makes the test lenient. */
function lettersOf(text: string): number {
  let letters = 0;
  for (let index = 0; index < text.length; index++) letters |= 1 << (text.charCodeAt(index) & 31);
  return letters;
}

/** One edit brings in at most one new letter and takes away at most one, which rules out most candidates cheaply. */
function mayBeWithin(edits: number, letters: number, otherLetters: number): boolean {
  let gained = otherLetters & ~letters;
  let lost = letters & ~otherLetters;
  for (let allowed = edits; allowed > 0; allowed--) {
    gained &= gained - 1;
    lost &= lost - 1;
  }
  return (gained | lost) === 0;
}

/** How far from a name its misspelling may be. */
export function usualEdits(name: string): number {
  return Math.min(MOST_EDITS, Math.floor(name.length / 3));
}

/** The candidate that `name` is most likely a misspelling of. A difference of case counts for nothing. */
export function closest(name: string, candidates: Iterable<string>, maxEdits = usualEdits(name)): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = name.toLowerCase();
  const letters = lettersOf(name);
  let best: string | undefined;
  let limit = maxEdits;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    if (!mayBeWithin(limit, letters, lettersOf(candidate))) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), limit);
    if (distance > limit) continue;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

/** The candidates that the suggestions for one file may look at, in all. */
const MOST_CANDIDATES = 500_000;

/** Each suggestion looks at every name, so in a large file only the first mistakes get one. */
export class Suggestions {
  private left = MOST_CANDIDATES;

  closest(name: string, candidates: () => readonly string[], maxEdits?: number): string | undefined {
    if (this.left <= 0) return undefined;
    const names = candidates();
    this.left -= names.length;
    return closest(name, names, maxEdits);
  }
}

interface Bucket {
  readonly ranks: number[];
  /** Worked out when the bucket is first searched. */
  letters?: number[];
}

/** Names that are searched many times. It spares `closest` nearly all that it would reject. */
export class NameIndex {
  private readonly names: readonly string[];
  private readonly byLength = new Map<number, Bucket>();

  constructor(names: Iterable<string>) {
    this.names = [...names];
    this.names.forEach(({ length }, rank) => {
      const bucket = this.byLength.get(length);
      if (bucket) bucket.ranks.push(rank);
      else this.byLength.set(length, { ranks: [rank] });
    });
  }

  get size(): number {
    return this.names.length;
  }

  /** The names that may lie within so many edits of this one, in their first order. */
  near(name: string, maxEdits: number): string[] {
    const wanted = lettersOf(name);
    const found: number[] = [];
    for (let length = name.length - maxEdits; length <= name.length + maxEdits; length++) {
      const bucket = this.byLength.get(length);
      if (!bucket) continue;
      const letters = (bucket.letters ??= bucket.ranks.map((rank) => lettersOf(this.names[rank] ?? "")));
      for (let index = 0; index < letters.length; index++)
        if (mayBeWithin(maxEdits, wanted, letters[index] ?? 0)) found.push(bucket.ranks[index] ?? 0);
    }
    return (found.length > 1 ? found.toSorted((a, b) => a - b) : found).map((rank) => this.names[rank] ?? "");
  }

  closest(name: string, maxEdits = usualEdits(name)): string | undefined {
    const candidates = this.near(name, maxEdits);
    return candidates.length === 0 ? undefined : closest(name, candidates, maxEdits);
  }
}
