import type { SourceFile } from "./source.js";

/** A line of generated code. `origin` is the offset of the script text that it stands for. */
export interface CodeLine {
  readonly text: string;
  depth: number;
  readonly origin: number | undefined;
  /** The script that `origin` is in, where one module holds several. */
  readonly source?: SourceFile;
}

/** Collects JavaScript a line at a time, keeping what a source map needs. */
export class CodeWriter {
  readonly lines: CodeLine[] = [];
  private depth = 0;

  line(text: string, origin?: number): void {
    this.lines.push({ text, depth: this.depth, origin });
  }

  open(text: string, origin?: number): void {
    this.line(text, origin);
    this.depth++;
  }

  /** Writes a line that ends one block and starts the next, such as `} else {`. */
  reopen(text: string, origin?: number): void {
    this.depth--;
    this.open(text, origin);
  }

  close(text = "}"): void {
    this.depth--;
    this.line(text);
  }

  /** Takes back the lines from `mark` on, for code whose opening depends on what it turned out to hold. */
  cut(mark: number): CodeLine[] {
    const lines = this.lines.splice(mark);
    for (const line of lines) line.depth -= this.depth;
    return lines;
  }

  paste(lines: readonly CodeLine[]): void {
    for (const line of lines) {
      line.depth += this.depth;
      this.lines.push(line);
    }
  }
}

export const INDENT = "  ";

export function render(lines: readonly CodeLine[]): string {
  const indents: string[] = [];
  let body = "";
  for (const { text, depth } of lines)
    body += text === "" ? "\n" : `${(indents[depth] ??= INDENT.repeat(depth))}${text}\n`;
  return body;
}
