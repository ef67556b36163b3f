import { NestingError } from "../../../grammar/parser.js";
import { Reporter } from "../../core/diagnostics.js";
import type { ParseContext } from "../../core/language.js";
import type { SourceFile } from "../../core/source.js";
import { syntaxMessages as messages } from "../messages.js";
import { BlockBuilder, type Piece } from "./blocks.js";
import { explainLine } from "./explain.js";
import { LineReader, type LogicalLine } from "./lines.js";
import { parseLine } from "./parser.js";
import type { Expression, Script } from "./syntax.js";
import { parseTemplate } from "./template.js";

const RESERVED = new Set(
  "loc foe hp maxhp armor maxarmor time totaltime totalgp key face bighead rng rngf harvest pickup music ambient".split(
    " ",
  ),
);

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
  const node = parseLine(line.text, line, maxNesting);
  if (!node) return void explainLine(line, reporter);
  switch (node.kind) {
    case "evaluate":
      if (acts(node.value)) return node;
      if (line.text.trim().search(/\W/) < 0) return void explainLine(line, reporter);
      reporter.report(
        node,
        messages.notAStatement(line.text, node.value.kind === "path" ? "a call needs `()`" : undefined),
      );
      return undefined;
    case "print":
      return { kind: "print", template: parseTemplate(line, node.text, maxNesting), start: node.start, end: node.end };
    case "command": {
      const { start, end } = node;
      const word = { text: node.word, start, end: start + node.word.length };
      return { kind: "command", word, template: parseTemplate(line, node.text, maxNesting), start, end };
    }
    case "assign":
      if (isAssignable(node.target)) return node;
      reporter.report(node.target, messages.notAssignable(reporter.source.slice(node.target)));
      return undefined;
    case "var":
    case "lambda":
    case "func":
      if (!RESERVED.has(node.name.text.toLowerCase())) return node;
      reporter.report(node.name, messages.reserved(node.name.text));
      return undefined;
    default:
      return node;
  }
}

export function parse(source: SourceFile, { maxNesting }: ParseContext): Script {
  const reporter = new Reporter(source);
  const lines = new LineReader(reporter);
  const blocks = new BlockBuilder(reporter, maxNesting);
  const lostNames = new Set<string>();
  for (let line = lines.next(); line; line = lines.next()) {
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
