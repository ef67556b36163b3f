import { chargeLength, checkCollectionSize, pace } from "../core/meter.js";
import { wrapRanges } from "../core/wrap.js";
import { type Column, Component, offset } from "./component.js";
import { colorOf, type Painter, type Rect } from "./painter.js";

const TAG = /[[［](?:color=([^[［\]］]*)|\/color)[\]］]/gi;

/** Text without its colour tags, cut into lines. */
export class TextLayout {
  readonly plain: string;
  readonly ranges: readonly (readonly [from: number, to: number])[];
  /** The colour that a tag gives each character, if any tag does. */
  private readonly tints: (string | undefined)[] = [];

  constructor(
    readonly source: string,
    readonly width: number,
  ) {
    chargeLength(source.length);
    const text = source.replaceAll("\\n", "\n");
    const open: string[] = [];
    let [plain, from] = ["", 0];
    const keep = (to: number): void => {
      const tint = open.at(-1);
      if (tint !== undefined) for (let at = 0; at < to - from; at++) this.tints[plain.length + at] = tint;
      plain += text.slice(from, to);
    };
    for (const tag of text.matchAll(TAG)) {
      pace(32);
      keep(tag.index);
      if (tag[1] === undefined) open.pop();
      else open.push(tag[1]);
      from = tag.index + tag[0].length;
    }
    keep(text.length);
    this.plain = plain;
    this.ranges = wrapRanges(plain, width);
  }

  get lines(): string[] {
    checkCollectionSize(this.ranges.length);
    pace(this.ranges.length * 4);
    return this.ranges.map(([from, to]) => this.plain.slice(from, to));
  }

  paint(painter: Painter, { x, y, w }: Rect, align: Column, color: string): void {
    const { clip } = painter;
    const base = colorOf(color);
    for (let row = Math.max(0, clip.y - y); row < Math.min(this.ranges.length, clip.y + clip.h - y); row++) {
      const [from, to] = this.ranges[row] ?? [0, 0];
      let column = x + offset(align, w - (to - from));
      pace(to - from + 1);
      for (let at = from; at < to && column < clip.x + clip.w; at++) {
        const [glyph = 0, tint] = [this.plain.codePointAt(at), this.tints[at]];
        painter.put(column++, y + row, glyph, tint === undefined ? base : colorOf(tint));
        if (glyph > 0xffff) at++;
      }
    }
  }
}

/** Lays text out again only when it or the width has changed. */
export function relaid(layout: TextLayout | undefined, source: string, width: number): TextLayout {
  return layout?.source === source && layout.width === width ? layout : new TextLayout(source, width);
}

/** Wraps at its width. Its height places it, but does not cut it off. */
export class Text extends Component {
  override w = 20;
  text = "";
  align: Column = "left";
  color = "#FFFFFF";
  private layout: TextLayout | undefined;

  get lines(): string[] {
    return this.laidOut().lines;
  }

  paint(painter: Painter, bounds: Rect): void {
    this.laidOut().paint(painter, bounds, this.align, this.color);
  }

  private laidOut(): TextLayout {
    return (this.layout = relaid(this.layout, this.text, this.w > 0 ? this.w : Infinity));
  }
}
