import { createParser } from "../../../grammar/generated/universal.js";
import { NestingError } from "../../../grammar/parser.js";
import { isHigherThan } from "../../core/nesting.js";
import { builders } from "./builders.js";
import type { Piece } from "./syntax.js";

export const parser = createParser(builders);

/** The rules, or the nodes, that one pair of brackets may take. */
const PER_LEVEL = 2;

/** `offset` is where the line starts in its file. Throws `NestingError`. */
export function parseLine(text: string, offset: number, maxNesting: number): Piece[] | undefined {
  const inFile = (index: number): number => offset + index;
  const limit = (maxNesting + 2) * PER_LEVEL;
  const pieces = parser.parse("Line", text, { startOffset: inFile, endOffset: inFile }, limit);
  if (text.length > maxNesting && isHigherThan(pieces, limit)) throw new NestingError();
  return pieces;
}
