import { TRANSPARENT } from "../core/cells.js";
import { fail } from "../core/errors.js";
import { checkCollectionSize } from "../core/meter.js";

/** Ids 0 to 8, each the three rows of a box. The game does not document its glyphs, so these are our choice. */
const BUILT_IN = [
  "         ",
  "┌─┐│ │└─┘",
  "╔═╗║ ║╚═╝",
  "╒═╕│ │╘═╛",
  "╓─╖║ ║╙─╜",
  "╭─╮│ │╰─╯",
  "┏━┓┃ ┃┗━┛",
  "+-+| |+-+",
  "█▀██ ██▄█",
];
const INSIDE = 4;

function codePoints(text: string): number[] {
  return Array.from(text, (glyph) => glyph.codePointAt(0) ?? TRANSPARENT);
}

/** The borders of one run, by id. */
export class BorderStyles {
  private readonly styles = BUILT_IN.map(codePoints);
  private readonly ids = new Map<string, number>();

  /** Takes 9 glyphs, with or without line breaks between the rows. The same glyphs give the same id. */
  add(rows: string): number {
    const text = rows.replaceAll("\n", "");
    let id = this.ids.get(text);
    if (id === undefined) {
      const glyphs = codePoints(text.slice(0, 18));
      if (glyphs.length < 9) fail(`a style takes 9 glyphs, but this has ${glyphs.length}`);
      checkCollectionSize(this.styles.length);
      this.ids.set(text, (id = this.styles.push(glyphs.slice(0, 9)) - 1));
    }
    return id;
  }

  /** A negative id leaves the inside transparent. An unknown one is drawn as 1. */
  glyphsOf(id: number): readonly number[] {
    const glyphs = this.styles[Math.abs(id)] ?? this.styles[1] ?? [];
    return id < 0 ? glyphs.with(INSIDE, TRANSPARENT) : glyphs;
  }
}
