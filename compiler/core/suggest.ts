/** Edits between two texts, where swapping two neighbours is one edit. Gives up past `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return Infinity;
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    let least = row;
    for (let column = 1; column <= b.length; column++) {
      const swapped = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const distance = Math.min(
        (previous[column] ?? 0) + 1,
        (current[column - 1] ?? 0) + 1,
        (previous[column - 1] ?? 0) + (a[row - 1] === b[column - 1] ? 0 : 1),
        swapped ? (twoBack[column - 2] ?? 0) + 1 : Infinity,
      );
      current.push(distance);
      least = Math.min(least, distance);
    }
    if (least > limit) return Infinity;
    [twoBack, previous] = [previous, current];
  }
  return previous[b.length] ?? 0;
}

const LONGEST_NAME = 200;

/** A bit for each letter, in either case. Other characters share bits with them, which only makes the test lenient. */
function lettersOf(text: string): number {
  let letters = 0;
  for (let index = 0; index < text.length; index++) letters |= 1 << (text.charCodeAt(index) & 31);
  return letters;
}

/** One edit adds or removes at most two letters, which rules out most candidates cheaply. */
function mayBeWithin(edits: number, letters: number, otherLetters: number): boolean {
  let differences = letters ^ otherLetters;
  for (let allowed = edits * 2; allowed > 0 && differences !== 0; allowed--) differences &= differences - 1;
  return differences === 0;
}

/** The candidate that `name` is most likely a misspelling of. A difference of case counts for nothing. */
export function closest(
  name: string,
  candidates: Iterable<string>,
  maxEdits = Math.min(3, Math.floor(name.length / 3)),
): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = name.toLowerCase();
  const letters = lettersOf(name);
  let best: string | undefined;
  let limit = maxEdits;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    if (!mayBeWithin(limit, letters, lettersOf(candidate))) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), limit);
    if (distance <= limit) [best, limit] = [candidate, distance - 1];
  }
  return best;
}
