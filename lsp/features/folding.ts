import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import type { Script } from "../view.js";

/** Block comments, and runs of lines that hold only a comment. */
function comments({ source, editor }: Script): FoldingRange[] {
  const runs: FoldingRange[] = [];
  let previousEnd = -1;
  for (const { kind, start, end } of editor.tokens(source)) {
    if (kind === "break") continue;
    const isAlone = kind === "comment" && (previousEnd < 0 || source.lineAt(previousEnd) < source.lineAt(start));
    previousEnd = end;
    if (kind !== "comment") continue;
    const [startLine, endLine, last] = [source.lineAt(start) - 1, source.lineAt(end) - 1, runs.at(-1)];
    if (isAlone && last?.endLine === startLine - 1) last.endLine = endLine;
    else if (isAlone || endLine > startLine) runs.push({ startLine, endLine, kind: FoldingRangeKind.Comment });
  }
  return runs;
}

/** An editor has one handle for a line, so of the ranges that start on it only the language's first is given. */
export function foldingRanges(script: Script): FoldingRange[] {
  const { source, editor } = script;
  const blocks = editor
    .blocks(source)
    .map(({ start, end }) => ({ startLine: source.lineAt(start) - 1, endLine: source.lineAt(end) - 1 }));
  const ranges = [...blocks, ...comments(script)].filter(({ startLine, endLine }) => endLine > startLine);
  const byLine = new Map(ranges.reverse().map((range) => [range.startLine, range]));
  return [...byLine.values()].toSorted((a, b) => a.startLine - b.startLine);
}
