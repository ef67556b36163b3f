import type { SceneAction, SceneBox, SceneNode, SceneRect, SceneText } from "../../core/api.js";
import { inputValue, isClickable, type Item, type Shown } from "../layout.js";
import type { Font } from "./theme.js";

export interface Moment {
  readonly ticksPerSecond: number;
  readonly unixTime: number;
}

/** What the display controls have set so far, and the window that items go in. */
export interface Sheet {
  readonly shown: Shown;
  readonly moment: Moment;
  readonly width: number;
  readonly nodes: SceneNode[];
  baseUrl: string;
  buttonWidth: number;
  height: number;
}

/** Draws one item, from the window's top left. */
export class Painter {
  private parts = 0;

  constructor(
    readonly sheet: Sheet,
    readonly item: Item,
    private readonly index: number,
  ) {}

  /** Seconds since the layout was shown. */
  get age(): number {
    return this.sheet.shown.age / this.sheet.moment.ticksPerSecond;
  }

  get value(): string {
    return inputValue(this.sheet.shown, this.item, this.index);
  }

  get onClick(): SceneAction | undefined {
    return isClickable(this.item) ? { event: "osdClick", value: this.address } : undefined;
  }

  /** The action that puts a value in this input. */
  setting(value: number): SceneAction {
    return { event: "osdType", value: { ...this.address, text: String(value) } };
  }

  add(node: SceneNode): void {
    this.sheet.nodes.push({ id: `osd/${this.sheet.shown.serial}/${this.index}/${this.parts++}`, ...node });
  }

  box(rect: SceneRect, look: Partial<SceneBox>): void {
    this.add({ ...rect, ...look, kind: "box" });
  }

  text(rect: SceneRect, text: string, font: Font, look: Partial<SceneText> = {}): void {
    this.add({ ...rect, ...font, ...look, kind: "text", text });
  }

  /** A number box shows what was typed, so that it can be emptied on the way to another number. */
  input(rect: SceneRect): void {
    const text = this.sheet.shown.inputs.get(this.index) ?? this.value;
    this.add({ ...rect, kind: "input", text, onChange: { event: "osdType", value: this.address } });
  }

  private get address(): SceneAction["value"] {
    return { layout: this.sheet.shown.serial, item: this.index };
  }
}

/** How one type of item looks. */
export interface Look {
  /** Its size where the script gives none. `room` is the width that is free. */
  size(painter: Painter, room: number): readonly [width: number, height: number];
  draw(painter: Painter, rect: SceneRect): void;
}
