import { SPACE } from "../../../../runtime/core/cells.js";
import { BLACK, toHex } from "../../../../runtime/core/color.js";
import type { Cells } from "../../protocol.js";
import { element, penOf, setText } from "../dom.js";
import { FONTS } from "./fonts.js";

/** A cell's height over its width. Box-drawing glyphs of the usual fonts meet at this ratio. */
export const CELL_SHAPE = 1.9;
/** The parts of a cell that block glyphs fill, which fonts leave gaps round: left, top, right and bottom. */
const BLOCKS: ReadonlyMap<string, readonly [number, number, number, number]> = new Map([
  ["█", [0, 0, 1, 1]],
  ["▀", [0, 0, 1, 0.5]],
  ["▄", [0, 0.5, 1, 1]],
  ["▌", [0, 0, 0.5, 1]],
  ["▐", [0.5, 0, 1, 1]],
]);

function textOf({ width, height, data }: Cells): string {
  const glyphAt = (index: number): string => String.fromCodePoint(data[index * 3] ?? SPACE);
  const rowAt = (y: number): string => Array.from({ length: width }, (_, x) => glyphAt(y * width + x)).join("");
  return Array.from({ length: height }, (_, y) => rowAt(y).trimEnd()).join("\n");
}

/** The grid of cells: a picture, and its text for screen readers. */
export class CellView {
  private readonly canvas = element("canvas");
  private readonly transcript = element("pre.transcript");
  readonly root = element("div.cells", { hidden: true }, this.canvas, this.transcript);
  private drawn: Cells | undefined;

  /** `width` and `height` are in device pixels. */
  draw(cells: Cells | undefined, width: number, height: number): void {
    const { canvas, drawn } = this;
    this.drawn = cells;
    this.root.hidden = !cells;
    if (!cells) return;
    const isSameSize = canvas.width === width && canvas.height === height && drawn?.data.length === cells.data.length;
    if (isSameSize && cells.data.every((value, index) => value === drawn.data[index])) return;
    this.paint(penOf(canvas, width, height), cells, width / cells.width, height / cells.height);
    setText(this.transcript, textOf(cells));
  }

  cellAt({ clientX, clientY }: MouseEvent): { x: number; y: number } | undefined {
    if (!this.drawn) return undefined;
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    return {
      x: Math.floor(((clientX - left) / width) * this.drawn.width),
      y: Math.floor(((clientY - top) / height) * this.drawn.height),
    };
  }

  private paint(pen: CanvasRenderingContext2D, { width: columns, data }: Cells, width: number, height: number): void {
    const fill = (left: number, top: number, right: number, bottom: number): void => {
      const [x, y] = [Math.round(left * width), Math.round(top * height)];
      pen.fillRect(x, y, Math.round(right * width) - x, Math.round(bottom * height) - y);
    };
    const eachCell = (part: 1 | 2, isDrawn: (index: number) => boolean, draw: (x: number, y: number) => void): void => {
      for (let index = 0; index * 3 < data.length; index++) {
        if (!isDrawn(index * 3)) continue;
        pen.fillStyle = toHex(data[index * 3 + part] ?? BLACK);
        draw(index % columns, Math.floor(index / columns));
      }
    };
    pen.font = `100px ${FONTS.monospace}`;
    pen.font = `${(101 * width) / pen.measureText("M").width}px ${FONTS.monospace}`;
    pen.textAlign = "center";
    const bar = pen.measureText("│");
    const baseline = (height + bar.actualBoundingBoxAscent - bar.actualBoundingBoxDescent) / 2;
    eachCell(
      2,
      (at) => data[at + 2] !== BLACK,
      (x, y) => fill(x, y, x + 1, y + 1),
    );
    eachCell(
      1,
      (at) => data[at] !== SPACE,
      (x, y) => {
        const glyph = String.fromCodePoint(data[(y * columns + x) * 3] ?? SPACE);
        const block = BLOCKS.get(glyph);
        if (block) fill(x + block[0], y + block[1], x + block[2], y + block[3]);
        else pen.fillText(glyph, (x + 0.5) * width, Math.round(y * height + baseline), width * 1.2);
      },
    );
  }
}
