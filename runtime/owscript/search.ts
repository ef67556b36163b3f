// The engine's own search can take the product of the two lengths, in one call that no budget could stop.
import { charge } from "../core/meter.js";

/** Up to this length of what is sought, that product does no harm. */
const SHORT_PART = 32;

/**
 * Knuth, Morris and Pratt's search, forward (`direction` 1) or backward (-1), with `from` as the first unit to read.
 * It gives the places where `part` starts, without overlaps, and stops once it has `most`.
 */
function placesOf(text: string, part: string, from: number, direction: 1 | -1, most: number): number[] {
  const { length } = part;
  if (length > text.length) return [];
  const units = new Uint16Array(length);
  for (let at = 0; at < length; at++) units[at] = part.charCodeAt(direction > 0 ? at : length - 1 - at);
  const borders = new Int32Array(length);
  const extend = (matched: number, unit: number | undefined): number => {
    while (matched > 0 && units[matched] !== unit) matched = borders[matched - 1] ?? 0;
    return units[matched] === unit ? matched + 1 : 0;
  };
  for (let at = 1, matched = 0; at < length; at++) borders[at] = matched = extend(matched, units[at]);
  const places: number[] = [];
  for (let at = from, matched = 0; at >= 0 && at < text.length && places.length < most; at += direction) {
    matched = extend(matched, text.charCodeAt(at));
    if (matched < length) continue;
    places.push(direction > 0 ? at - length + 1 : at);
    matched = 0;
  }
  charge(length >> 2);
  return places;
}

export function indexOf(text: string, part: string, from: number): number {
  if (part.length <= SHORT_PART) return text.indexOf(part, from);
  return placesOf(text, part, Math.max(0, from), 1, 1)[0] ?? -1;
}

export function lastIndexOf(text: string, part: string, from: number): number {
  if (from < 0) return -1;
  if (part.length <= SHORT_PART) return text.lastIndexOf(part, from);
  return placesOf(text, part, Math.min(from + part.length, text.length) - 1, -1, 1)[0] ?? -1;
}

export function split(text: string, part: string): string[] {
  if (part.length <= SHORT_PART) return text.split(part);
  let from = 0;
  return [...placesOf(text, part, 0, 1, Infinity), text.length].map((place) => {
    const piece = text.slice(from, place);
    from = place + part.length;
    return piece;
  });
}
