import type { Analysis } from "../language.js";
import type { SourceFile, Span } from "../source.js";
import type { ScriptSymbol, SymbolTable, Target } from "../symbols.js";
import type { Token } from "./tokens.js";

/** A script that is checked, with its names. */
export interface Checked<Model extends Analysis = Analysis> {
  readonly analysis: Model;
  readonly symbols: SymbolTable;
}

/** A place in a script whose line may be half typed. */
export interface Cursor<Model extends Analysis = Analysis> extends Checked<Model> {
  readonly offset: number;
  /** The script at a path under the roots, with its extension. */
  load(path: string): Checked | undefined;
  /** The names in a folder under the roots. */
  list(folder: string): readonly string[];
}

export type WordKind = "keyword" | "value" | "event" | "namespace" | "file" | "folder" | "color";

export type Suggestion = { readonly label: string } & ({ readonly target: Target } | { readonly kind: WordKind });

export interface Completion {
  /** A suggestion takes the place of the text from here to the cursor. */
  readonly start: number;
  /** The likeliest first. Of two with one label, the first counts. */
  readonly suggestions: readonly Suggestion[];
  /** Nothing before the cursor has narrowed the choice: these are all the names in reach. */
  readonly isGeneral?: boolean;
}

export interface OpenCall {
  readonly target: Target;
  /** The parameter that the cursor is at, from 0. */
  readonly parameter: number;
}

/** A part of a script that has a heading but declares no name, such as an event's handler. */
export interface Section {
  readonly name: string;
  readonly span: Span;
  readonly extent: Span;
}

/** What an editor needs of a language beyond its analysis. Only the language server loads these. */
export interface EditorSupport<Model extends Analysis = Analysis> {
  /** In source order, with no overlap. Any text has tokens. */
  tokens(source: SourceFile): readonly Token[];
  /** What can be folded, apart from comments. The line on which a span starts stays in view. */
  blocks(source: SourceFile): Span[];
  complete(cursor: Cursor<Model>): Completion | undefined;
  callAt(cursor: Cursor<Model>): OpenCall | undefined;
  /** Why a symbol cannot take this name, whatever else the script holds. */
  refuseName(name: string, symbol: ScriptSymbol): string | undefined;
  /** Why a symbol must keep the name that it has. `analysis` is of the script that declares it. */
  refuseRename?(symbol: ScriptSymbol, analysis: Model): string | undefined;
  /** A new name as it is written, where the user may leave out a mark. */
  spell?(name: string, symbol: ScriptSymbol): string;
  /** The `0xRRGGBB` of a word that follows a `#`, where more than six hexadecimal digits make a colour. */
  colorOf?(word: string): number | undefined;
  /** Text without quotes, which only the analysis can tell from names. */
  bareText?(analysis: Model): Span[];
  sections?(analysis: Model): Section[];
}
