import type { Origin } from "../../../grammar/parser.js";
import { floorIndex, type SourceFile, type Span } from "../../core/source.js";

const CONTINUATION = "...";

/** A statement's text, without its comment, and joined from several lines if it is continued. */
export class LogicalLine implements Origin {
  text = "";
  /** Where the string starts that is still open at the end, or -1. */
  openQuote = -1;
  private isEscaped = false;
  /** Where each piece starts in the text, and in the file. Most lines have one piece, and so no need of them. */
  private pieces: { readonly indexes: number[]; readonly offsets: number[] } | undefined;

  constructor(private readonly offset: number) {}

  startOffset(index: number): number {
    if (!this.pieces) return this.offset + index;
    const { indexes, offsets } = this.pieces;
    const piece = floorIndex(indexes, index);
    return (offsets[piece] ?? 0) + index - (indexes[piece] ?? 0);
  }

  endOffset(index: number): number {
    return index === 0 ? this.startOffset(0) : this.startOffset(index - 1) + 1;
  }

  spanOf(index: number, length: number): Span {
    const start = this.startOffset(index);
    return { start, end: length === 0 ? start : this.endOffset(index + length) };
  }

  /** Adds a line of the file, and says whether the next one belongs to it too. */
  append(line: string, offset: number): boolean {
    const isContinued = line.endsWith(CONTINUATION);
    const piece = isContinued ? line.slice(0, -CONTINUATION.length) : line;
    const codeLength = this.scan(piece);
    if (offset !== this.offset) {
      this.pieces ??= { indexes: [0], offsets: [this.offset] };
      this.pieces.indexes.push(this.text.length);
      this.pieces.offsets.push(offset);
    }
    this.text += piece.slice(0, codeLength);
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
    const line = new LogicalLine(starts[index] ?? 0);
    while (line.append(source.lineText(index + 1), starts[index] ?? 0) && index + 1 < starts.length) index++;
    if (/[^ \t]/.test(line.text)) yield line;
  }
}
