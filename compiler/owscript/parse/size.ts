import type { SourceFile } from "../../core/source.js";
import { type LogicalLine, logicalLines } from "./lines.js";
import { codeOf } from "./recover.js";

/** Bytes of heap that compiling takes, as measured on long scripts of each kind of line. */
const PER_TOKEN = 300;
const PER_FUNCTION = 600;
const PER_BLOCK = 400;
const PER_DECLARED_NAME = 450;
/** No character costs more, so a script that is short for the heap need not be measured. */
const MOST_PER_CHARACTER = 750;
/** The collector needs the rest. */
const USABLE = 0.8;

/** Counting ends with `lastIndex` at 0 again. */
const [TOKEN, COMMA] = [/[\w.]+|[^\s"]|"[^"]*"?/g, /,/g];

function count(pattern: RegExp, code: string): number {
  let found = 0;
  while (pattern.test(code)) found++;
  return found;
}

function costOf(line: LogicalLine): number {
  const code = line.text.includes('"') ? codeOf(line) : line.text;
  const word = /^\s*(func|if|while|int|double|string|object)\b/.exec(code)?.[1];
  const tokens = count(TOKEN, code) * PER_TOKEN;
  if (word === undefined) return tokens;
  if (word === "if" || word === "while") return tokens + PER_BLOCK;
  return tokens + (word === "func" ? PER_FUNCTION : 0) + (count(COMMA, code) + 1) * PER_DECLARED_NAME;
}

/** The line from which a script is too much to compile in a heap of so many bytes, if it is. */
export function firstLineBeyond(heap: number, source: SourceFile): LogicalLine | undefined {
  let left = heap * USABLE;
  if (source.text.length * MOST_PER_CHARACTER <= left) return undefined;
  for (const line of logicalLines(source)) if ((left -= costOf(line)) < 0) return line;
  return undefined;
}
