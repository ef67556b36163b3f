import type { Screen } from "../runtime/core/api.js";
import { BLACK, toHex } from "../runtime/core/color.js";
import { inertGlyph } from "./glyphs.js";
import { escapeMarkup } from "./markup.js";

const CELL = { width: 9, height: 18, baseline: 14 };
const MARGIN = 12;
const FONT = 'font-family="\'DejaVu Sans Mono\', Menlo, Consolas, monospace" font-size="15"';

interface Run {
  readonly x: number;
  readonly color: number;
  readonly glyphs: string[];
}

/** A row's cells, grouped by colour. */
function runsOf(screen: Screen, y: number, part: "foreground" | "background"): Run[] {
  const runs: Run[] = [];
  for (let x = 0; x < screen.width; x++) {
    const { glyph, [part]: color } = screen.cell(x, y);
    const last = runs.at(-1);
    const isOpen = last !== undefined && last.x + last.glyphs.length === x;
    if (part === "foreground" && glyph === " ") {
      // Viewers collapse a row of spaces, so a run holds single ones only.
      if (isOpen && last.glyphs.at(-1) !== " ") last.glyphs.push(glyph);
    } else if (isOpen && last.color === color) {
      last.glyphs.push(glyph);
    } else {
      runs.push({ x, color, glyphs: [glyph] });
    }
  }
  return runs;
}

function backgroundsOf(screen: Screen, y: number): string[] {
  return runsOf(screen, y, "background")
    .filter(({ color }) => color !== BLACK)
    .map(
      ({ x, color, glyphs }) =>
        `<rect x="${x * CELL.width}" y="${y * CELL.height}" width="${glyphs.length * CELL.width}" height="${CELL.height}" fill="${toHex(color)}"/>`,
    );
}

/** Each glyph is placed on its own, so that the grid holds in any font. */
function textsOf(screen: Screen, y: number): string[] {
  return runsOf(screen, y, "foreground").map(({ x, color, glyphs }) => {
    const shown = glyphs.slice(0, glyphs.findLastIndex((glyph) => glyph !== " ") + 1);
    const columns = shown.map((_, index) => (x + index) * CELL.width).join(" ");
    return `<text x="${columns}" y="${y * CELL.height + CELL.baseline}" fill="${toHex(color)}">${escapeMarkup(shown.map(inertGlyph).join(""))}</text>`;
  });
}

export function screenToSvg(screen: Screen): string {
  const [width, height] = [screen.width * CELL.width + 2 * MARGIN, screen.height * CELL.height + 2 * MARGIN];
  const rows = Array.from({ length: screen.height }, (_, y) => y);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}" ${FONT}>`,
    `<rect x="${-MARGIN}" y="${-MARGIN}" width="${width}" height="${height}" rx="8" fill="#000000"/>`,
    '<g shape-rendering="crispEdges">',
    ...rows.flatMap((y) => backgroundsOf(screen, y)),
    "</g>",
    ...rows.flatMap((y) => textsOf(screen, y)),
    "</svg>\n",
  ].join("\n");
}
