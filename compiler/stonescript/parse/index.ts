import { NestingError } from "../../../grammar/parser.js";
import { Reporter } from "../../core/diagnostics.js";
import type { ParseContext } from "../../core/language.js";
import type { SourceFile } from "../../core/source.js";
import { TokenBudget } from "../../core/token-budget.js";
import { syntaxMessages as messages } from "../messages.js";
import { BlockBuilder, emptyBlock, type Piece } from "./blocks.js";
import { explainLine } from "./explain.js";
import { LineReader, LogicalLine } from "./lines.js";
import { parseAs } from "./parser.js";
import type { Expression, Script } from "./syntax.js";
import { parseTemplate } from "./template.js";

const RESERVED =
  /^(?:loc|foe|hp|maxhp|armor|maxarmor|time|totaltime|totalgp|key|face|bighead|rngf?|harvest|pickup|music|ambient)$/i;

const TOKEN = /ascii\n[^]*?(?:\nasciiend|$)|"[^"\n]*"|(?<heavy>\b(?:func|for|var|const)\b)|\w+|\S/g;
/** Quotes mean nothing in a print or a command, and any word there may be inserted. */
const TEXT_TOKEN = /\w+|\S/g;
const TOKENS_PER_LINE = 6;

function fits(line: string, budget: TokenBudget): boolean {
  if (!budget.take(TOKENS_PER_LINE)) return false;
  if (line.includes("@")) return !budget.spend(line, TEXT_TOKEN);
  return line.startsWith(">") || !budget.spend(line, TOKEN);
}

function isAssignable({ kind }: Expression): boolean {
  return kind === "path" || kind === "member" || kind === "index";
}

/** Whether an expression is there for what it does: a call, an import, or a `&` or `|` that ends in one. */
function acts(value: Expression): boolean {
  if (value.kind === "chain") return value.rest.some(({ operand }) => acts(operand));
  return value.kind === "call" || value.kind === "import";
}

/** Gives `undefined` once it has reported why the line is no good. */
function parsePiece(line: LogicalLine, reporter: Reporter, maxNesting: number): Piece | undefined {
  const node = parseAs("Line", line.text, line, maxNesting);
  switch (node?.kind) {
    case undefined:
      explainLine(line, reporter);
      return undefined;
    case "assign":
      if (isAssignable(node.target)) return node;
      reporter.report(node.target, messages.notAssignable(reporter.source.slice(node.target)));
      return undefined;
    case "evaluate": {
      if (acts(node.value)) return node;
      const hint = node.value.kind === "path" ? "a call needs `()`" : undefined;
      if (/\W/.test(line.text.trim())) reporter.report(node, messages.notAStatement(line.text, hint));
      else explainLine(line, reporter);
      return undefined;
    }
    case "print":
      return { kind: "print", template: parseTemplate(line, node.text, maxNesting), start: node.start, end: node.end };
    case "command": {
      const { start, end } = node;
      const word = { text: node.word, start, end: start + node.word.length };
      return { kind: "command", word, template: parseTemplate(line, node.text, maxNesting), start, end };
    }
    case "var":
    case "lambda":
    case "func":
      if (!RESERVED.test(node.name.text)) return node;
      reporter.report(node.name, messages.reserved(node.name.text));
      return undefined;
    default:
      return node;
  }
}

export function parse(source: SourceFile, context: ParseContext): Script {
  const { maxNesting } = context;
  const budget = new TokenBudget(source.text.length, context);
  const reporter = new Reporter(source);
  const lines = new LineReader(reporter);
  const blocks = new BlockBuilder(reporter, maxNesting);
  const lostNames = new Set<string>();
  const line = new LogicalLine();
  while (lines.next(line) && !reporter.isFull) {
    if (!budget.isAmple && !fits(line.text, budget)) {
      reporter.report(line.span(0, 1), budget.fault());
      return { source, findings: reporter.findings, body: emptyBlock(0), functions: [], lostNames };
    }
    let piece: Piece | undefined;
    try {
      piece = line.faulty ? undefined : parsePiece(line, reporter, maxNesting);
    } catch (error) {
      if (!(error instanceof NestingError)) throw error;
      reporter.report(line.span(0, line.text.length), messages.tooDeep("brackets and operators", maxNesting));
    }
    if (piece) {
      blocks.add(piece, line.indent);
    } else {
      blocks.addFaulty(line);
      const names = /^(?:var|const|func|let|def|function)\s+(\w+(?:\s*,\s*\w+)*)/i.exec(line.text)?.[1];
      for (const name of names?.split(",") ?? []) lostNames.add(name.trim());
    }
  }
  return { source, findings: reporter.findings, body: blocks.finish(), functions: blocks.functions, lostNames };
}
