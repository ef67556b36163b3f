import { CellGrid, Layer, SPACE } from "../core/cells.js";
import { BLACK, WHITE } from "../core/color.js";
import { DEFAULT_SCREEN } from "../core/host.js";
import { pace } from "../core/meter.js";
import { Anim } from "./anim.js";
import { Button } from "./button.js";
import { Canvas } from "./canvas.js";
import type { Component } from "./component.js";
import { boundsOf, holds, intersection, Painter, type Rect } from "./painter.js";
import { Panel } from "./panel.js";
import { BorderStyles } from "./styles.js";
import { Text, TextLayout } from "./text.js";

const BANNER_FRAMES = 90;
const BANNER_ROW = 4;
/** The work of placing a component, in cells. */
const COMPONENT_SIZE = 32;

/** A component where the tree puts it. */
interface Placement {
  readonly component: Component;
  readonly bounds: Rect;
  readonly clip: Rect;
  readonly shown: boolean;
}

/** A tree of components over a grid of cells. */
export class Ui {
  readonly root = new Panel();
  readonly styles = new BorderStyles();
  private held: Button | undefined;
  private banner: { readonly text: TextLayout; framesLeft: number } | undefined;

  constructor(readonly screen = new CellGrid(DEFAULT_SCREEN.width, DEFAULT_SCREEN.height)) {
    this.fitScreen();
  }

  addPanel(): Panel {
    return this.added(new Panel());
  }

  addText(text = ""): Text {
    return Object.assign(this.added(new Text()), { text });
  }

  addButton(): Button {
    return this.added(new Button());
  }

  addAnim(art: string): Anim {
    return this.added(new Anim(art));
  }

  addCanvas(): Canvas {
    return this.added(new Canvas());
  }

  addStyle(glyphs: string): number {
    return this.styles.add(glyphs);
  }

  clear(): void {
    this.root.clear();
  }

  /** Shows a band across the screen for three seconds. */
  showBanner(title: string, subtitle?: string): void {
    const text = new TextLayout(subtitle === undefined ? title : `${title}\n${subtitle}`, this.screen.width);
    this.banner = { text, framesLeft: BANNER_FRAMES };
  }

  /** The root covers the screen, whose size may have changed. */
  fitScreen(): void {
    [this.root.w, this.root.h] = [this.screen.width, this.screen.height];
  }

  /** Draws the tree over what the screen holds, and then moves animations on by one frame. */
  drawFrame(): void {
    this.draw();
    this.advance();
  }

  draw(): void {
    if (this.root.children.length === 0 && !this.banner) return;
    const painter = new Painter(this.screen, this.styles, Layer.Components);
    this.visit(({ component, bounds, clip, shown }) => {
      painter.clip = clip;
      if (shown) component.paint(painter, bounds);
    });
    this.drawBanner();
  }

  advance(): void {
    if (this.banner && --this.banner.framesLeft === 0) this.banner = undefined;
    const pending: Component[] = [this.root];
    for (let component = pending.pop(); component; component = pending.pop()) {
      if (component instanceof Anim) component.advance();
      else if (component instanceof Panel) for (const child of component.children) pending.push(child);
    }
  }

  /** The topmost button that shows at a cell. */
  buttonAt(x: number, y: number): Button | undefined {
    let found: Button | undefined;
    this.visit(({ component, bounds, clip, shown }) => {
      if (shown && component instanceof Button && holds(bounds, x, y) && holds(clip, x, y)) found = component;
    });
    return found;
  }

  pointerDown(x: number, y: number): void {
    if (this.held) this.held.held = false;
    const button = (this.held = this.buttonAt(x, y));
    if (!button) return;
    button.held = true;
    button.onDown?.(button);
  }

  /** Gives the button that this completes a click on, if any. */
  pointerUp(x: number, y: number): Button | undefined {
    const [began, button] = [this.held, this.buttonAt(x, y)];
    if (began) began.held = false;
    this.held = undefined;
    button?.onUp?.(button);
    if (button !== began) return undefined;
    button?.onPressed?.(button);
    return button;
  }

  private added<Kind extends Component>(component: Kind): Kind {
    this.root.add(component);
    return component;
  }

  /** Goes through all but the root in drawing order, with a stack of its own, since a script can make the tree any depth. */
  private visit(visitor: (placement: Placement) => void): void {
    const { root } = this;
    const pending: Placement[] = [
      { component: root, bounds: root.bounds, clip: boundsOf(this.screen), shown: root.visible !== false },
    ];
    for (let placement = pending.pop(); placement; placement = pending.pop()) {
      const { component, bounds, shown } = placement;
      pace(COMPONENT_SIZE);
      if (component !== root) visitor(placement);
      if (!(component instanceof Panel)) continue;
      const clip = component.clip ? intersection(placement.clip, bounds) : placement.clip;
      for (const child of component.children.toReversed()) {
        pending.push({
          component: child,
          bounds: child.placeIn(bounds),
          clip,
          shown: child.visible === "inherit" ? shown : child.visible,
        });
      }
    }
  }

  private drawBanner(): void {
    if (!this.banner) return;
    const { text } = this.banner;
    const painter = new Painter(this.screen, this.styles, Layer.Prints);
    const band = { x: 0, y: BANNER_ROW, w: this.screen.width, h: text.ranges.length + 2 };
    painter.eachCell(band, (x, y) => {
      painter.put(x, y, y === band.y || y === band.y + band.h - 1 ? "─".charCodeAt(0) : SPACE, WHITE);
      this.screen.paintBackground(x, y, BLACK, Layer.Prints);
    });
    text.paint(painter, { ...band, y: band.y + 1 }, "center", "#FFFFFF");
  }
}
