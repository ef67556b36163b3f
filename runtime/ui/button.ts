import { Component } from "./component.js";
import { colorOf, type Painter, type Rect } from "./painter.js";
import { relaid, type TextLayout } from "./text.js";

export type ButtonHandler = (button: Button) => void;

export class Button extends Component {
  override w = 12;
  text = "";
  tcolor = "#FFFFFF";
  bcolor = "#FFFFFF";
  hcolor = "#FFFF00";
  sound = "confirm";
  style = 1;
  /** Whether the pointer went down on it and has not come up. */
  held = false;
  onDown: ButtonHandler | undefined;
  /** A press ended over it, wherever it began. */
  onUp: ButtonHandler | undefined;
  /** A press began and ended over it. */
  onPressed: ButtonHandler | undefined;
  private label: TextLayout | undefined;

  paint(painter: Painter, bounds: Rect): void {
    painter.box(bounds, this.style, colorOf(this.held ? this.hcolor : this.bcolor));
    this.label = relaid(this.label, this.text, Infinity);
    const y = bounds.y + ((bounds.h - this.label.ranges.length) >> 1);
    this.label.paint(painter, { ...bounds, y }, "center", this.held ? this.hcolor : this.tcolor);
  }
}
