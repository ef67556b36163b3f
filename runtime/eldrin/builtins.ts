import { bounded, chargeLength } from "../core/meter.js";
import { type Datum, joinText, packet, roundHalfAway, xOf, yOf, zOf } from "../server/eldiron/datum.js";
import { clamp, divide, eachOf, modulo } from "./values.js";

const f32 = Math.fround;
const RADIANS_PER_DEGREE = f32(f32(Math.PI) / 180);
const DEGREES_PER_RADIAN = f32(180 / Math.PI);

/** The built-ins that work on each component. Generated code calls these where it knows that it has plain numbers. */
export const scalars = {
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  round: roundHalfAway,
  fract: (v: number): number => f32(v - Math.floor(v)),
  sqrt: (v: number): number => f32(Math.sqrt(v)),
  log: (v: number): number => f32(Math.log(v)),
  sin: (v: number): number => f32(Math.sin(v)),
  cos: (v: number): number => f32(Math.cos(v)),
  tan: (v: number): number => f32(Math.tan(v)),
  atan: (v: number): number => f32(Math.atan(v)),
  degrees: (v: number): number => f32(v * DEGREES_PER_RADIAN),
  radians: (v: number): number => f32(v * RADIANS_PER_DEGREE),
  // Unlike JavaScript's, these two pass over a NaN.
  min: (a: number, b: number): number => (b < a || Number.isNaN(a) ? b : a),
  max: (a: number, b: number): number => (b > a || Number.isNaN(a) ? b : a),
  pow: (a: number, b: number): number => (a === 1 ? 1 : f32(a ** b)),
  mod: modulo,
  atan2: (y: number, x: number): number => f32(Math.atan2(y, x)),
  clamp,
  mix: (a: number, b: number, t: number): number => f32(a + f32(f32(b - a) * t)),
  step: (edge: number, v: number): number => Number(v >= edge),
};

const dotOfTwo = (a: Datum, b: Datum): number => f32(f32(xOf(a) * xOf(b)) + f32(yOf(a) * yOf(b)));
const dot = (a: Datum, b: Datum): number => f32(dotOfTwo(a, b) + f32(zOf(a) * zOf(b)));
const length = (v: Datum): number => scalars.sqrt(dot(v, v));
const determinant = (a: number, b: number, c: number, d: number): number => f32(f32(a * b) - f32(c * d));

function format(template: Datum, ...values: Datum[]): string {
  const text = joinText(template);
  chargeLength(text.length + values.length * 16);
  const [first = "", ...rest] = text.split("{}", values.length + 1);
  return rest.reduce((result, piece, index) => bounded(result + joinText(values[index] ?? 0) + piece), first);
}

export const builtins: Readonly<Record<string, (...args: Datum[]) => Datum>> = {
  ...Object.fromEntries(
    Object.entries(scalars).map(([name, scalar]) => [
      name,
      (a: Datum, b?: Datum, c?: Datum) => eachOf(scalar, a, b, c),
    ]),
  ),
  smoothstep(from, to, v) {
    const t = xOf(from) === xOf(to) ? 0 : clamp(f32(f32(xOf(v) - xOf(from)) / f32(xOf(to) - xOf(from))), 0, 1);
    return f32(f32(t * t) * f32(3 - f32(2 * t)));
  },
  dot,
  length,
  normalize: (v) => divide(v, length(v) || 1),
  cross: (a, b) =>
    packet(
      determinant(yOf(a), zOf(b), zOf(a), yOf(b)),
      determinant(zOf(a), xOf(b), xOf(a), zOf(b)),
      determinant(xOf(a), yOf(b), yOf(a), xOf(b)),
    ),
  length2: (v) => packet(scalars.sqrt(dotOfTwo(v, v)), 0, 0),
  length3: (v) => packet(length(v), 0, 0),
  dot2: (a, b) => packet(dotOfTwo(a, b), 0, 0),
  dot3: (a, b) => packet(dot(a, b), 0, 0),
  sin1: (v) => packet(scalars.sin(xOf(v)), 0, 0),
  cos1: (v) => packet(scalars.cos(xOf(v)), 0, 0),
  sin2: (v) => packet(scalars.sin(xOf(v)), scalars.sin(yOf(v)), 0),
  cos2: (v) => packet(scalars.cos(xOf(v)), scalars.cos(yOf(v)), 0),
  rotate2d(v, degrees) {
    const angle = scalars.radians(xOf(degrees));
    const [sine, cosine] = [scalars.sin(angle), scalars.cos(angle)];
    return packet(determinant(xOf(v), cosine, yOf(v), sine), determinant(xOf(v), sine, -yOf(v), cosine), zOf(v));
  },
  vec2: (x = 0, y = 0) => packet(xOf(x), xOf(y), 0),
  vec3: (x = 0, y = x, z = x) => packet(xOf(x), xOf(y), xOf(z)),
  format,
};
