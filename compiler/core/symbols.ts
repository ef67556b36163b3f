import type { Signature } from "../libraries/signature.js";
import type { SourceFile, Span } from "./source.js";

export type SymbolKind = "variable" | "constant" | "parameter" | "function" | "script";

/** Something that a script declares. Two symbols are the same when their source and `span` are. */
export interface ScriptSymbol {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly source: SourceFile;
  /** The name in the first declaration. */
  readonly span: Span;
  /** The whole declaration, with any body. */
  readonly extent: Span;
  /** Where the name can be used; the whole file if left out. */
  readonly scope?: Span;
  /** A function's parameters. */
  readonly parameters?: readonly string[];
  /** The likely type of the value or result, if known. */
  readonly type?: string;
}

export type Target = ScriptSymbol | Signature;

export interface Reference {
  readonly span: Span;
  readonly target: Target;
  readonly role: "declaration" | "read" | "write";
  /** What the name means while the target's declaration has not run. */
  readonly fallbacks?: readonly Target[];
}

/** A use of another script's member that only a run can bind, because its owner or its name is computed. */
export interface LooseReference {
  readonly span: Span;
  readonly name?: string;
  readonly owner?: SourceFile;
}

export function isSymbol(target: Target): target is ScriptSymbol {
  return "source" in target;
}

/** What an import's path refers to. */
export function scriptSymbol(source: SourceFile): ScriptSymbol {
  const top = { start: 0, end: 0 };
  return { kind: "script", name: source.path, source, span: top, extent: top };
}

/** What an editor needs to know about the names of one file. */
export class SymbolTable {
  /** In source order. Declarations are among them. */
  readonly references: readonly Reference[];
  readonly loose: readonly LooseReference[];
  /** Symbols of other files that this one can use by their bare names. */
  readonly shared: readonly ScriptSymbol[];

  constructor(
    readonly symbols: readonly ScriptSymbol[],
    references: readonly Reference[],
    { loose = [], shared = [] }: Partial<Pick<SymbolTable, "loose" | "shared">> = {},
  ) {
    this.loose = loose;
    this.shared = shared;
    this.references = references.toSorted((a, b) => a.span.start - b.span.start);
  }

  referenceAt(offset: number): Reference | undefined {
    return this.references.findLast(({ span }) => span.start <= offset && offset <= span.end);
  }

  referencesTo(target: Reference["target"]): Reference[] {
    return this.references.filter((reference) => isSameTarget(reference.target, target));
  }

  visibleAt(offset: number): ScriptSymbol[] {
    const own = this.symbols.filter(({ scope }) => !scope || (scope.start <= offset && offset <= scope.end));
    return [...own, ...this.shared];
  }
}

function isSameTarget(a: Reference["target"], b: Reference["target"]): boolean {
  if (!("source" in a && "source" in b)) return a === b;
  return a.source.path === b.source.path && a.span.start === b.span.start && a.span.end === b.span.end;
}
