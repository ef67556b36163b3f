/** `0xRRGGBB`, or `RAINBOW` plus a brightness. */
export type Color = number;

export const WHITE = 0xffffff;
export const BLACK = 0x000000;
const RAINBOW = 0x1000000;

const NAMED: ReadonlyMap<string, Color> = new Map([
  ["white", WHITE],
  ["black", BLACK],
  ["red", 0xff0000],
  ["green", 0x00ff00],
  ["blue", 0x0000ff],
  ["cyan", 0x00ffff],
  ["magenta", 0xff00ff],
  ["yellow", 0xffff00],
  ["rainbow", RAINBOW | 0xff],
]);

/** Reads `#rrggbb`, `#rgb`, `#red` or `#rainXX`. The `#` may be left out, and an alpha pair is ignored. */
export function parseColor(text: string): Color | undefined {
  const name = text.trim().replace(/^#+/, "").toLowerCase();
  if (/^[\da-f]{6}([\da-f]{2})?$/.test(name)) return Number.parseInt(name.slice(0, 6), 16);
  if (/^[\da-f]{3}$/.test(name)) return Number.parseInt(name.replaceAll(/./g, "$&$&"), 16);
  return /^rain[\da-f]{2}$/.test(name) ? RAINBOW | Number.parseInt(name.slice(4), 16) : NAMED.get(name);
}

export function channelsOf(color: Color): [red: number, green: number, blue: number] {
  return [(color >> 16) & 0xff, (color >> 8) & 0xff, color & 0xff];
}

export function fromChannels(red: number, green: number, blue: number): Color {
  const clamp = (channel: number): number => Math.min(255, Math.max(0, Math.round(channel)));
  return (clamp(red) << 16) | (clamp(green) << 8) | clamp(blue);
}

export function toHex(color: Color): string {
  return `#${color.toString(16).padStart(6, "0").toUpperCase()}`;
}

const RAINBOW_STEPS = 30;

/** A plain colour. A rainbow's hue depends on `phase`, which goes round in 30 steps. */
export function solid(color: Color, phase: number): Color {
  if (color < RAINBOW) return color;
  const wave = (shift: number): number => {
    const sector = ((((phase / RAINBOW_STEPS) * 6 + shift) % 6) + 6) % 6;
    return (color & 0xff) * Math.min(1, Math.max(0, Math.abs(sector - 3) - 1));
  };
  return fromChannels(wave(0), wave(4), wave(2));
}
