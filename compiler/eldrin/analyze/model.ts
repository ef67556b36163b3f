import type { Suggestions } from "../../core/suggest.js";
import type { Analysis } from "../../core/language.js";
import type { Span } from "../../core/source.js";
import type { Signature } from "../../libraries/signature.js";
import type { Access, Expression, FunctionNode, Let, Name, Statement } from "../parse/syntax.js";
import type { Names } from "./names.js";

/** A plain number, a plain string, or any packet. */
export type Type = "number" | "string" | "any";

/** A place that holds values: a variable, or a function's result. */
export interface Slot {
  /** Missing until inference has seen a value go in. */
  type: Type | undefined;
  /** What goes in. A `Type` stands for a value that the script does not spell out. */
  readonly inputs: (Expression | Type)[];
}

export interface Variable extends Slot {
  readonly kind: "variable" | "parameter";
  readonly name: Name;
  readonly extent: Span;
  readonly scope: Span | undefined;
}

export interface Func extends Slot {
  readonly kind: "function";
  readonly node: FunctionNode;
  readonly locals: ReadonlyMap<string, Variable>;
  /** Counts from 1 among functions of one name. */
  readonly version: number;
}

export type Binding =
  | Variable
  | Func
  | { readonly kind: "native"; readonly signature: Signature }
  | { readonly kind: "constant"; readonly text: string }
  | { readonly kind: "store"; readonly store: string; readonly path: string };

export interface Resolution {
  readonly globals: Map<string, Variable>;
  readonly functions: Func[];
  /** In source order. A name that is unknown has no entry. */
  readonly bindings: Map<Access | Let, Binding>;
  readonly written: Set<Expression>;
  /** Statements whose value is their function's result. */
  readonly tails: Set<Statement>;
  /** Every one, however deep. */
  readonly expressions: Expression[];
  readonly statements: Statement[];
}

export interface ProjectNames {
  readonly itemClasses: Names;
  /** Has "", which stands for the caller's own. */
  readonly regions: Names;
  readonly sectors: Names;
  readonly sectorsByRegion: ReadonlyMap<string, Names>;
}

/** What a project knows about a script's surroundings. */
export interface Surroundings {
  readonly owner: "character" | "item" | undefined;
  /** Libraries of other platforms that the user means to call. */
  readonly libraries: readonly string[];
  /** Events that other scripts and data may send it. */
  readonly events?: ReadonlySet<string>;
  readonly project?: ProjectNames;
  readonly specialize: boolean;
  readonly suggestions: Suggestions;
}

export interface Model extends Analysis {
  readonly body: readonly Statement[];
  readonly resolution: Resolution;
  /** Whether the inferred types may choose the code. */
  readonly specialize: boolean;
}
