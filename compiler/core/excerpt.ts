import type { Origin } from "../../grammar/parser.js";
import { floorIndex, type Span } from "./source.js";

/** Text pieced together from a source, such as a logical line, that knows where each piece came from. */
export class Excerpt implements Origin {
  text = "";
  shift: number | undefined = 0;
  /** Where each piece starts in the text and in the source. Most excerpts are one stretch, and need only `shift`. */
  private pieces: { readonly indexes: number[]; readonly offsets: number[] } | undefined = undefined;
  private lastPiece = 0;

  /** Makes it this one piece. */
  reset(piece: string, offset: number): void {
    this.text = piece;
    this.shift = offset;
    this.pieces = undefined;
  }

  append(piece: string, offset: number): void {
    if (piece === "") return;
    if (this.text === "") return this.reset(piece, offset);
    if (this.shift !== offset - this.text.length) {
      this.pieces ??= { indexes: [0], offsets: [this.shift ?? 0] };
      this.pieces.indexes.push(this.text.length);
      this.pieces.offsets.push(offset);
      this.shift = undefined;
    }
    this.text += piece;
  }

  truncate(length: number): void {
    this.text = this.text.slice(0, length);
    while (this.pieces && (this.pieces.indexes.at(-1) ?? -1) >= length) {
      this.pieces.indexes.pop();
      this.pieces.offsets.pop();
    }
  }

  startOffset(index: number): number {
    if (!this.pieces) return (this.shift ?? 0) + index;
    const { indexes, offsets } = this.pieces;
    const piece = (this.lastPiece = floorIndex(indexes, index, this.lastPiece));
    return (offsets[piece] ?? 0) + index - (indexes[piece] ?? 0);
  }

  endOffset(index: number): number {
    return this.startOffset(index - 1) + 1;
  }

  span(from: number, to: number): Span {
    return { start: this.startOffset(from), end: this.endOffset(to) };
  }

  /** The origin of `text.slice(from)`. */
  after(from: number): Origin {
    return {
      shift: this.shift === undefined ? undefined : this.shift + from,
      startOffset: (index) => this.startOffset(from + index),
      endOffset: (index) => this.endOffset(from + index),
    };
  }
}
