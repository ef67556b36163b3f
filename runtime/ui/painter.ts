import { type CellGrid, Layer, TRANSPARENT } from "../core/cells.js";
import { BLACK, type Color, parseColor, WHITE } from "../core/color.js";
import { pace } from "../core/meter.js";
import type { BorderStyles } from "./styles.js";

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly w: number;
  readonly h: number;
}

export function intersection(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return { x, y, w: Math.min(a.x + a.w, b.x + b.w) - x, h: Math.min(a.y + a.h, b.y + b.h) - y };
}

export function holds({ x, y, w, h }: Rect, column: number, row: number): boolean {
  return column >= x && row >= y && column < x + w && row < y + h;
}

export function boundsOf({ width, height }: CellGrid): Rect {
  return { x: 0, y: 0, w: width, h: height };
}

const MOST_CACHED_COLORS = 4096;
const LONGEST_CACHED_COLOR = 12;
const colors = new Map<string, Color>();

/** A colour that is not known is white. */
export function colorOf(text: string): Color {
  if (text.length > LONGEST_CACHED_COLOR) {
    pace(text.length);
    return parseColor(text) ?? WHITE;
  }
  let color = colors.get(text);
  if (color === undefined) {
    if (colors.size >= MOST_CACHED_COLORS) colors.clear();
    colors.set(text, (color = parseColor(text) ?? WHITE));
  }
  return color;
}

/** Draws on one layer of a grid, within a clipping rectangle. */
export class Painter {
  clip: Rect;

  constructor(
    readonly grid: CellGrid,
    private readonly styles: BorderStyles,
    private readonly layer: Layer,
  ) {
    this.clip = boundsOf(grid);
  }

  put(x: number, y: number, glyph: number, color: Color): void {
    if (glyph !== TRANSPARENT && holds(this.clip, x, y)) this.grid.put(x, y, glyph, color, this.layer);
  }

  /** Visits the cells of a rectangle that can be seen, however large it is. */
  eachCell(area: Rect, visit: (x: number, y: number) => void): void {
    const { x, y, w, h } = intersection(area, this.clip);
    pace(Math.max(0, w) * Math.max(0, h));
    for (let row = y; row < y + h; row++) for (let column = x; column < x + w; column++) visit(column, row);
  }

  box(area: Rect, style: number, color: Color): void {
    const glyphs = this.styles.glyphsOf(style);
    const third = (at: number, start: number, size: number): number =>
      at === start ? 0 : at === start + size - 1 ? 2 : 1;
    if (glyphs.every((glyph) => glyph === TRANSPARENT)) return;
    this.eachCell(area, (x, y) => {
      const glyph = glyphs[third(y, area.y, area.h) * 3 + third(x, area.x, area.w)] ?? TRANSPARENT;
      this.put(x, y, glyph, color);
      if (glyph !== TRANSPARENT && this.layer === Layer.Components) this.grid.paintBackground(x, y, BLACK, this.layer);
    });
  }
}
