import { createParser } from "../../../grammar/generated/eldrin.js";
import { NestingError, type Origin } from "../../../grammar/parser.js";
import { Reporter } from "../../core/diagnostics.js";
import type { ParseContext } from "../../core/language.js";
import { isHigherThan } from "../../core/nesting.js";
import type { SourceFile } from "../../core/source.js";
import { message } from "../messages.js";
import { builders } from "./builders.js";
import { reportSyntax } from "./explain.js";
import { childrenOf, type Script, type Statement } from "./syntax.js";

export const parser = createParser(builders);
export const WHOLE_TEXT: Origin = { startOffset: (index) => index, endOffset: (index) => index };

const RULES_PER_LEVEL = 4;
const NODES_PER_LEVEL = 8;
const PYTHON = /^[ \t]*(def[ \t]+\w+[ \t]*\(.*\)|class[ \t]+\w+(\(.*\))?)[ \t]*:[ \t]*(#.*)?$/m;

/** Where a script shows itself to be Python, which Eldiron ran before it had Eldrin. */
export function pythonIn({ text }: SourceFile): { start: number; end: number } | undefined {
  const found = /^[ \t]*fn\s/m.test(text) ? null : PYTHON.exec(text);
  return found ? { start: found.index, end: found.index + found[0].length } : undefined;
}

/** Runs a parse, and gives `undefined` if its tree would be too high for the phases that recurse on it. */
export function withinNesting<Tree>(maxNesting: number, run: (maxDepth: number) => Tree): { tree: Tree } | undefined {
  try {
    const tree = run((maxNesting + 1) * RULES_PER_LEVEL);
    return isHigherThan(tree, (maxNesting + 1) * NODES_PER_LEVEL) ? undefined : { tree };
  } catch (error) {
    if (error instanceof NestingError) return undefined;
    throw error;
  }
}

function statementsOf(source: SourceFile, maxNesting: number, reporter: Reporter): readonly Statement[] {
  const python = pythonIn(source);
  if (python) {
    const hint = "rewrite it in Eldrin, starting from `fn event(event, value) { }`";
    reporter.report(python, message("python", "this script is Python, which Eldiron no longer runs", { hint }));
    return [];
  }
  let body: readonly Statement[] = [];
  const fits = withinNesting(
    maxNesting,
    (depth) => (body = parser.parse("Script", source.text, WHOLE_TEXT, depth) ?? []),
  );
  if (fits) {
    reportSyntax(body, reporter, (text) => parser.explain("Opening", text));
    return body;
  }
  const start = highestIn(body, maxNesting)?.start ?? deepestBracketIn(source.text);
  const advice = { hint: "move a part into a variable or a function" };
  reporter.report(
    { start, end: start + 1 },
    message("too-deep", "brackets, blocks or operators nest too deep", advice),
  );
  return [];
}

/** The innermost statement that is high on its own account. */
function highestIn(body: readonly Statement[], maxNesting: number): Statement | undefined {
  const high = body.find((node) => isHigherThan(node, maxNesting));
  return high && (highestIn(childrenOf(high), maxNesting) ?? high);
}

function deepestBracketIn(text: string): number {
  let [depth, most, place] = [0, 0, 0];
  for (const { 0: token, index } of text.matchAll(/"[^"\n]*"|\/\/.*|[(){}]/g)) {
    if (token.length === 1) depth += "({".includes(token) ? 1 : -1;
    if (depth > most) [most, place] = [depth, index];
  }
  return place;
}

export function parse(source: SourceFile, { maxNesting }: ParseContext): Script {
  const reporter = new Reporter(source);
  return { source, body: statementsOf(source, maxNesting, reporter), findings: reporter.findings };
}
