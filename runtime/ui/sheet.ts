import { chargeLength, checkCollectionSize, pace } from "../core/meter.js";

/** Rows of code points. */
export type Sprite = readonly (readonly number[])[];

export interface Sheet {
  readonly frames: readonly Sprite[];
  /** Of the largest frame. */
  readonly width: number;
  readonly height: number;
}

/** Lines that start with `%%` part the frames. `%% {repeat:3}` holds the frame before it for 3 frames in all. */
export function parseSheet(art: string): Sheet {
  chargeLength(art.length * 4);
  const frames: Sprite[] = [];
  let rows: number[][] = [];
  let [width, height] = [0, 0];
  for (const line of art.split(/\n|\\n/)) {
    pace(line.length + 8);
    if (line.startsWith("%%")) {
      const repeats = Math.max(1, Number(/repeat:\s*(\d+)/.exec(line)?.[1] ?? 1));
      checkCollectionSize(frames.length + repeats);
      pace(repeats);
      for (let count = 0; count < repeats; count++) frames.push(rows);
      rows = [];
    } else {
      const row = Array.from(line, (glyph) => glyph.codePointAt(0) ?? 0);
      height = Math.max(height, rows.push(row));
      width = Math.max(width, row.length);
    }
  }
  // A closing `%%` adds a blank frame, unless it is only there to give the last frame its count.
  if (rows.length > 0 || !art.includes("repeat:", art.lastIndexOf("\n") + 1)) frames.push(rows);
  return { frames, width, height };
}

function swaps(pairs: string): ReadonlyMap<number, number> {
  return new Map(Array.from(pairs, (glyph, index) => [glyph.charCodeAt(0), pairs.charCodeAt(index ^ 1)]));
}

/** Glyphs that turn into one another when art is flipped. */
export const MIRRORED_X = swaps("()[]{}<>/\\`´［］｛｝┌┐└┘├┤╔╗╚╝╠╣╭╮╰╯▌▐◄►←→«»");
export const MIRRORED_Y = swaps("/\\_‾'.^v!¡┌└┐┘┬┴╔╚╗╝╦╩╭╰╮╯▀▄▲▼↑↓");
