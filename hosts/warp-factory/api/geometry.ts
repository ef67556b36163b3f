import { wrongArgument } from "../errors.js";
import { type Constant, type HostFunction, isConstant, isInstance, type LuaValue } from "../lua/values.js";
import { describeValue } from "./types.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}
export interface Vector extends Point {
  readonly is: "Vector" | "Vectord";
}
export interface Rectangle {
  readonly is: "Rectangle" | "Rectangled";
  readonly lesser: Vector;
  readonly greater: Vector;
}
export interface Viewport {
  readonly is: "Viewport";
  readonly center: Vector;
  readonly zoom: number;
}

export function vector(x: number, y: number): Vector {
  return { is: "Vector", x, y };
}

export function vectord(x: number, y: number): Vector {
  return { is: "Vectord", x, y };
}

export function rectangle(lesser: Vector, greater: Vector): Rectangle {
  return { is: lesser.is === "Vector" ? "Rectangle" : "Rectangled", lesser, greater };
}

export function contains({ lesser, greater }: Rectangle, { x, y }: Point): boolean {
  return x >= lesser.x && x < greater.x && y >= lesser.y && y < greater.y;
}

export function toView({ center, zoom }: Viewport, { x, y }: Point): Vector {
  return vectord((x - center.x) * zoom, (y - center.y) * zoom);
}

function toWorld({ center, zoom }: Viewport, { x, y }: Point): Vector {
  return vectord(x / zoom + center.x, y / zoom + center.y);
}

function mapped(place: Vector | Rectangle, map: (point: Point) => Vector): Vector | Rectangle {
  return "lesser" in place ? rectangle(map(place.lesser), map(place.greater)) : map(place);
}

/** `Fn` is a reflection followed by n quarter turns. */
export function orientation(turns: number, isReflected = false): Constant {
  const quarter = turns & 3;
  return { is: "Orientation", constant: isReflected ? `F${quarter}` : quarter === 0 ? "ID" : `R${quarter}` };
}

const turnsOf = ({ constant }: Constant): number => Number(constant[1]) || 0;
const reflects = ({ constant }: Constant): boolean => constant.startsWith("F");

export const GEOMETRY_METHODS = {
  "Viewport:world_to_view": (view: Viewport, place: Vector | Rectangle): unknown =>
    mapped(place, (point) => toView(view, point)),
  "Viewport:view_to_world": (view: Viewport, place: Vector | Rectangle): unknown =>
    mapped(place, (point) => toWorld(view, point)),
  "Movement:as_direction": ({ direction }: { direction?: Constant }): unknown => direction,
  "Orientation:inverse": (self: Constant): Constant => (reflects(self) ? self : orientation(-turnsOf(self))),
  "Orientation:is_rotation": (self: Constant): boolean => !reflects(self),
};

function isVector(value: LuaValue): value is Vector {
  return isInstance(value) && (value.is === "Vector" || value.is === "Vectord");
}

function isOrientation(value: LuaValue): value is Constant {
  return isConstant(value) && value.is === "Orientation";
}

function result(isWhole: boolean, x: number, y: number): [Vector] {
  if (!isWhole) return [vectord(x, y)];
  return Number.isSafeInteger(x) && Number.isSafeInteger(y)
    ? [vector(x, y)]
    : wrongArgument("a Vector has grown past 2^53");
}

function refuse(operator: string, a: LuaValue, b: LuaValue): never {
  return wrongArgument(`\`${operator}\` does not take ${describeValue(a)} and ${describeValue(b)}`);
}

function sum(operator: string, sign: number): HostFunction {
  return ([a, b]) =>
    isVector(a) && isVector(b)
      ? result(a.is === "Vector" && b.is === "Vector", a.x + sign * b.x, a.y + sign * b.y)
      : refuse(operator, a, b);
}

export const OPERATORS: Readonly<Record<string, HostFunction>> = {
  __add: sum("+", 1),
  __sub: sum("-", -1),
  __unm: ([a]) =>
    isVector(a)
      ? result(a.is === "Vector", 0 - a.x, 0 - a.y)
      : wrongArgument(`\`-\` does not take ${describeValue(a)}`),
  __mul([a, b]) {
    if (isOrientation(a) && isOrientation(b))
      return [orientation(turnsOf(a) + (reflects(a) ? -1 : 1) * turnsOf(b), reflects(a) !== reflects(b))];
    const [point, factor] = isVector(a) ? [a, b] : [b, a];
    if (!isVector(point) || (typeof factor !== "number" && typeof factor !== "bigint")) return refuse("*", a, b);
    return result(
      point.is === "Vector" && typeof factor === "bigint",
      point.x * Number(factor),
      point.y * Number(factor),
    );
  },
};
