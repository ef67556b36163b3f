import type { SceneRect } from "../core/api.js";

/** One thing in a layout. Types are in upper case, and an item's has no `OSD` before it. */
export interface Item {
  readonly type: string;
  readonly name: string;
  readonly text: string;
  /** From the window's top left. An item without one goes below those before it. */
  readonly place?: SceneRect;
  /** Set by the `OSDText` calls, whose `x` is where the text starts, ends or is centred. */
  readonly label?: { readonly textType: string; readonly align: Align };
}

export type Align = "left" | "center" | "right";

/** What a script sends to a player: plain data. */
export interface Layout {
  readonly type: string;
  readonly name: string;
  readonly title: string;
  /** 0 for a layout that stays. */
  readonly seconds: number;
  readonly items: Item[];
  blocksEscape: boolean;
}

/** A layout on a player's screen. */
export interface Shown {
  readonly layout: Layout;
  /** Tells it from every other layout of the run. */
  readonly serial: number;
  /** What the player has put in input items, by the item's index. */
  readonly inputs: Map<number, string>;
  /** The input item that the player last changed. */
  focus: number | undefined;
  /** In ticks. */
  age: number;
}

const CLOSING = new Set(["EXITBUTTON", "APPLYEXITBUTTON", "EXITIMAGE"]);
const BUTTONS = new Set([...CLOSING, "BUTTON", "APPLYBUTTON", "LISTBUTTON"]);
const INPUTS = new Set(["TEXTENTRY", "VALUE", "CASHVALUE", "SLIDER", "AMOUNTPRICEVALUECONTROL"]);

export function closes({ type }: Item): boolean {
  return CLOSING.has(type);
}

export function isClickable({ type, name }: Item): boolean {
  return BUTTONS.has(type) || (name !== "" && (type === "IMAGE" || type === "FADEDIMAGE"));
}

export function isInput({ type }: Item): boolean {
  return INPUTS.has(type);
}

/** From 1 to 6, or 0 for the main layout. */
export function slotOf(windowType: string): number {
  const match = /^OSDNOTIFICATION([1-6])?$/.exec(windowType);
  return match ? Number(match[1] ?? 1) : 0;
}

/** The whole number that a text starts with, or 0. */
export function leadingInteger(text: string): number {
  return Number.parseInt(text.slice(0, 32), 10) | 0;
}

/** The number after the bar in `value|most` or `amount|price`. */
export function secondNumber({ text }: Item): number {
  return leadingInteger(text.split("|", 2)[1] ?? "");
}

export function sliderRange(item: Item): number {
  return secondNumber(item) > 0 ? secondNumber(item) : 100;
}

/** What an input item holds now. All but a `TEXTENTRY` hold a number. */
export function inputValue({ inputs }: Shown, item: Item, index: number): string {
  const text = inputs.get(index) ?? item.text;
  if (item.type === "TEXTENTRY") return text;
  const number = leadingInteger(text);
  if (item.type === "VALUE") return String(number);
  return String(Math.max(0, item.type === "SLIDER" ? Math.min(number, sliderRange(item)) : number));
}
