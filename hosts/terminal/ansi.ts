import type { Cell, Screen } from "../../runtime/core/api.js";
import { channelsOf } from "../../runtime/core/color.js";
import { inertGlyph } from "../glyphs.js";

export const RESET = "\x1b[0m";
/** Glyphs that a terminal draws two columns wide. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\p{Emoji_Presentation}]/u;

/** How many colours a terminal has: all of them, the standard 256, or none. */
export type Palette = "true" | "256" | "none";

function nearestOf256(color: number): number {
  const [red, green, blue] = channelsOf(color);
  if (red === green && green === blue && red > 4 && red < 247)
    return 232 + Math.min(23, Math.max(0, Math.round((red - 8) / 10)));
  const level = (channel: number): number => (channel < 48 ? 0 : Math.max(1, Math.round((channel - 55) / 40)));
  return 16 + 36 * level(red) + 6 * level(green) + level(blue);
}

function penOf({ foreground, background }: Cell, palette: Palette): string {
  const code = (color: number): string =>
    palette === "true" ? `2;${channelsOf(color).join(";")}` : `5;${nearestOf256(color)}`;
  return palette === "none" ? "" : `\x1b[38;${code(foreground)};48;${code(background)}m`;
}

/** A picture that can be printed among other lines. */
export function screenToAnsi(screen: Screen, palette: Palette): string {
  const rows = Array.from({ length: screen.height }, (_, y) => {
    let [row, pen] = ["", ""];
    for (let x = 0; x < screen.width; x++) {
      const cell = screen.cell(x, y);
      const wanted = penOf(cell, palette);
      row += (wanted === pen ? "" : (pen = wanted)) + inertGlyph(cell.glyph);
    }
    return pen === "" ? row : row + RESET;
  });
  return rows.join("\n");
}

function looksSame(a: Cell | undefined, b: Cell): boolean {
  return a?.glyph === b.glyph && a.background === b.background && (a.foreground === b.foreground || a.glyph === " ");
}

/** Keeps a terminal in step with a screen by sending only the cells that have changed. */
export class ScreenDiffer {
  private shown: (Cell | undefined)[] = [];
  private size = "";

  constructor(private readonly palette: Palette) {}

  /** Draws as much of the screen as fits in the given columns and rows. */
  update(screen: Screen, columns: number, rows: number): string {
    const size = [screen.width, screen.height, columns, rows].join();
    let output = "";
    if (size !== this.size) [this.size, this.shown, output] = [size, [], `${RESET}\x1b[2J`];
    let [pen, cursor] = ["", -1];
    for (let y = 0; y < Math.min(rows, screen.height); y++) {
      for (let x = 0; x < Math.min(columns, screen.width); x++) {
        const [cell, index] = [screen.cell(x, y), y * screen.width + x];
        const isAscii = cell.glyph < "\x7f";
        // A wide glyph spills into the next cell, and may keep it if that is blank.
        const spills = !isAscii && WIDE.test(cell.glyph) && screen.cell(x + 1, y).glyph === " ";
        if (!looksSame(this.shown[index], cell)) {
          const wanted = penOf(cell, this.palette);
          output +=
            (cursor === index && x > 0 ? "" : `\x1b[${y + 1};${x + 1}H`) +
            (wanted === pen ? "" : (pen = wanted)) +
            inertGlyph(cell.glyph);
          // Terminals disagree on the width of other glyphs, so the cursor is placed afresh after one.
          cursor = isAscii ? index + 1 : -1;
          this.shown[index] = cell;
        }
        if (spills && x + 1 < screen.width) this.shown[y * screen.width + ++x] = undefined;
      }
    }
    return pen === "" ? output : output + RESET;
  }
}
