import type { GeneratedCode } from "./language.js";
import { pathToUrl } from "./paths.js";
import type { SourceFile } from "./source.js";
import { INDENT } from "./writer.js";

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** A number in base 64, five bits to a digit from the lowest, after a sign bit. */
function vlq(value: number): string {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  let text = "";
  for (; rest >= 32; rest >>>= 5) text += DIGITS.charAt((rest & 31) | 32);
  return text + DIGITS.charAt(rest);
}

/**
 * A version 3 source map with one segment for each line of code, which starts `linesBefore` lines into its file.
 * The lines come in order, so a general generator's sorting and look-ups would be wasted.
 */
export function sourceMap({ source, lines }: GeneratedCode, linesBefore: number, name: string): string {
  const parts = new Map<SourceFile, number>();
  const last = { part: 0, line: 1, column: 0 };
  const rows = lines.map(({ depth, origin, source: part = source }) => {
    if (origin === undefined) return "";
    let index = parts.get(part);
    if (index === undefined) parts.set(part, (index = parts.size));
    const line = part.lineAt(origin);
    const column = origin - (part.lineStarts[line - 1] ?? 0);
    const segment =
      vlq(depth * INDENT.length) + vlq(index - last.part) + vlq(line - last.line) + vlq(column - last.column);
    last.part = index;
    last.line = line;
    last.column = column;
    return segment;
  });
  const sources = [...parts.keys()];
  const hasParts = sources.some((part) => part !== source);
  return JSON.stringify({
    version: 3,
    sources: sources.map((part) =>
      part === source ? name : `${name}/${pathToUrl(part.path.replace(`${source.path}/`, ""))}`,
    ),
    names: [],
    mappings: ";".repeat(linesBefore) + rows.join(";"),
    // A file that holds several scripts is mostly something else, such as pictures.
    sourcesContent: sources.map((part) => (part === source && hasParts ? null : part.text)),
  });
}
