import { LSPErrorCodes, type Range, ResponseError, type WorkspaceEdit } from "vscode-languageserver";
import { isError, quote } from "../../compiler/core/diagnostics.js";
import type { Span } from "../../compiler/core/source.js";
import { isSymbol, type ScriptSymbol, type Target } from "../../compiler/core/symbols.js";
import { keyOf, looseUses, meaningsOf, type Occurrence, occurrencesIn, targetsAt } from "../occurrences.js";
import { rangeOf, touches } from "../positions.js";
import { firstChange } from "../rehearsal.js";
import type { Script } from "../view.js";
import type { Workspace } from "../workspace.js";

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function placeOf({ source }: Script, { start }: Span): string {
  return `line ${source.lineAt(start)} of ${source.path}`;
}

function renamable(target: Target, knower: Script): ScriptSymbol {
  const cannot = `Cannot rename ${quote(target.name)}`;
  if (!isSymbol(target)) refuse(`${cannot}: it is one of the game's names.`);
  if (target.kind === "script") refuse(`${cannot}: it is a file.`);
  const reason = knower.editor.refuseRename?.(target, knower.other(target.source).analysis);
  return reason === undefined ? target : refuse(`${cannot}: ${reason}.`);
}

async function symbolAt(workspace: Workspace, script: Script, offset: number): Promise<[ScriptSymbol, Script]> {
  const [only, rival] = await targetsAt(workspace, script, offset);
  if (!only) refuse("There is nothing to rename here.");
  if (rival) refuse(`Cannot tell whose ${quote(only[0].name)} this is.`);
  const symbol = renamable(...only);
  return [symbol, only[1].other(symbol.source)];
}

/** One use may mean either of two variables, by which has been declared when it runs. They must share a name. */
function tiedTo(symbol: ScriptSymbol, home: Script): Map<string, ScriptSymbol> {
  const ties = home.symbols.references.filter(({ fallbacks }) => fallbacks?.length).map(meaningsOf);
  const tied = new Map([[keyOf(symbol, home), symbol]]);
  for (const key of tied.keys()) {
    const others = ties.filter((tie) => tie.some((target) => keyOf(target, home) === key)).flat();
    for (const other of others) if (!tied.has(keyOf(other, home))) tied.set(keyOf(other, home), renamable(other, home));
  }
  return tied;
}

/** A line that does not parse has no references, so a use of the name on it would be left behind. */
function checkBrokenLines(script: Script, name: string): void {
  const error = script.unit.findings.find(isError);
  if (!error) return;
  const { references, loose } = script.symbols;
  const known = new Set([...references, ...loose].map(({ span }) => span.start));
  const lost = script.editor
    .tokens(script.source)
    .find(({ kind, text, start }) => kind === "name" && text.toLowerCase() === name.toLowerCase() && !known.has(start));
  if (lost) refuse(`Cannot tell what ${quote(name)} means on ${placeOf(script, lost)}. Mend that file's errors first.`);
}

function looseOccurrences(symbol: ScriptSymbol, name: string, home: Script, family: Script[]): readonly Occurrence[] {
  const { uses, areCertain } = looseUses(symbol, symbol.name, home, family);
  const [doubtful] = uses;
  if (doubtful && !areCertain)
    refuse(`Cannot tell whether ${placeOf(doubtful.script, doubtful.span)} means this ${quote(symbol.name)}.`);
  const [captured] = looseUses(symbol, name, home, family).uses;
  if (captured) refuse(`${quote(name)} on ${placeOf(captured.script, captured.span)} could come to mean this one.`);
  return uses;
}

export async function prepareRename(workspace: Workspace, script: Script, offset: number): Promise<Range | null> {
  await symbolAt(workspace, script, offset);
  const use = script.symbols.referenceAt(offset) ?? script.symbols.loose.find(({ span }) => touches(span, offset));
  return use ? rangeOf(script.source, use.span) : null;
}

export async function rename(
  workspace: Workspace,
  script: Script,
  offset: number,
  typed: string,
): Promise<WorkspaceEdit> {
  const [symbol, home] = await symbolAt(workspace, script, offset);
  const name = home.editor.spell?.(typed, symbol) ?? typed;
  if (name === symbol.name) return { changes: {} };
  const reason = home.editor.refuseName(name, symbol);
  if (reason !== undefined) refuse(`Cannot use the name ${quote(name)}: ${reason}.`);
  const twin = home.symbols.symbols.find((other) => other.name === name && other.scope?.start === symbol.scope?.start);
  if (twin) refuse(`${quote(name)} is already declared on ${placeOf(home, twin.span)}.`);

  const tied = tiedTo(symbol, home);
  const family = [...tied.values()].every(({ scope }) => scope) ? [home] : await workspace.family(home.place);
  for (const member of family) checkBrokenLines(member, symbol.name);
  const occurrences = [
    ...family.flatMap((member) => occurrencesIn(member, new Set(tied.keys()))),
    ...[...tied.values()].flatMap((each) => looseOccurrences(each, name, home, family)),
  ];
  const edits = new Map<Script, Span[]>();
  for (const member of family) {
    const spans = occurrences.filter((found) => found.script === member).map(({ span }) => span);
    edits.set(
      member,
      spans.toSorted((a, b) => a.start - b.start),
    );
  }
  const change = firstChange(edits, name);
  if (change) refuse(`The name ${quote(name)} would change the meaning of ${placeOf(...change)}.`);
  const changes = [...edits]
    .filter(([, spans]) => spans.length > 0)
    .map(
      ([{ uri, source }, spans]) =>
        [uri, spans.map((span) => ({ range: rangeOf(source, span), newText: name }))] as const,
    );
  return { changes: Object.fromEntries(changes) };
}
