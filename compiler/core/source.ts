/** A stretch of a source's text, in UTF-16 units. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Counts from 1. A column is a UTF-16 unit. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const NEARBY = 6;

/** The index of the last entry of an ascending list that is at most `value`, or 0. It is often at or soon after `hint`. */
export function floorIndex(sorted: readonly number[], value: number, hint = 0): number {
  let low = 0;
  let high = sorted.length - 1;
  if ((sorted[hint] ?? Infinity) <= value) {
    for (low = hint; low < hint + NEARBY; low++) if (value < (sorted[low + 1] ?? Infinity)) return low;
  }
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((sorted[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class SourceFile {
  /** Has no byte-order mark, and every line ends in a line feed alone. */
  readonly text: string;
  private starts: number[] | undefined = undefined;
  private lastLine = 0;

  /**
   * @param path The place under the script root, with `/` between folders. It names the script and its module.
   * @param displayPath The path that diagnostics show.
   */
  constructor(
    readonly path: string,
    text: string,
    readonly displayPath = path,
  ) {
    const unmarked = text.startsWith("\uFEFF") ? text.slice(1) : text;
    this.text = unmarked.includes("\r") ? unmarked.replaceAll(/\r\n?/g, "\n") : unmarked;
  }

  get lineStarts(): readonly number[] {
    if (this.starts) return this.starts;
    const { text } = this;
    const starts = (this.starts = [0]);
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    return starts;
  }

  lineAt(offset: number): number {
    return (this.lastLine = floorIndex(this.starts ?? this.lineStarts, offset, this.lastLine)) + 1;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, column: offset - (this.lineStarts[line - 1] ?? 0) + 1 };
  }

  lineText(line: number): string {
    const next = this.lineStarts[line];
    return this.text.slice(this.lineStarts[line - 1] ?? this.text.length, next === undefined ? undefined : next - 1);
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }
}
