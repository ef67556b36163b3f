import type { Cell, Screen } from "./api.js";
import { BLACK, type Color, solid, WHITE } from "./color.js";

export const SPACE = 0x20;
/** In art, this glyph leaves its cell as it is. */
export const TRANSPARENT = 0x23;

/** Drawing never covers a glyph of a higher layer, whichever came first. */
export const Layer = { Shapes: 0, Head: 1, Components: 2, Prints: 3 } as const;
export type Layer = (typeof Layer)[keyof typeof Layer];

/** Scripts write these look-alikes where the ASCII form would be read as syntax. */
const LOOK_ALIKES: ReadonlyMap<number, number> = new Map(
  Array.from("＂［］｛｝", (glyph, index) => [glyph.charCodeAt(0), '"[]{}'.charCodeAt(index)]),
);

function visible(glyph: number): number {
  if (glyph < SPACE || (glyph >= 0x7f && glyph <= 0xa0) || glyph === 0x2028 || glyph === 0x2029) return SPACE;
  if (glyph < 0xd800) return glyph;
  return glyph <= 0xdfff ? 0xfffd : (LOOK_ALIKES.get(glyph) ?? glyph);
}

/** The surface that text-mode libraries draw on. It never holds a control character. */
export class CellGrid implements Screen {
  width = 0;
  height = 0;
  /** Moves rainbows along. */
  phase = 0;
  glyphs = new Uint32Array();
  foregrounds = new Uint32Array();
  backgrounds = new Uint32Array();
  private layers = new Uint8Array();
  private backgroundLayers = new Uint8Array();
  private blank = false;

  constructor(width: number, height: number) {
    this.resize(width, height);
  }

  resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    [this.width, this.height] = [width, height];
    this.glyphs = new Uint32Array(width * height);
    this.foregrounds = new Uint32Array(width * height);
    this.backgrounds = new Uint32Array(width * height);
    this.layers = new Uint8Array(width * height);
    this.backgroundLayers = new Uint8Array(width * height);
    this.blank = false;
    this.clear();
  }

  clear(): void {
    if (this.blank) return;
    this.glyphs.fill(SPACE);
    this.foregrounds.fill(WHITE);
    this.backgrounds.fill(BLACK);
    this.layers.fill(Layer.Shapes);
    this.backgroundLayers.fill(Layer.Shapes);
    this.blank = true;
  }

  /** The cell's place in the arrays, or -1 off the screen. */
  indexOf(x: number, y: number): number {
    return x >= 0 && y >= 0 && x < this.width && y < this.height ? y * this.width + x : -1;
  }

  put(x: number, y: number, glyph: number, color: Color, layer: Layer): void {
    const index = this.indexOf(x, y);
    if (index < 0 || (this.layers[index] ?? 0) > layer) return;
    this.glyphs[index] = visible(glyph);
    this.foregrounds[index] = solid(color, this.phase + x);
    this.layers[index] = layer;
    this.blank = false;
  }

  paintForeground(x: number, y: number, color: Color): void {
    const index = this.indexOf(x, y);
    if (index < 0) return;
    this.foregrounds[index] = solid(color, this.phase + x);
    this.blank = false;
  }

  paintBackground(x: number, y: number, color: Color, layer: Layer): void {
    const index = this.indexOf(x, y);
    if (index < 0 || (this.backgroundLayers[index] ?? 0) > layer) return;
    this.backgrounds[index] = solid(color, this.phase + x);
    this.backgroundLayers[index] = layer;
    this.blank = false;
  }

  /** Draws art, whose line breaks return to column `x`. */
  write(x: number, y: number, art: string, color: Color, layer: Layer): void {
    let [column, row] = [x, y];
    for (let at = 0; at < art.length && row < this.height; at++) {
      const glyph = art.codePointAt(at) ?? SPACE;
      if (glyph > 0xffff) at++;
      if (glyph === 0x0a) {
        column = x;
        row++;
      } else {
        if (glyph !== TRANSPARENT) this.put(column, row, glyph, color, layer);
        column++;
      }
    }
  }

  /** Lays what has been drawn on another grid of this size over this one. */
  overlay(other: CellGrid): void {
    other.glyphs.forEach((glyph, index) => {
      const [x, y, background = BLACK] = [index % this.width, Math.floor(index / this.width), other.backgrounds[index]];
      if (glyph !== SPACE) this.put(x, y, glyph, other.foregrounds[index] ?? WHITE, Layer.Shapes);
      if (background !== BLACK) this.paintBackground(x, y, background, Layer.Prints);
    });
  }

  cell(x: number, y: number): Cell {
    const index = this.indexOf(x, y);
    return {
      glyph: String.fromCodePoint(this.glyphs[index] ?? SPACE),
      foreground: this.foregrounds[index] ?? WHITE,
      background: this.backgrounds[index] ?? BLACK,
    };
  }

  toText(): string {
    const rows = Array.from({ length: this.height }, (_, y) =>
      String.fromCodePoint(...this.glyphs.subarray(y * this.width, (y + 1) * this.width)).trimEnd(),
    );
    return rows.join("\n").trimEnd();
  }
}
