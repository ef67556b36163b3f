/** A set of UTF-16 code units, as sorted, separate, inclusive ranges. */
export type CharSet = readonly (readonly [from: number, to: number])[];

const LAST_UNIT = 0xffff;
export const EVERY_UNIT: CharSet = [[0, LAST_UNIT]];
/** What generated code reads past the end of the input. Nothing in a grammar matches it. */
export const END_OF_INPUT = LAST_UNIT + 1;
export const UNITS_AND_END: CharSet = [[0, END_OF_INPUT]];

export function union(...sets: CharSet[]): CharSet {
  const merged: [number, number][] = [];
  for (const [from, to] of sets.flat().toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

function complement(set: CharSet): CharSet {
  const starts = [0, ...set.map(([, to]) => to + 1)];
  return starts
    .map((from, index) => [from, (set[index]?.[0] ?? END_OF_INPUT + 1) - 1] as const)
    .filter(([from, to]) => from <= to);
}

export function subtract(set: CharSet, removed: CharSet): CharSet {
  return complement(union(complement(set), removed));
}

export function intersect(set: CharSet, other: CharSet): CharSet {
  return subtract(set, complement(other));
}

export function has(set: CharSet, unit: number): boolean {
  return set.some(([from, to]) => from <= unit && unit <= to);
}

export function holdsSurrogates(set: CharSet): boolean {
  return set.some(([from, to]) => from <= 0xdfff && to >= 0xd800);
}

let unitsByUpperCase: Map<string, number[]> | undefined;

/** The units that Ohm's `caseInsensitive` takes for this one. */
export function anyCaseOf(unit: string): CharSet {
  if (!unitsByUpperCase) {
    unitsByUpperCase = new Map();
    for (let code = 0; code <= LAST_UNIT; code++) {
      const upper = String.fromCharCode(code).toUpperCase();
      unitsByUpperCase.set(upper, [...(unitsByUpperCase.get(upper) ?? []), code]);
    }
  }
  return union((unitsByUpperCase.get(unit.toUpperCase()) ?? []).map((code) => [code, code]));
}
