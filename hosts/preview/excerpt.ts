import type { Problem } from "./protocol.js";

const CONTEXT = 60;
const LONGEST_MARK = 160;

/** A line of code round a fault. Without a column, the whole line is marked. */
export function excerptOf(
  line: string,
  from = line.length - line.trimStart().length,
  length = Infinity,
): Problem["excerpt"] {
  const to = from + Math.min(length, LONGEST_MARK);
  const before = from > CONTEXT ? `…${line.slice(from - CONTEXT, from)}` : line.slice(0, from).trimStart();
  return [before, line.slice(from, to), line.slice(to, to + CONTEXT) + (line.length > to + CONTEXT ? "…" : "")];
}
