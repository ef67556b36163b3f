import { createParser } from "../../../grammar/generated/stonescript.js";
import { NestingError, type Origin } from "../../../grammar/parser.js";
import { isHigherThan } from "../../core/nesting.js";
import { builders } from "./builders.js";
import type { Expression, Line } from "./syntax.js";

export const parser = createParser(builders);

/** A pair of brackets takes two counted rules, and up to four nodes. */
const RULES_PER_LEVEL = 2;
const NODES_PER_LEVEL = 4;

function bounded<Node>(node: Node, text: string, maxNesting: number): Node {
  if (text.length > maxNesting && isHigherThan(node, (maxNesting + 1) * NODES_PER_LEVEL)) throw new NestingError();
  return node;
}

export function parseLine(text: string, origin: Origin, maxNesting: number): Line | undefined {
  return bounded(parser.parse("Line", text, origin, (maxNesting + 1) * RULES_PER_LEVEL), text, maxNesting);
}

export function parseExpression(text: string, origin: Origin, maxNesting: number): Expression | undefined {
  return bounded(parser.parse("Interpolation", text, origin, (maxNesting + 1) * RULES_PER_LEVEL), text, maxNesting);
}
