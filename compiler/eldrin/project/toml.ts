import { parse, TomlError } from "smol-toml";
import type { TokenBudget } from "../../core/token-budget.js";
import type { SourceFile } from "../../core/source.js";
import { message } from "../messages.js";
import type { Table } from "./json.js";
import { type Parts, START } from "./parts.js";

const TOKEN = /(?<heavy>[=[])|[.,]/g;
/** A run spells out each key with those of its tables before it. That may take this many times the text. */
const MOST_GROWTH = 20;

/** What is too much about a table, if anything is. The TOML parser bounds only brackets, and not dotted keys. */
function excessOf(values: Table, maxNesting: number, textLength: number): string | undefined {
  let lengthLeft = (textLength + 10_000) * MOST_GROWTH;
  const pending: [table: object, depth: number, prefix: number][] = [[values, 0, 0]];
  for (let next; (next = pending.pop());) {
    const [table, depth, prefix] = next;
    if (depth > maxNesting) return `its tables nest more than ${maxNesting} deep`;
    const isList = Array.isArray(table);
    for (const [key, value] of isList ? table.entries() : Object.entries(table)) {
      const length = isList ? 0 : prefix + String(key).length + 1;
      if ((lengthLeft -= length) < 0) return "the names of its tables are too long for so many keys";
      if (typeof value === "object") pending.push([value as object, depth + 1, length]);
    }
  }
  return undefined;
}

/** A piece that is at fault is reported, and reads as empty. */
export function readToml(source: SourceFile, maxNesting: number, budget: TokenBudget, parts: Parts): Table {
  const { text } = source;
  if (text === "" || budget.isSpent) return {};
  const past = budget.spend(text, TOKEN);
  if (past) {
    parts.report(source, past, budget.fault());
    return {};
  }
  try {
    const values = parse(text, { integersAsBigInt: true, maxDepth: maxNesting });
    const excess = excessOf(values, maxNesting, text.length);
    if (excess === undefined) return values;
    parts.report(source, START, message("bad-toml", excess));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const start = Math.min(text.length, (source.lineStarts[error.line - 1] ?? 0) + error.column - 1);
    const cause = error.message.split("\n", 1)[0]?.replace(/^Invalid TOML document: /, "");
    parts.report(source, { start, end: start }, message("bad-toml", `this is not valid TOML: ${cause}`));
  }
  return {};
}
