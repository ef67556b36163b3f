import { type CompletionItem, CompletionItemKind as Kind, type CompletionList } from "vscode-languageserver";
import type { Completion, Suggestion, WordKind } from "../../compiler/core/editor/support.js";
import { isSymbol, type Target } from "../../compiler/core/symbols.js";
import { headingOf, helpOf } from "../describe.js";
import { rangeOf } from "../positions.js";
import type { Script } from "../view.js";

export const COMPLETION_TRIGGERS = [".", '"', "/", "$", "*", "%", "@", "#"];

const KINDS: Readonly<Record<WordKind | Target["kind"], Kind>> = {
  keyword: Kind.Keyword,
  value: Kind.EnumMember,
  event: Kind.Event,
  namespace: Kind.Module,
  file: Kind.File,
  folder: Kind.Folder,
  color: Kind.Color,
  variable: Kind.Variable,
  parameter: Kind.Variable,
  constant: Kind.Constant,
  function: Kind.Function,
  command: Kind.Function,
  script: Kind.Module,
};

function describe(suggestion: Suggestion, script: Script): Omit<CompletionItem, "label"> {
  if (!("target" in suggestion)) return { kind: KINDS[suggestion.kind] };
  const { target } = suggestion;
  const detail = headingOf(target);
  if (isSymbol(target)) return { kind: KINDS[target.kind], detail };
  const kind = target.kind === "value" ? Kind.Property : target.owner ? Kind.Method : Kind.Function;
  return { kind, detail, documentation: { kind: "markdown", value: helpOf(target, script) } };
}

/** A mark that was typed as an operator, or to close a string, must not open the list of every name. */
function isWelcome(trigger: string | undefined, { isGeneral, suggestions }: Completion): boolean {
  if (trigger === undefined || !isGeneral) return true;
  return trigger !== '"' && suggestions.some(({ label }) => label.startsWith(trigger));
}

export function completion(script: Script, offset: number, trigger?: string): CompletionList | null {
  const found = script.editor.complete(script.cursorAt(offset));
  if (!found || !isWelcome(trigger, found)) return null;
  const lineStart = script.source.lineStarts[script.source.lineAt(offset) - 1] ?? 0;
  const range = rangeOf(script.source, { start: Math.max(lineStart, Math.min(found.start, offset)), end: offset });
  const items = new Map<string, CompletionItem>();
  for (const suggestion of found.suggestions) {
    const { label } = suggestion;
    if (items.has(label)) continue;
    const sortText = String(items.size).padStart(5, "0");
    items.set(label, { label, ...describe(suggestion, script), sortText, textEdit: { range, newText: label } });
  }
  return { isIncomplete: false, items: [...items.values()] };
}
