import { wrongArgument } from "../errors.js";
import type { Constant, Instance } from "../lua/values.js";
import { orientation, type Rectangle, rectangle, type Vector, vector, vectord } from "./geometry.js";
import type { Alignment, Block, Color, ExtraBlockData, Interaction, View } from "./objects.js";

const WHITE: Color = [1, 1, 1, 1];
const MIDDLE: Alignment = { is: "Alignment", constant: "ALIGN_MIDDLE" };
const PIN_STRENGTH = 1e15;
export const LAST_TEXTURE = 255;
const GREATEST: Readonly<Record<string, number>> = {
  base_index: LAST_TEXTURE,
  overlay_index: LAST_TEXTURE,
  normal_overlay_index: LAST_TEXTURE,
  subtype: LAST_TEXTURE,
  userdata: 2 ** 32 - 1,
};

/** Holds a member to what its type alone does not say. */
export function checkMember<Value>(name: string, value: Value): Value {
  if (typeof value !== "number") return value;
  const greatest = GREATEST[name];
  if (greatest !== undefined && (value < 0 || value > greatest))
    wrongArgument(`\`${name}\` must be from 0 to ${greatest}, not ${value}`);
  if (name === "mass" && value % 2 !== 0) wrongArgument(`\`mass\` must be even, not ${value}`);
  return value;
}

function object(is: string, members: object): Instance {
  return { is, ...members };
}

function region(point: typeof vector): (a: Vector | number, b: Vector | number, x2?: number, y2?: number) => Rectangle {
  return (a, b, x2, y2) => {
    if (typeof a === "object" && typeof b === "object" && x2 === undefined) return rectangle(a, b);
    if (typeof a === "number" && typeof b === "number" && x2 !== undefined && y2 !== undefined)
      return rectangle(point(a, b), point(x2, y2));
    return wrongArgument("a rectangle is made of two corners, or of four numbers");
  };
}

function extra(base_index = 0): ExtraBlockData {
  return { is: "ExtraBlockData", base_index, base_orientation: orientation(0), userdata: 0 };
}

export function upright(): View {
  return { is: "View", orientation: orientation(0) };
}

export function basic(subtype: number): Block {
  const members = { overlay_index: 0, normal_overlay_index: 0, extra: extra(checkMember("subtype", subtype)) };
  return { is: "Basic", type: "Basic", ...members };
}

export function place(position: Vector, what: Block, view = upright()): Interaction {
  return { is: "Place", type: "Place", where: { is: "CellView", position, view }, what };
}

export function paint(where: Vector, base: number, base_orientation = orientation(0), userdata = 0): Interaction {
  const numbers = { base_index: checkMember("base_index", base), userdata: checkMember("userdata", userdata) };
  return { is: "Paint", type: "Paint", where, base_orientation, ...numbers };
}

export function createPin(where: Vector, strength = PIN_STRENGTH): Interaction {
  return { is: "CreatePin", type: "CreatePin", where, strength };
}

export const CONSTRUCTORS: Readonly<Record<string, (...args: never[]) => Instance>> = {
  "Vector.new": vector,
  "Vectord.new": vectord,
  "Rectangle.new": region(vector),
  "Rectangled.new": region(vectord),
  "Movement.new": (direction?: Constant) => object("Movement", direction ? { direction } : { constant: "NEUTRAL" }),
  "View.new": (orientation: Constant) => object("View", { orientation }),
  "CellView.new": (position: Vector, view: View) => object("CellView", { position, view }),

  "Basic.new": basic,
  "Counterweight.new": (mass: number) =>
    object("Counterweight", { type: "Counterweight", mass: checkMember("mass", mass), extra: extra() }),
  "Sensor.new": () => object("Sensor", { type: "Sensor", extra: extra() }),
  "VisibleBlock.new": (what: Block, view: View = upright()) => object("VisibleBlock", { what, view }),
  "Place.new": ({ position, view }: { position: Vector; view: View }, what: Block) => place(position, what, view),
  "Paint.new": paint,
  "CreatePin.new": createPin,

  "MenuEntry.new": (image: string, action: unknown) => object("MenuEntry", { image, action }),
  "Title.new": (text: string) => object("Title", { text }),
  "Prose.new": (text: string) => object("Prose", { text }),
  "Figure.new": (height: number, items: Instance[]) => object("Figure", { height, items }),
  "FigureItem.new": (texture: Instance, position: Rectangle, color: Color = WHITE) =>
    object("FigureItem", { texture, position, color }),
  "FigureText.new": (
    text: string,
    height: number,
    position: Vector,
    color: Color = WHITE,
    across: Alignment = MIDDLE,
    up: Alignment = MIDDLE,
  ) => object("FigureText", { text, height, position, color, align_horizontal: across, align_vertical: up }),
  "Text.new": (text: string, height: number, max_width: number = Infinity, first: number = 0, later: number = 0) =>
    object("Text", { text, height, max_width, first_indentation: first, later_indentation: later }),
};
