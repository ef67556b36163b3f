import type { SceneNode, SceneRect, SceneText } from "../../../runtime/core/api.js";
import { wrap } from "../../../runtime/core/wrap.js";
import { type Point, type Rectangle, type Vector, vectord } from "../api/geometry.js";
import type { Alignment, Color, Text } from "../api/objects.js";

export const WIDTH = 960;
export const HEIGHT = 540;
export const ASPECT = WIDTH / HEIGHT;

/** The game's font is not to be had. This is the width of a monospaced letter over its size, which few others exceed. */
export const LETTER_WIDTH = 0.6;
/** A letter's size over the height of its line. */
export const LETTER_SIZE = 0.8;

/** Where the stand-ins for the game's own interface are, by the keys of `lookup_interface_parameter`. */
export const PANELS = {
  toolbar: { x: 0, y: 0, width: 150, height: HEIGHT - 44 },
  transport: { x: 0, y: HEIGHT - 44, width: 330, height: 44 },
  hints: { x: WIDTH - 300, y: HEIGHT / 2, width: 290, height: HEIGHT / 2 - 10 },
  info: { x: 240, y: 20, width: 480, height: HEIGHT - 74 },
} as const satisfies Record<string, SceneRect>;

/** A system of coordinates whose y points up: the pixel of its origin, and the pixels in its units. */
export interface Frame extends Point {
  readonly scaleX: number;
  readonly scaleY: number;
}

export const SCREEN: Frame = { x: WIDTH / 2, y: HEIGHT / 2, scaleX: HEIGHT / 2, scaleY: HEIGHT / 2 };

export function toScreen(x: number, y: number): Vector {
  return vectord((x - SCREEN.x) / SCREEN.scaleX, (SCREEN.y - y) / SCREEN.scaleY);
}

export function toPixel(frame: Frame, { x, y }: Point): Point {
  return { x: frame.x + x * frame.scaleX, y: frame.y - y * frame.scaleY };
}

export function toPixels(frame: Frame, { lesser, greater }: Rectangle): SceneRect {
  const [a, b] = [toPixel(frame, lesser), toPixel(frame, greater)];
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

/** A script may well divide by zero, and what it draws then is nowhere. */
export function isDrawable({ x, y, width, height }: SceneRect): boolean {
  return Number.isFinite(x + y + width + height);
}

export function toHex(color: Color): string {
  const byte = (channel: number): number => Math.round(Math.min(1, Math.max(0, channel || 0)) * 255);
  return `#${color.map((channel) => byte(channel).toString(16).padStart(2, "0")).join("")}`;
}

export function filled(frame: Frame, region: Rectangle, color: Color): SceneNode[] {
  const area = toPixels(frame, region);
  return isDrawable(area) ? [{ kind: "box", ...area, fill: toHex(color) }] : [];
}

/** The menu atlas belongs to the game, so its pictures are shown as their names. */
export function atlasPicture(name: string, region: Rectangle, color: Color): SceneNode[] {
  const area = toPixels(SCREEN, region);
  if (!isDrawable(area)) return [];
  const size = Math.min(area.height / 2, area.width / (name.length + 1) / LETTER_WIDTH);
  return [
    { kind: "box", ...area, border: toHex(color), borderWidth: 1, radius: 4 },
    { kind: "text", ...area, text: name, color: toHex(color), size, align: "center", verticalAlign: "middle" },
  ];
}

/** More than a screen can show. */
const LONGEST_TEXT = 20_000;
const SHARES = { ALIGN_LOWER: 0, ALIGN_MIDDLE: 0.5, ALIGN_UPPER: 1 } as const;
const ALIGNS = { ALIGN_LOWER: "left", ALIGN_MIDDLE: "center", ALIGN_UPPER: "right" } as const;

function linesOf(request: Text): { text: string; indent: number }[] {
  const { text, height, max_width = Infinity, first_indentation: first = 0, later_indentation: later = 0 } = request;
  const columns = (indent: number): number =>
    Math.floor((max_width - indent) / (height * LETTER_SIZE * LETTER_WIDTH) + 1e-9);
  return text
    .slice(0, LONGEST_TEXT)
    .split("\n")
    .flatMap((paragraph) => {
      const [head = ""] = wrap(paragraph, columns(first));
      const rest = paragraph.slice(head.length).trimStart();
      const tail = rest === "" ? [] : wrap(rest, columns(later));
      return [{ text: head, indent: first }, ...tail.map((line) => ({ text: line, indent: later }))];
    });
}

/** One node for each line, since a scene's own wrapping knows no indents. */
export function textLines(
  frame: Frame,
  request: Text,
  color: Color,
  across: Alignment,
  up: Alignment,
  point: Point,
): SceneText[] {
  const height = request.height * frame.scaleY;
  if (!(height > 0)) return [];
  const size = height * LETTER_SIZE;
  const lines = linesOf(request);
  const anchor = toPixel(frame, point);
  const top = anchor.y - (1 - SHARES[up.constant]) * lines.length * height;
  const style = {
    kind: "text",
    color: toHex(color),
    size,
    align: ALIGNS[across.constant],
    verticalAlign: "middle",
  } as const;
  return lines
    .map(({ text, indent }, row) => {
      const [width, inset] = [text.length * size * LETTER_WIDTH, indent * frame.scaleX];
      const x = anchor.x + inset - SHARES[across.constant] * (width + inset);
      return { ...style, text, x, y: top + row * height, width, height };
    })
    .filter(isDrawable);
}
