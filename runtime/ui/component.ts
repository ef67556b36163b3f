import { pace } from "../core/meter.js";
import type { Painter, Rect } from "./painter.js";
import type { Panel } from "./panel.js";

export type Column = "left" | "center" | "right";
export type Row = "top" | "center" | "bottom";

export function columnIn(text: string): Column {
  return /left/i.test(text) ? "left" : /right/i.test(text) ? "right" : "center";
}

export function rowIn(text: string): Row {
  return /top/i.test(text) ? "top" : /bottom/i.test(text) ? "bottom" : "center";
}

export function offset(side: Column | Row, size: number): number {
  if (side === "center") return size >> 1;
  return side === "left" || side === "top" ? 0 : size;
}

/** Anything in the tree. It is placed by putting its `anchor` point on its parent's `dock` point, then moving by `x` and `y`. */
export abstract class Component {
  x = 0;
  y = 0;
  w = 5;
  h = 5;
  ax: Column = "center";
  ay: Row = "center";
  dx: Column = "center";
  dy: Row = "center";
  /** `true` shows it even under a hidden parent. */
  visible: boolean | "inherit" = "inherit";
  /** Kept by `Panel`. */
  parent: Panel | undefined;

  /** Such as `top_left`. Either order is taken. */
  get anchor(): string {
    return `${this.ay}_${this.ax}`;
  }

  set anchor(point: string) {
    [this.ax, this.ay] = [columnIn(point), rowIn(point)];
  }

  get dock(): string {
    return `${this.dy}_${this.dx}`;
  }

  set dock(point: string) {
    [this.dx, this.dy] = [columnIn(point), rowIn(point)];
  }

  get absoluteX(): number {
    return this.bounds.x;
  }

  get absoluteY(): number {
    return this.bounds.y;
  }

  /** Its place on the screen. */
  get bounds(): Rect {
    pace(4);
    return this.parent ? this.placeIn(this.parent.bounds) : { x: this.x, y: this.y, w: this.w, h: this.h };
  }

  placeIn(parent: Rect): Rect {
    const { w, h } = this;
    return {
      x: (parent.x + offset(this.dx, parent.w) - offset(this.ax, w) + this.x) | 0,
      y: (parent.y + offset(this.dy, parent.h) - offset(this.ay, h) + this.y) | 0,
      w,
      h,
    };
  }

  recycle(): void {
    this.parent?.remove(this);
  }

  abstract paint(painter: Painter, bounds: Rect): void;
}
