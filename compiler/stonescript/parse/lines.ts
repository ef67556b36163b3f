import type { Reporter } from "../../core/diagnostics.js";
import { Excerpt } from "../../core/excerpt.js";
import { syntaxMessages } from "../messages.js";

/** One statement's text, without comments, indentation or continuation marks. */
export class LogicalLine extends Excerpt {
  /** The pre-pass has reported it, so it is not to be parsed. */
  faulty = false;
  indent = 0;
}

const TAB_COLUMNS = 2;
const SIGNIFICANT = /[\n/"＂“”[\]［］]/g;
const SIGNIFICANT_IN_PRINT = /[\n/]/g;
const ORDINARY = String.raw`[^\n/"＂“”[\]［］]*`;
/** A physical line that leaves no string, bracket, comment or art open. Most lines are found so, in one search. */
const CLOSED_LINE = new RegExp(
  String.raw`(?:>[^\n/]*|(?!>)${ORDINARY}(?:(?:"[^\n"＂\\]*"|\[${ORDINARY}\]|/(?![/*]))${ORDINARY}){0,20})` +
    String.raw`(?=\n|//)(?<!ascii[ \t]*)`,
  "y",
);
/** The way to the next statement, where it is on the very next line. */
const MARGIN = /\n(?: *|\t+)(?=[^\s^/])/y;
const ART_END = /\n[ \t]*asciiend/g;
const ART_OPENER = /(?<!\w)ascii[ \t]*$/;
const STRAIGHT_QUOTES = '"＂';
const CURLY_QUOTES = "“”";
const STRAIGHT_STOPS = /[\n"＂\\]/g;
const CURLY_STOPS = /[\n“”\\]/g;
const STATEMENT_START = /[?:>]|(?:var|const|func|for|return|import)\b/y;

function blankWidth(unit: number): number {
  if (unit === 0x20 || unit === 0xa0) return 1;
  return unit === 0x09 || unit === 0x3000 ? TAB_COLUMNS : 0;
}

function mayOpenArt(piece: string): boolean {
  const last = piece === "" ? 0 : piece.charCodeAt(piece.length - 1);
  return (last === 0x69 || last <= 0x20) && piece.includes("ascii");
}

function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

/** The pre-pass: cuts a source into logical lines. */
export class LineReader {
  private readonly text: string;
  private pos = 0;
  /** The indentation of the physical line at `pos`. */
  private indent = 0;
  /** The marks that can close the open string; empty outside one. */
  private closers = "";
  private brackets: number[] = [];
  /** Offsets of each `[` that an earlier read to the end of the file found open. */
  private readonly neverClosed = new Set<number>();
  private noArtEndAfter = Infinity;
  /** Findings wait here, since a line with an unclosed bracket is read twice. */
  private faults: Parameters<Reporter["report"]>[] = [];

  constructor(private readonly reporter: Reporter) {
    this.text = reporter.source.text;
    this.skipToCode();
  }

  /** A caller that keeps no line may give one to be filled again. */
  next(line = new LogicalLine()): LogicalLine | undefined {
    const { pos } = this;
    line.indent = this.indent;
    line.faulty = false;
    const isRead = this.readClosed(line) || this.readOpen(line, pos);
    if (this.faults.length > 0) for (const fault of this.faults.splice(0)) this.reporter.report(...fault);
    return isRead ? line : undefined;
  }

  /** Whether the logical line is a closed physical one that the next does not continue. */
  private readClosed(line: LogicalLine): boolean {
    const { text, pos } = this;
    CLOSED_LINE.lastIndex = pos;
    if (!CLOSED_LINE.test(text)) return false;
    const end = CLOSED_LINE.lastIndex;
    line.reset(text.slice(pos, end), pos);
    MARGIN.lastIndex = end;
    if (MARGIN.test(text)) {
      const width = (this.pos = MARGIN.lastIndex) - end - 1;
      this.indent = text[end + 1] === "\t" ? width * TAB_COLUMNS : width;
      return true;
    }
    this.pos = end;
    this.skipToCode();
    return text[this.pos] !== "^";
  }

  /** Whether there was a line left. */
  private readOpen(line: LogicalLine, from: number): boolean {
    if (from >= this.text.length) return false;
    this.read(line, from);
    if (this.brackets.length > 0) {
      for (const offset of this.brackets) this.neverClosed.add(offset);
      this.faults = [];
      this.read(line, from);
    }
    return true;
  }

  private read(line: LogicalLine, from: number): void {
    line.reset("", 0);
    line.faulty = false;
    this.pos = from;
    const isPrint = this.text.charCodeAt(this.pos) === 0x3e;
    this.closers = "";
    if (this.brackets.length > 0) this.brackets = [];
    for (;;) {
      const piece = this.readPhysicalLine(line, isPrint);
      if (mayOpenArt(piece) && this.closers === "" && this.readArt(line, piece, isPrint)) continue;
      const lineEnd = this.pos;
      this.skipToCode();
      if (this.pos >= this.text.length) return;
      if (this.text.charCodeAt(this.pos) === 0x5e) {
        if (line.text === "return") line.append(" ", lineEnd);
        this.pos++;
      } else if (this.brackets.length > 0 || (line.faulty && this.listGoesOn(piece))) {
        this.closers = "";
        line.append(" ", lineEnd);
      } else {
        return;
      }
    }
  }

  /** After a `[` that never closes, the lines that still look like its elements go with it. */
  private listGoesOn(piece: string): boolean {
    STATEMENT_START.lastIndex = this.pos;
    return /[,[［]$/.test(piece.trimEnd()) && !STATEMENT_START.test(this.text);
  }

  /** Reads to the end of the physical line, and gives the text after its last block comment. */
  private readPhysicalLine(line: LogicalLine, isPrint: boolean): string {
    const { text } = this;
    let from = this.pos;
    let at = from;
    for (; ; at++) {
      at = this.closers === "" ? find(isPrint ? SIGNIFICANT_IN_PRINT : SIGNIFICANT, text, at) : this.stringEnd(at);
      const unit = text[at] ?? "\n";
      if (unit === "\n" || (unit === "/" && text[at + 1] === "/")) break;
      if (unit === "/") {
        if (text[at + 1] !== "*") continue;
        line.append(text.slice(from, at), from);
        from = this.afterComment(at);
        at = from - 1;
      } else if (unit === "\\") {
        // This backslash ends a string. Part it from the quote, which the grammar would take as escaped.
        line.append(`${text.slice(from, ++at)}\r`, from);
        from = at;
        this.closers = "";
      } else {
        this.noteDelimiter(line, unit, at);
      }
    }
    const piece = text.slice(from, at);
    line.append(piece, from);
    this.pos = text[at] === "/" ? this.lineEnd(at) : at;
    return piece;
  }

  private noteDelimiter(line: LogicalLine, unit: string, at: number): void {
    if (unit === "]" || unit === "］") {
      this.brackets.pop();
    } else if (unit !== "[" && unit !== "［") {
      this.closers = this.closers !== "" ? "" : STRAIGHT_QUOTES.includes(unit) ? STRAIGHT_QUOTES : CURLY_QUOTES;
    } else if (!this.neverClosed.has(at)) {
      this.brackets.push(at);
    } else if (!line.faulty) {
      line.faulty = true;
      this.faults.push([{ start: at, end: at + 1 }, syntaxMessages.unclosed(unit)]);
    }
  }

  /** The offset of the open string's closing quote, of a backslash just before that, or of the line's end. */
  private stringEnd(from: number): number {
    const { text, closers } = this;
    const stops = closers === STRAIGHT_QUOTES ? STRAIGHT_STOPS : CURLY_STOPS;
    for (let at = find(stops, text, from); at < text.length; at = find(stops, text, at + 1)) {
      if (text[at] !== "\\") return at;
      const next = text[at + 1];
      const quoted = next === closers[0] || next === closers[1];
      if (quoted && !this.quoteFollows(at + 2)) return at;
      if (quoted || next === "\\") at++;
    }
    return text.length;
  }

  private quoteFollows(from: number): boolean {
    const { text, closers } = this;
    for (let at = from; at < text.length && text[at] !== "\n"; at++) {
      if (closers.includes(text.charAt(at))) return true;
    }
    return false;
  }

  /** Takes in the ascii block that the piece opens, if it opens one. A print gets the art without its marks. */
  private readArt(line: LogicalLine, piece: string, isPrint: boolean): boolean {
    const opener = ART_OPENER.exec(piece)?.[0];
    if (opener === undefined) return false;
    const openerAt = line.text.length - opener.length;
    const start = line.startOffset(openerAt);
    ART_END.lastIndex = this.pos;
    const ending = this.pos < this.noArtEndAfter ? ART_END.exec(this.text) : null;
    if (!ending) {
      this.noArtEndAfter = this.pos;
      line.faulty = true;
      this.faults.push([{ start, end: start + "ascii".length }, syntaxMessages.unclosedArt()]);
      return false;
    }
    const after = ending.index + ending[0].length;
    if (isPrint) {
      line.truncate(openerAt);
      line.append(this.text.slice(this.pos + 1, ending.index), this.pos + 1);
    } else {
      line.truncate(openerAt + "ascii".length);
      line.append(this.text.slice(this.pos, ending.index), this.pos);
      line.append("\nasciiend", after - "\nasciiend".length);
    }
    const rest = this.afterBlanks(after);
    this.pos = rest === this.lineEnd(rest) || this.text.startsWith("//", rest) ? rest : after;
    return true;
  }

  /** Moves over blanks, comments and empty lines. A line is as indented as its first mark, even a comment's. */
  private skipToCode(): void {
    const { text } = this;
    let at = this.pos;
    let indent = 0;
    let measuring = true;
    while (at < text.length) {
      const unit = text.charCodeAt(at);
      if (unit > 0x2f && unit < 0xa0) break;
      const width = unit === 0x20 ? 1 : blankWidth(unit);
      if (width > 0) {
        if (measuring) indent += width;
        at++;
      } else if (unit === 0x0a) {
        indent = 0;
        measuring = true;
        at++;
      } else if (unit === 0x2f && text[at + 1] === "/") {
        at = this.lineEnd(at);
      } else if (unit === 0x2f && text[at + 1] === "*") {
        at = this.afterComment(at);
        measuring = false;
      } else {
        break;
      }
    }
    this.pos = at;
    this.indent = indent;
  }

  private afterComment(start: number): number {
    const end = this.text.indexOf("*/", start + 2);
    if (end >= 0) return end + 2;
    this.faults.push([{ start, end: start + 2 }, syntaxMessages.unclosedComment()]);
    return this.text.length;
  }

  private afterBlanks(from: number): number {
    let at = from;
    while (blankWidth(this.text.charCodeAt(at)) > 0) at++;
    return at;
  }

  private lineEnd(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }
}
