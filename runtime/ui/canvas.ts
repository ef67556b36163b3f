import { Layer, TRANSPARENT } from "../core/cells.js";
import { channelsOf, type Color, fromChannels, solid, WHITE } from "../core/color.js";
import { chargeLength, checkCollectionSize } from "../core/meter.js";
import { Component } from "./component.js";
import { colorOf, type Painter, type Rect } from "./painter.js";

/** Each mixes one channel of what is under the canvas with the canvas's own, from 0 to 255. */
const MIXES = {
  opaque: (_under: number, own: number): number => own,
  multiply: (under: number, own: number): number => (under * own) / 255,
  divide: (under: number, own: number): number => (under === 0 ? 0 : (under * 255) / own),
  add: (under: number, own: number): number => under + own,
  subtract: (under: number, own: number): number => under - own,
};
export type Blend = keyof typeof MIXES;
export const BLENDS = Object.keys(MIXES) as Blend[];

const UNSET = -1;

function mix(blend: Blend, under: Color, own: Color): Color {
  if (blend === "opaque") return own;
  const [a, b] = [channelsOf(under), channelsOf(own)];
  return fromChannels(MIXES[blend](a[0], b[0]), MIXES[blend](a[1], b[1]), MIXES[blend](a[2], b[2]));
}

/** One number for each cell. A cell that was never set, as after a resize, has the last fill. */
class Plane {
  private cells = new Int32Array();
  private width = 0;

  constructor(private filler: number) {}

  fill(value: number): void {
    chargeLength(this.cells.length >> 4);
    this.cells.fill((this.filler = value));
  }

  get(x: number, y: number): number {
    return (x < this.width ? this.cells[y * this.width + x] : undefined) ?? this.filler;
  }

  set(x: number, y: number, value: number, { w, h }: Component): void {
    if (x >= this.width || y * this.width + x >= this.cells.length) this.grow(Math.max(w, this.width), h);
    this.cells[y * this.width + x] = value;
  }

  private grow(width: number, least: number): void {
    const rows = this.width === 0 ? 0 : this.cells.length / this.width;
    const size = width * Math.max(least, rows);
    checkCollectionSize(size);
    chargeLength(size);
    const cells = new Int32Array(size).fill(this.filler);
    for (let y = 0; y < rows; y++) cells.set(this.cells.subarray(y * this.width, (y + 1) * this.width), y * width);
    [this.cells, this.width] = [cells, width];
  }
}

/** Cells that are set one by one. It starts transparent, and a cell outside it is ignored. */
export class Canvas extends Component {
  blend: Blend = "opaque";
  private readonly glyphs = new Plane(TRANSPARENT);
  private readonly foregrounds = new Plane(UNSET);
  private readonly backgrounds = new Plane(UNSET);

  get(x: number, y: number): string {
    return String.fromCodePoint(this.has(x, y) ? this.glyphs.get(x, y) : TRANSPARENT);
  }

  set(x: number, y: number, glyph: string): void {
    if (this.has(x, y)) this.glyphs.set(x, y, glyph.codePointAt(0) ?? TRANSPARENT, this);
  }

  setForeground(x: number, y: number, color: string): void {
    if (this.has(x, y)) this.foregrounds.set(x, y, colorOf(color), this);
  }

  setBackground(x: number, y: number, color: string): void {
    if (this.has(x, y)) this.backgrounds.set(x, y, colorOf(color), this);
  }

  fill(glyph: string): void {
    this.glyphs.fill(glyph.codePointAt(0) ?? TRANSPARENT);
  }

  fillForeground(color: string): void {
    this.foregrounds.fill(colorOf(color));
  }

  fillBackground(color: string): void {
    this.backgrounds.fill(colorOf(color));
  }

  paint(painter: Painter, bounds: Rect): void {
    const { grid } = painter;
    const { blend } = this;
    painter.eachCell(bounds, (x, y) => {
      const [column, row, index] = [x - bounds.x, y - bounds.y, grid.indexOf(x, y)];
      const [glyph, foreground, background] = [
        this.glyphs.get(column, row),
        this.foregrounds.get(column, row),
        this.backgrounds.get(column, row),
      ];
      const under = grid.foregrounds[index] ?? WHITE;
      const color = foreground === UNSET ? WHITE : mix(blend, under, solid(foreground, grid.phase + x));
      // Without a glyph of its own, a blending cell is a filter over the glyph that is there.
      if (glyph !== TRANSPARENT) painter.put(x, y, glyph, color);
      else if (blend !== "opaque" && foreground !== UNSET) grid.paintForeground(x, y, color);
      if (background !== UNSET)
        grid.paintBackground(
          x,
          y,
          mix(blend, grid.backgrounds[index] ?? 0, solid(background, grid.phase + x)),
          blend === "opaque" ? Layer.Components : Layer.Prints,
        );
    });
  }

  private has(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.w && y < this.h;
  }
}
