import { type CodeAction, CodeActionKind, type Range } from "vscode-languageserver";
import { quote } from "../../compiler/core/diagnostics.js";
import { offsetAt, rangeOf } from "../positions.js";
import type { Script } from "../view.js";
import { diagnosticOf } from "./diagnostics.js";

export function quickFixes({ source, unit, uri }: Script, range: Range): CodeAction[] {
  const [from, to] = [offsetAt(source, range.start), offsetAt(source, range.end)];
  return unit.findings.flatMap((finding) => {
    const { replacement: newText, start, end } = finding;
    if (newText === undefined || end < from || start > to) return [];
    return {
      title: newText === "" ? `Remove ${quote(source.slice(finding))}` : `Change to ${quote(newText)}`,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [diagnosticOf(finding)],
      edit: { changes: { [uri]: [{ range: rangeOf(source, finding), newText }] } },
    };
  });
}
