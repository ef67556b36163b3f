import { createParser, type Results } from "../../../grammar/generated/stonescript.js";
import { NestingError, type Origin } from "../../../grammar/parser.js";
import { isHigherThan } from "../../core/nesting.js";
import { builders, type Nodes } from "./builders.js";

export const parser = createParser(builders);

/** A pair of brackets takes two counted rules, and up to four nodes. */
const RULES_PER_LEVEL = 2;
const NODES_PER_LEVEL = 4;

/** Each dot of a path may be a member. */
function heightOf(node: { readonly kind?: string; readonly text?: string }): number {
  return node.kind === "path" ? (node.text?.split(".").length ?? 1) : 1;
}

export function parseAs<Rule extends "Line" | "Interpolation">(
  rule: Rule,
  text: string,
  origin: Origin,
  maxNesting: number,
): Results<Nodes>[Rule] | undefined {
  const node = parser.parse(rule, text, origin, (maxNesting + 1) * RULES_PER_LEVEL);
  const limit = (maxNesting + 1) * NODES_PER_LEVEL;
  // Each level takes at least one character.
  if (text.length > limit && isHigherThan(node, limit, heightOf)) throw new NestingError();
  return node;
}
