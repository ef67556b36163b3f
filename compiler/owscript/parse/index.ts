import { createParser } from "../../../grammar/generated/owscript.js";
import { NestingError } from "../../../grammar/parser.js";
import type { Reporter } from "../../core/diagnostics.js";
import type { ParseContext } from "../../core/language.js";
import type { SourceFile } from "../../core/source.js";
import { messages } from "../messages.js";
import { BoundedReporter } from "../reporter.js";
import { BlockBuilder } from "./blocks.js";
import { builders } from "./builders.js";
import { type LogicalLine, logicalLines } from "./lines.js";
import { explain, salvage } from "./recover.js";
import { firstLineBeyond } from "./size.js";
import type { Line, Script } from "./syntax.js";

export const parser = createParser(builders);

/** A pair of brackets takes two counted rules. */
const RULES_PER_LEVEL = 2;

function parseLine(line: LogicalLine, maxNesting: number, reporter: Reporter): Line | undefined {
  try {
    const parsed = parser.parse("Line", line.text, line, (maxNesting + 1) * RULES_PER_LEVEL);
    if (parsed?.semicolon) reporter.report(parsed.semicolon, messages.semicolon());
    if (parsed) return parsed.line;
    explain(line, () => parser.explain("Line", line.text), reporter);
  } catch (error) {
    if (!(error instanceof NestingError || error instanceof RangeError)) throw error;
    const message = error instanceof NestingError ? messages.tooDeep(maxNesting) : messages.tooDeepForStack();
    reporter.report(line.spanOf(0, line.text.length), message);
  }
  return salvage(line);
}

/** `maxHeap` is the size of the engine's heap in bytes, where the caller knows it. */
export function parse(
  source: SourceFile,
  { maxNesting, maxHeap = Infinity }: ParseContext & { readonly maxHeap?: number },
): Script {
  const reporter = new BoundedReporter(source);
  const excess = firstLineBeyond(maxHeap, source);
  if (excess) {
    reporter.report(excess.spanOf(0, excess.text.length), messages.tooLarge(maxHeap));
    return { source, body: [], findings: reporter.findings, isCutShort: true };
  }
  const blocks = new BlockBuilder(reporter, maxNesting);
  for (const logical of logicalLines(source)) {
    const line = parseLine(logical, maxNesting, reporter);
    if (line) blocks.add(line);
    if (reporter.isFull || blocks.isHopeless) break;
  }
  const body = blocks.finish(source.text.length);
  const isCutShort = reporter.isFull || blocks.isHopeless;
  return { source, body: isCutShort ? [] : body, findings: [...reporter.findings, ...reporter.cuts], isCutShort };
}
