import { NestingError } from "../../../grammar/parser.js";
import { Reporter } from "../../core/diagnostics.js";
import type { ParseContext } from "../../core/language.js";
import type { SourceFile } from "../../core/source.js";
import { messages } from "../messages.js";
import { BlockBuilder } from "./blocks.js";
import { explainLine, type Fault } from "./explain.js";
import { parseLine } from "./parser.js";
import type { Piece, Script } from "./syntax.js";

const STATEMENTS: ReadonlySet<Piece["kind"]> = new Set(["assign", "global", "command", "call", "return", "include"]);

/** The manual's own example prints several calls on one line, so that much is only a warning. */
function checkOnePerLine(pieces: readonly Piece[], reporter: Reporter): void {
  const index = pieces.findIndex(
    ({ kind }, at) => STATEMENTS.has(kind) && STATEMENTS.has(pieces[at - 1]?.kind ?? "open"),
  );
  const second = pieces[index];
  if (!second) return;
  const onlyCalls = pieces.every(({ kind }) => kind === "call" || !STATEMENTS.has(kind));
  reporter.report(second, onlyCalls ? messages.severalCalls() : messages.severalStatements());
}

function readLine(text: string, offset: number, maxNesting: number): { pieces: Piece[] } | { fault: Fault } {
  try {
    const pieces = parseLine(text, offset, maxNesting);
    return pieces ? { pieces } : { fault: explainLine(text) };
  } catch (error) {
    if (!(error instanceof NestingError)) throw error;
    return { fault: [0, text.length, messages.tooDeep("brackets and operators", maxNesting)] };
  }
}

export function parse(source: SourceFile, { maxNesting }: ParseContext): Script {
  const reporter = new Reporter(source);
  const blocks = new BlockBuilder(reporter, maxNesting);
  const lostNames = new Set<string>();
  source.lineStarts.forEach((lineStart, index) => {
    const whole = source.lineText(index + 1);
    const text = whole.trimStart();
    if (text === "") return;
    const start = lineStart + whole.length - text.length;
    const line = readLine(text, start, maxNesting);
    if ("pieces" in line) {
      checkOnePerLine(line.pieces, reporter);
      for (const piece of line.pieces) blocks.add(piece);
    } else {
      const [from, to, message] = line.fault;
      reporter.report({ start: start + from, end: start + to }, message);
      blocks.addFaulty({ start, end: start + text.length }, text);
      for (const [name] of text.matchAll(/\$?\w+/g)) lostNames.add(name.toLowerCase());
    }
  });
  return { source, items: blocks.finish(), findings: reporter.findings, lostNames };
}
