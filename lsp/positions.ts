import type { Position, Range } from "vscode-languageserver";
import { SourceFile, type Span } from "../compiler/core/source.js";

/** A source drops its byte-order mark, which takes up a column if the editor's buffer has kept it. */
const marked = new WeakSet<SourceFile>();

export function bufferSource(path: string, text: string): SourceFile {
  const source = new SourceFile(path, text);
  if (text.startsWith("\uFEFF")) marked.add(source);
  return source;
}

function marginOf(source: SourceFile, line: number): number {
  return Number(line === 0 && marked.has(source));
}

/** A position past the end of its line, or of the text, is at that end. */
export function offsetAt(source: SourceFile, { line, character }: Position): number {
  const start = source.lineStarts[line];
  if (start === undefined) return line < 0 ? 0 : source.text.length;
  return start + Math.max(0, Math.min(character - marginOf(source, line) || 0, source.lineText(line + 1).length));
}

export function positionAt(source: SourceFile, offset: number): Position {
  const { line, column } = source.positionAt(offset);
  return { line: line - 1, character: column - 1 + marginOf(source, line - 1) };
}

export function rangeOf(source: SourceFile, { start, end }: Span): Range {
  return { start: positionAt(source, start), end: positionAt(source, end) };
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
