import { createParser, type Builders } from "../../../grammar/generated/formulas.js";
import { NestingError } from "../../../grammar/parser.js";
import { atLeast, type Code, infix, Level, numberCode } from "../../core/code.js";
import { didYouMean, type Message, plural, quote } from "../../core/diagnostics.js";
import { stringLiteral } from "../../core/javascript.js";
import type { Links } from "../../core/links.js";
import { isHigherThan } from "../../core/nesting.js";
import { closest } from "../../core/suggest.js";
import { message } from "../messages.js";
import { describeExpected } from "../parse/explain.js";
import { ruleDepth, WHOLE_TEXT } from "../parse/index.js";
import { applyPrecedence } from "../parse/precedence.js";
import { isTable } from "./json.js";

/** An operator or a function with its operands, a name, or a number. */
export type Formula = number | string | { readonly apply: string; readonly args: readonly Formula[] };

const FORMULA_KEYS = new Set(
  "base per_level gain xp_for_level kill outgoing_damage incoming_damage received_damage allowed".split(" "),
);
const ARGUMENT_COUNTS: ReadonlyMap<string, number> = new Map(
  Object.entries({ min: 2, max: 2, clamp: 3, abs: 1, floor: 1, ceil: 1, round: 1 }),
);

export const builders: Builders<Record<"Formula" | "Signed" | "Group" | "Call" | "Name" | "Number", Formula>> = {
  Formula: (first, operators, rest) =>
    applyPrecedence(first, operators, rest, (left, apply, right) => ({ apply, args: [left, right] })),
  Signed: (apply, operand) => ({ apply, args: [0, operand] }),
  Group: (_open, inner) => inner,
  Call: (apply, _open, args) => ({ apply, args }),
  Name: (name) => name,
  Number: (digits) => Math.fround(Number(digits)),
};
export const parser = createParser(builders);

/** Every formula in a table of rules, with its key. */
export function formulasIn(table: unknown): [key: string, text: string][] {
  return Object.entries(isTable(table) ? table : {}).flatMap(([key, value]): [string, string][] =>
    typeof value === "string" && FORMULA_KEYS.has(key) && value.trim() !== "" ? [[key, value]] : formulasIn(value),
  );
}

function callFault(formula: Formula): Message | undefined {
  if (typeof formula !== "object") return undefined;
  const { apply, args } = formula;
  const count = /^\w/.test(apply) ? ARGUMENT_COUNTS.get(apply) : args.length;
  if (count === undefined) {
    const { hint } = didYouMean(closest(apply, ARGUMENT_COUNTS.keys()));
    return message("bad-formula", `formulas have no function ${quote(apply)}`, { hint });
  }
  if (count !== args.length) return message("bad-formula", `\`${apply}\` takes ${plural(count, "argument")}`);
  return args.map(callFault).find((fault) => fault !== undefined);
}

/** Gives `undefined` if the tree would be too high for the phases that recurse on it. */
function withinNesting(text: string, maxNesting: number): { tree: Formula | undefined } | undefined {
  try {
    const tree = parser.parse("Formula", text, WHOLE_TEXT, ruleDepth(maxNesting));
    return isHigherThan(tree, ruleDepth(maxNesting) * 2) ? undefined : { tree };
  } catch (error) {
    if (error instanceof NestingError) return undefined;
    throw error;
  }
}

export function parseFormula(text: string, maxNesting: number): { formula: Formula } | { fault: Message } {
  const parsed = withinNesting(text, maxNesting);
  if (!parsed) return { fault: message("bad-formula", "this formula nests too deep") };
  if (parsed.tree !== undefined) {
    const fault = callFault(parsed.tree);
    return fault ? { fault } : { formula: parsed.tree };
  }
  const { index, expected } = parser.explain("Formula", text);
  const where = text.slice(index).trim() === "" ? "is not finished" : `does not parse at ${quote(text.slice(index))}`;
  return { fault: message("bad-formula", `this formula ${where}`, { hint: describeExpected(expected) }) };
}

/** JavaScript for a formula, in which `$read` gives the value of a name. */
export function formulaCode(formula: Formula, links: Links): Code {
  const call = (text: string): Code => ({ text, level: Level.Primary });
  if (typeof formula === "number") return numberCode(formula);
  if (typeof formula === "string") return call(`$read(${stringLiteral(formula)})`);
  const { apply } = formula;
  const args = formula.args.map((arg) => formulaCode(arg, links));
  const [left = numberCode(0), right = left] = args;
  const list = args.map(({ text }) => text).join(", ");
  if (ARGUMENT_COUNTS.has(apply)) return call(`${links.use("eldiron", "formulaFunctions")}.${apply}(${list})`);
  if (apply === "/") return call(`${links.use("eldiron", "formulaFunctions")}.divide(${list})`);
  if ("+-*".includes(apply))
    return call(`Math.fround(${infix(left, apply, right, apply === "*" ? Level.Product : Level.Sum).text})`);
  const operator = apply === "==" || apply === "!=" ? `${apply}=` : apply;
  return call(`(${atLeast(Level.Sum, left)} ${operator} ${atLeast(Level.Sum, right)} ? 1 : 0)`);
}
