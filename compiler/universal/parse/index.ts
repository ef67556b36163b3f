import { NestingError } from "../../../grammar/parser.js";
import { type Message, Reporter } from "../../core/diagnostics.js";
import type { SourceFile, Span } from "../../core/source.js";
import type { ParseContext } from "../../core/language.js";
import { TokenBudget } from "../../core/token-budget.js";
import { messages } from "../messages.js";
import { BlockBuilder } from "./blocks.js";
import { explainLine, type Fault } from "./explain.js";
import { parseLine } from "./parser.js";
import type { Piece, Script } from "./syntax.js";

const MOST_MISTAKES = 1000;
/** The words of a text count too, since any may be a placeholder, and so does the end of a statement. */
const TOKEN = /(?<free>^[ \t]*\/\/.*\n?)|\$?\w+|\S|(?<heavy>(?<=[^\s{}])[ \t]*\n)/gm;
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

export function parse(source: SourceFile, context: ParseContext): Script {
  const { maxNesting } = context;
  const reporter = new Reporter(source);
  const blocks = new BlockBuilder(reporter, maxNesting);
  const lostNames = new Set<string>();
  const { findings } = reporter;
  const isHopeless = (): boolean => reporter.errorCount >= MOST_MISTAKES;

  function add(text: string, start: number): void {
    const line = readLine(text, start, maxNesting);
    if ("pieces" in line) {
      checkOnePerLine(line.pieces, reporter);
      for (const piece of line.pieces) if (!isHopeless()) blocks.add(piece);
    } else {
      const [from, to, message] = line.fault;
      reporter.report({ start: start + from, end: start + to }, message);
      blocks.addFaulty({ start, end: start + text.length }, text);
      for (const [name] of text.matchAll(/\$?\w+/g)) lostNames.add(name.toLowerCase());
    }
  }

  function givenUp(place: Span, message: Message): Script {
    reporter.report(place, message);
    return { source, items: [], includes: [], findings, lostNames };
  }

  const budget = new TokenBudget(source.text.length, context);
  const excess = budget.spend(source.text, TOKEN);
  if (excess) return givenUp(excess, budget.fault());
  for (const [index, lineStart] of source.lineStarts.entries()) {
    const whole = source.lineText(index + 1);
    const text = whole.trimStart();
    if (text === "") continue;
    const start = lineStart + whole.length - text.length;
    add(text, start);
    if (isHopeless()) return givenUp({ start, end: start + 1 }, messages.tooManyMistakes());
  }
  const items = blocks.finish();
  return { source, items, includes: items.filter((item) => item.kind === "include"), findings, lostNames };
}
