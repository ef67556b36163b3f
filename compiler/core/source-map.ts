import type { GeneratedCode } from "./language.js";
import { pathToUrl } from "./paths.js";
import { floorIndex, type SourceFile } from "./source.js";
import { INDENT } from "./writer.js";

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** A number in base 64, five bits to a digit from the lowest, after a sign bit. */
function vlq(value: number): string {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  let text = "";
  for (; rest >= 32; rest >>>= 5) text += DIGITS.charAt((rest & 31) | 32);
  return text + DIGITS.charAt(rest);
}

/** By their steps, a byte for each. Nearly all segments are short steps in one script, and the same few recur. */
const shortSegments = new Map<number, string>();
const MOST_KEPT = 10_000;

/** A new row with its one segment. All but `indent` are steps from the segment before. */
function segment(indent: number, part: number, line: number, column: number): string {
  const isShort = part === 0 && (indent | (line + 128) | (column + 128)) >> 8 === 0;
  const key = (indent << 16) + (line << 8) + column;
  let text = isShort ? shortSegments.get(key) : undefined;
  if (text !== undefined) return text;
  text = `;${vlq(indent)}${vlq(part)}${vlq(line)}${vlq(column)}`;
  if (isShort && shortSegments.size < MOST_KEPT) shortSegments.set(key, text);
  return text;
}

/**
 * A version 3 source map with one segment for each line of code, which starts `linesBefore` lines into its file.
 * The lines come in order, so a general generator's sorting and look-ups would be wasted.
 */
export function sourceMap({ source, lines }: GeneratedCode, linesBefore: number, name: string): string {
  const parts = new Map<SourceFile, number>();
  let mappings = ";".repeat(linesBefore - 1);
  let lastPart: SourceFile | undefined;
  let starts: readonly number[] = [];
  let [lastIndex, lastLine, lastColumn] = [0, 0, 0];
  for (let at = 0, row; (row = lines[at]); at++) {
    const { origin } = row;
    if (origin === undefined) {
      mappings += ";";
      continue;
    }
    const part = row.source ?? source;
    let index = lastIndex;
    if (part !== lastPart) {
      parts.set(part, (index = parts.get(part) ?? parts.size));
      starts = (lastPart = part).lineStarts;
    }
    const line = floorIndex(starts, origin, lastLine);
    const column = origin - (starts[line] ?? 0);
    mappings += segment(row.depth * INDENT.length, index - lastIndex, line - lastLine, column - lastColumn);
    lastIndex = index;
    lastLine = line;
    lastColumn = column;
  }
  const sources = [...parts.keys()];
  const hasParts = sources.some((part) => part !== source);
  return JSON.stringify({
    version: 3,
    sources: sources.map((part) =>
      part === source ? name : `${name}/${pathToUrl(part.path.replace(`${source.path}/`, ""))}`,
    ),
    names: [],
    mappings,
    // A file that holds several scripts is mostly something else, such as pictures.
    sourcesContent: sources.map((part) => (part === source && hasParts ? null : part.text)),
  });
}
