import { createParser } from "../../../grammar/generated/eldrin.js";
import { NestingError, type Origin } from "../../../grammar/parser.js";
import { Reporter } from "../../core/diagnostics.js";
import type { ParseContext } from "../../core/language.js";
import { isHigherThan } from "../../core/nesting.js";
import type { SourceFile } from "../../core/source.js";
import { message } from "../messages.js";
import { builders } from "./builders.js";
import { reportSyntax } from "./explain.js";
import type { Script, Statement } from "./syntax.js";

export const parser = createParser(builders);
export const WHOLE_TEXT: Origin = { startOffset: (index) => index, endOffset: (index) => index };

const RULES_PER_LEVEL = 4;
const NODES_PER_LEVEL = 8;
const PYTHON = /^[ \t]*(def[ \t]+\w+[ \t]*\(.*\)|class[ \t]+\w+(\(.*\))?)[ \t]*:[ \t]*(#.*)?$/m;

/** Where a script shows itself to be Python, which Eldiron ran before it had Eldrin. */
export function pythonIn({ text }: SourceFile): { start: number; end: number } | undefined {
  const found = /^\s*fn\s/m.test(text) ? null : PYTHON.exec(text);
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
  let reached = 0;
  const origin: Origin = { ...WHOLE_TEXT, startOffset: (index) => (reached = index) };
  const parsed = withinNesting(maxNesting, (depth) => parser.parse("Script", source.text, origin, depth) ?? []);
  if (parsed) {
    reportSyntax(parsed.tree, reporter, (text) => parser.explain("Opening", text));
    return parsed.tree;
  }
  const advice = { hint: "move a part into a variable or a function" };
  const text = "brackets, blocks or operators nest too deep in this script";
  reporter.report({ start: reached, end: reached }, message("too-deep", text, advice));
  return [];
}

export function parse(source: SourceFile, { maxNesting }: ParseContext): Script {
  const reporter = new Reporter(source);
  return { source, body: statementsOf(source, maxNesting, reporter), findings: reporter.findings };
}
