import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import type { Section } from "../../compiler/core/editor/support.js";
import type { ScriptSymbol } from "../../compiler/core/symbols.js";
import { headingOf } from "../describe.js";
import { rangeOf } from "../positions.js";
import type { Script } from "../view.js";
import type { Workspace } from "../workspace.js";

const KINDS: Readonly<Record<ScriptSymbol["kind"], SymbolKind>> = {
  variable: SymbolKind.Variable,
  parameter: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  function: SymbolKind.Function,
  script: SymbolKind.Module,
};
const MOST_RESULTS = 500;

type Entry = Section & { readonly kind: SymbolKind; readonly detail?: string };

function entriesOf({ symbols, editor, analysis }: Script, isWanted: (symbol: ScriptSymbol) => boolean): Entry[] {
  return [
    ...(editor.sections?.(analysis) ?? []).map((section) => ({ ...section, kind: SymbolKind.Event })),
    ...symbols.symbols.filter(isWanted).map((symbol) => {
      const detail = headingOf(symbol).slice(symbol.name.length).replace(/^: /, "");
      return { ...symbol, kind: KINDS[symbol.kind], detail };
    }),
  ].toSorted((a, b) => a.extent.start - b.extent.start || b.extent.end - a.extent.end);
}

/** What is declared inside a function or a handler is listed under it. */
export function documentSymbols(script: Script): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const open: { end: number; children: DocumentSymbol[] }[] = [];
  for (const { name, kind, detail, span, extent } of entriesOf(script, (symbol) => symbol.kind !== "parameter")) {
    const whole = { start: Math.min(extent.start, span.start), end: Math.max(extent.end, span.end) };
    while ((open.at(-1)?.end ?? Infinity) < whole.end) open.pop();
    const children: DocumentSymbol[] = [];
    const [range, selectionRange] = [rangeOf(script.source, whole), rangeOf(script.source, span)];
    (open.at(-1)?.children ?? top).push({ name, kind, detail, range, selectionRange, children });
    if (kind === SymbolKind.Function || kind === SymbolKind.Event) open.push({ end: whole.end, children });
  }
  return top;
}

export function publicSymbols(script: Script): SymbolInformation[] {
  return entriesOf(script, ({ scope }) => !scope).map(({ name, kind, span }) => ({
    name,
    kind,
    location: script.locate(span),
    containerName: script.source.path,
  }));
}

/** Lower for a better match, or `undefined` unless the name has the query's letters in order. */
function rankOf(name: string, query: string): number | undefined {
  if (name.includes(query)) return name === query ? 0 : name.startsWith(query) ? 1 : 2;
  let from = 0;
  for (const letter of query) if ((from = name.indexOf(letter, from) + 1) === 0) return undefined;
  return 3;
}

export async function workspaceSymbols(workspace: Workspace, query: string): Promise<SymbolInformation[]> {
  const wanted = query.toLowerCase();
  return (await workspace.places())
    .flatMap((place) => workspace.summaryOf(place)?.symbols ?? [])
    .flatMap((symbol) => {
      const rank = rankOf(symbol.name.toLowerCase(), wanted);
      return rank === undefined ? [] : [{ symbol, rank }];
    })
    .toSorted((a, b) => a.rank - b.rank)
    .slice(0, MOST_RESULTS)
    .map(({ symbol }) => symbol);
}
