import { createParser } from "../../../grammar/generated/owscript.js";
import { NestingError } from "../../../grammar/parser.js";
import { Reporter } from "../../core/diagnostics.js";
import type { ParseContext } from "../../core/language.js";
import type { SourceFile } from "../../core/source.js";
import { TokenBudget } from "../../core/token-budget.js";
import { messages } from "../messages.js";
import { BlockBuilder } from "./blocks.js";
import { builders } from "./builders.js";
import { type LogicalLine, logicalLines } from "./lines.js";
import { explain, salvage } from "./recover.js";
import type { Line, Script } from "./syntax.js";

export const parser = createParser(builders);

/** A pair of brackets takes two counted rules. */
const RULES_PER_LEVEL = 2;

/** A word that opens a block or declares is heavy, and so is a comma, which may declare one more. */
const TOKEN = /(?<free>#.*)|"[^"\n]*"|(?<heavy>,|\b(?:func|if|while|int|double|string|object)\b)|[\w.]+|\S/g;
const TOKEN_WEIGHT = 1.4;

function parseLine(line: LogicalLine, maxNesting: number, reporter: Reporter): Line | undefined {
  try {
    const parsed = parser.parse("Line", line.text, line, (maxNesting + 1) * RULES_PER_LEVEL);
    if (parsed?.semicolon) reporter.report(parsed.semicolon, messages.semicolon());
    if (parsed) return parsed.line;
    explain(line, () => parser.explain("Line", line.text), reporter);
  } catch (error) {
    if (!(error instanceof NestingError)) throw error;
    reporter.report(line.spanOf(0, line.text.length), messages.tooDeep(maxNesting));
  }
  return salvage(line);
}

export function parse(source: SourceFile, context: ParseContext): Script {
  const { maxNesting } = context;
  const reporter = new Reporter(source);
  const budget = new TokenBudget(source.text.length, context, TOKEN_WEIGHT);
  const excess = budget.spend(source.text, TOKEN);
  if (excess) {
    reporter.report(excess, budget.fault());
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
  return { source, body: isCutShort ? [] : body, findings: reporter.findings, isCutShort };
}
