import type { Origin } from "../../grammar/parser.js";
import { floorIndex, type Span } from "./source.js";

/** Text pieced together from a source, such as a logical line, that knows where each piece came from. */
export class Excerpt implements Origin {
  text = "";
  shift: number | undefined;
  private readonly indexes: number[] = [];
  private readonly offsets: number[] = [];

  append(piece: string, offset: number): void {
    if (piece === "") return;
    this.shift = this.indexes.length === 0 ? offset : undefined;
    this.indexes.push(this.text.length);
    this.offsets.push(offset);
    this.text += piece;
  }

  truncate(length: number): void {
    this.text = this.text.slice(0, length);
    while ((this.indexes.at(-1) ?? -1) >= length) {
      this.indexes.pop();
      this.offsets.pop();
    }
  }

  startOffset(index: number): number {
    const piece = this.indexes.length > 1 ? floorIndex(this.indexes, index) : 0;
    return (this.offsets[piece] ?? 0) + index - (this.indexes[piece] ?? 0);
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
