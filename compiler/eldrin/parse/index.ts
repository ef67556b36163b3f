import { createParser } from "../../../grammar/generated/eldrin.js";
import { NestingError, type Origin } from "../../../grammar/parser.js";
import { Reporter } from "../../core/diagnostics.js";
import type { SourceFile, Span } from "../../core/source.js";
import type { ParseContext } from "../../core/language.js";
import { TokenBudget } from "../../core/token-budget.js";
import { message, tooDeep } from "../messages.js";
import { builders } from "./builders.js";
import { reportSyntax } from "./explain.js";
import { Progress, TooManyMistakes } from "./progress.js";
import type { Script, Statement } from "./syntax.js";

const progress = new Progress();
export const parser = createParser(progress.watching(builders));
export const WHOLE_TEXT: Origin = { shift: 0, startOffset: (index) => index, endOffset: (index) => index };

const RULES_PER_LEVEL = 4;
/** A line end that stands for a `;` counts too. */
const TOKEN = /(?<free>\/\/.*|#.*|\/\*[^]*?(?:\*\/|$))|"[^"\n]*"|`[^`\n]*`|\w+|\S|(?<heavy>(?<=[\w)"`])[ \t]*\n)/g;
const PYTHON = /^[ \t]*(def[ \t]+\w+[ \t]*\(.*\)|class[ \t]+\w+(\(.*\))?)[ \t]*:[ \t]*(#.*)?$/m;

/** Where a script shows itself to be Python, which Eldiron ran before it had Eldrin. */
export function pythonIn({ text }: SourceFile): { start: number; end: number } | undefined {
  const found = /^[ \t]*fn\s/m.test(text) ? null : PYTHON.exec(text);
  return found ? { start: found.index, end: found.index + found[0].length } : undefined;
}

/** How deep the parser's rules may go for a limit on nesting. */
export function ruleDepth(maxNesting: number): number {
  return (maxNesting + 1) * RULES_PER_LEVEL;
}

/** The deepest bracket; or, where the nesting is of something else, what follows all that could be read. */
function deepestIn(text: string, maxNesting: number, read: number): Span {
  let [depth, most, start] = [0, maxNesting / 2, read + text.slice(read).search(/[^\s;}]|$/)];
  for (const { 0: token, index } of text.matchAll(/"[^"\n]*"|\/\/.*|[(){}]/g)) {
    if (token.length === 1) depth += "({".includes(token) ? 1 : -1;
    if (depth > most) [most, start] = [depth, index];
    if (depth > ruleDepth(maxNesting)) break;
  }
  return { start, end: start + 1 };
}

function statementsOf({ text }: SourceFile, maxNesting: number, reporter: Reporter): readonly Statement[] {
  const explain = (statements: readonly Statement[]): void =>
    reportSyntax(statements, reporter, (part) => parser.explain("Opening", part));
  try {
    const body = progress.during(text, () => parser.parse("Script", text, WHOLE_TEXT, ruleDepth(maxNesting))) ?? [];
    explain(body);
    return body;
  } catch (error) {
    if (error instanceof TooManyMistakes) {
      explain(error.mistakes);
      reporter.report(error.place, message("syntax", "after so many mistakes, the rest of the file is not read"));
    } else if (error instanceof NestingError) {
      reporter.report(deepestIn(text, maxNesting, progress.furthest), tooDeep());
    } else {
      throw error;
    }
    return [];
  }
}

export function parse(
  source: SourceFile,
  context: ParseContext,
  budget = new TokenBudget(source.text.length, context),
): Script {
  const { maxNesting } = context;
  const reporter = new Reporter(source);
  const [python, excess] = [pythonIn(source), budget.spend(source.text, TOKEN)];
  if (python) {
    const hint = "rewrite it in Eldrin, starting from `fn event(event, value) { }`";
    reporter.report(python, message("python", "this script is Python, which Eldiron no longer runs", { hint }));
  } else if (excess) {
    reporter.report(excess, budget.fault());
  }
  const body = (python ?? excess) ? [] : statementsOf(source, maxNesting, reporter);
  return { source, body, maxNesting, findings: reporter.findings };
}
