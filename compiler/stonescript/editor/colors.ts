/** The runtime has the same names, and a test holds the two together. */
export const NAMED_COLORS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    white: 0xffffff,
    black: 0x000000,
    red: 0xff0000,
    green: 0x00ff00,
    blue: 0x0000ff,
    cyan: 0x00ffff,
    magenta: 0xff00ff,
    yellow: 0xffff00,
  }),
);

export function colorOf(word: string): number | undefined {
  if (/^[\da-f]{3}$/i.test(word)) return Number.parseInt(word.replaceAll(/./g, "$&$&"), 16);
  return NAMED_COLORS.get(word.toLowerCase());
}
