import { createParser } from "../../../grammar/generated/universal.js";
import { builders } from "./builders.js";
import type { Piece } from "./syntax.js";

export const parser = createParser(builders);

/** The rules that one pair of brackets may take. */
const PER_LEVEL = 2;

/** `offset` is where the line starts in its file. Throws `NestingError`. */
export function parseLine(text: string, offset: number, maxNesting: number): Piece[] | undefined {
  const inFile = (index: number): number => offset + index;
  const origin = { shift: offset, startOffset: inFile, endOffset: inFile };
  return parser.parse("Line", text, origin, (maxNesting + 2) * PER_LEVEL);
}
