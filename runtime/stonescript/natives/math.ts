import { toFloat, toInt } from "../convert.js";
import { float, isInt, type Value } from "../values.js";
import { newBigNumber } from "./big-number.js";

function roundHalfToEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function real(apply: (x: number) => number): (x: Value) => number {
  return (x) => float(apply(toFloat(x)));
}

function whole(round: (x: number) => number): (x: Value) => number {
  return (x) => (isInt(x) ? toInt(x) : round(toFloat(x)) | 0);
}

function clamp(x: number, low: number, high: number): number {
  return x < low ? low : x > high ? high : x;
}

export const math = {
  Abs: (x: Value): number => (isInt(x) ? Math.abs(toInt(x)) | 0 : float(Math.abs(toFloat(x)))),
  Min: (a: Value, b: Value): number =>
    isInt(a) && isInt(b) ? Math.min(toInt(a), toInt(b)) : float(Math.min(toFloat(a), toFloat(b))),
  Max: (a: Value, b: Value): number =>
    isInt(a) && isInt(b) ? Math.max(toInt(a), toInt(b)) : float(Math.max(toFloat(a), toFloat(b))),
  Clamp: (x: Value, low: Value, high: Value): number =>
    isInt(x) && isInt(low) && isInt(high)
      ? clamp(toInt(x), toInt(low), toInt(high))
      : float(clamp(toFloat(x), toFloat(low), toFloat(high))),
  Sign: (x: Value): number => (toFloat(x) < 0 ? -1 : 1),
  Floor: real(Math.floor),
  Ceil: real(Math.ceil),
  Round: real(roundHalfToEven),
  FloorToInt: whole(Math.floor),
  CeilToInt: whole(Math.ceil),
  RoundToInt: whole(roundHalfToEven),
  Pow: (x: Value, power: Value): number => float(toFloat(x) ** toFloat(power)),
  Sqrt: real(Math.sqrt),
  Exp: real(Math.exp),
  Log: (x: Value, base: Value): number => float(Math.log(toFloat(x)) / Math.log(toFloat(base))),
  Sin: real(Math.sin),
  Cos: real(Math.cos),
  Tan: real(Math.tan),
  Asin: real(Math.asin),
  Acos: real(Math.acos),
  Atan: real(Math.atan),
  Atan2: (y: Value, x: Value): number => float(Math.atan2(toFloat(y), toFloat(x))),
  ToDeg: real((radians) => (radians * 180) / Math.PI),
  ToRad: real((degrees) => (degrees * Math.PI) / 180),
  Lerp: (a: Value, b: Value, t: Value): number =>
    float(toFloat(a) + (toFloat(b) - toFloat(a)) * clamp(toFloat(t), 0, 1)),
  BigNumber: (from: Value = 0): Value => newBigNumber(from),
};
