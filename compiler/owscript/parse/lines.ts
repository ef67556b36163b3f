import { Excerpt } from "../../core/excerpt.js";
import type { SourceFile, Span } from "../../core/source.js";

const CONTINUATION = "...";

/** A statement's text, without its comment, and joined from several lines if it is continued. */
export class LogicalLine extends Excerpt {
  /** Where the string starts that is still open at the end, or -1. */
  openQuote = -1;
  private isEscaped = false;

  spanOf(index: number, length: number): Span {
    const start = this.startOffset(index);
    return { start, end: length === 0 ? start : this.endOffset(index + length) };
  }

  /** Adds a line of the file, and says whether the next one belongs to it too. */
  appendLine(line: string, offset: number): boolean {
    const isContinued = line.endsWith(CONTINUATION);
    const piece = isContinued ? line.slice(0, -CONTINUATION.length) : line;
    const codeLength = this.scan(piece);
    this.append(piece.slice(0, codeLength), offset);
    return isContinued && codeLength === piece.length;
  }

  /** Follows the strings of a piece, and gives its length up to any comment. */
  private scan(piece: string): number {
    for (let at = 0; at < piece.length; at++) {
      const unit = piece[at];
      if (this.isEscaped) this.isEscaped = false;
      else if (unit === '"') this.openQuote = this.openQuote < 0 ? this.text.length + at : -1;
      else if (this.openQuote >= 0) this.isEscaped = unit === "\\";
      else if (unit === "#") return at;
    }
    return piece.length;
  }
}

/** The lines that hold more than blanks and a comment. */
export function* logicalLines(source: SourceFile): Generator<LogicalLine> {
  const starts = source.lineStarts;
  for (let index = 0; index < starts.length; index++) {
    if (starts[index + 1] === (starts[index] ?? 0) + 1) continue;
    const line = new LogicalLine();
    while (line.appendLine(source.lineText(index + 1), starts[index] ?? 0) && index + 1 < starts.length) index++;
    if (/[^ \t]/.test(line.text)) yield line;
  }
}
