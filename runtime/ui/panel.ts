import { fail } from "../core/errors.js";
import { chargeLength, checkCollectionSize, pace } from "../core/meter.js";
import { Component } from "./component.js";
import { colorOf, type Painter, type Rect } from "./painter.js";

export class Panel extends Component {
  clip = false;
  color = "#FFFFFF";
  style = 1;
  /** Told of each change to `children`, in the terms of `Array.splice`. */
  onSplice: ((index: number, removed: number, ...added: Component[]) => void) | undefined;
  private readonly list: Component[] = [];

  /** In drawing order. */
  get children(): readonly Component[] {
    return this.list;
  }

  /** Moves a component here from wherever it is. An index past either end means that end. */
  add(child: Component, index = Infinity): void {
    if (this.isWithin(child)) fail("a panel cannot be put inside itself");
    child.parent?.remove(child);
    checkCollectionSize(this.list.length + 1);
    child.parent = this;
    this.splice(Math.max(0, Math.min(index, this.list.length)), 0, child);
  }

  /** A component that is not a child is left alone. */
  remove(which: Component | number): void {
    if (typeof which !== "number" && which.parent !== this) return;
    const index = typeof which === "number" ? which : this.list.lastIndexOf(which);
    if (typeof which === "number" && !this.list[index])
      fail(`index ${index} is outside a panel of ${this.list.length} children`);
    this.splice(index, 1);
  }

  clear(): void {
    this.splice(0, this.list.length);
  }

  paint(painter: Painter, bounds: Rect): void {
    painter.box(bounds, this.style, colorOf(this.color));
  }

  private isWithin(component: Component): boolean {
    let ancestor = this.parent;
    for (; ancestor && ancestor !== component; ancestor = ancestor.parent) pace(1);
    return this === component || ancestor !== undefined;
  }

  private splice(index: number, count: number, ...added: Component[]): void {
    chargeLength(this.list.length - index);
    for (const removed of this.list.splice(index, count, ...added)) removed.parent = undefined;
    this.onSplice?.(index, count, ...added);
  }
}
