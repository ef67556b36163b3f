// Pieces for generators of scripts.
import fc from "fast-check";

export const pick = (words) => fc.constantFrom<string>(...words.split(" "));

/** Fills each `@` of one of the shapes. */
export const shaped = (part, ...shapes: string[]) =>
  fc
    .constantFrom(...shapes)
    .chain((shape) =>
      fc
        .tuple(...Array.from(shape.matchAll(/@/g), () => part))
        .map((parts) => shape.split("@").reduce((text, piece, index) => text + parts[index - 1] + piece)),
    );

/** The parts, which are texts or generators, with spaces between. */
export const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(" "));

export const list = (count, item, separator = ", ") =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
