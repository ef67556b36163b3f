import type { Analysis } from "../../core/language.js";
import type { SourceFile, Span } from "../../core/source.js";
import type { Reference } from "../../core/symbols.js";
import type { Signature } from "../../libraries/signature.js";
import type { Chain, DeclaredType, FuncDefinition, Literal, Name, Unary } from "../parse/syntax.js";
import type { Types } from "./inference.js";

/** Shared by every empty list of the model, of which a long script has very many. */
export const NONE: readonly never[] = [];

/** All the declarations of one name with one type in one function, or at the top level. */
export interface Variable {
  readonly kind: "variable" | "parameter";
  readonly name: Name;
  readonly type: DeclaredType;
  readonly extent: Span;
  readonly owner: Func | undefined;
  declarations: number;
  /** Some code must ask at run time whether, and where, it was declared. */
  isTracked: boolean;
  /** The meaning of its name wherever it is sure to have been declared. */
  place: Place | undefined;
}

export interface Func {
  readonly kind: "function";
  readonly syntax: FuncDefinition;
  params: readonly Variable[];
  locals: readonly Variable[];
  body: readonly Stmt[];
  /** Whether it can reach its `endfunc`. */
  fallsOff: boolean;
  /** It exists before any function can run, so no call needs to ask. */
  isEarly: boolean;
}

/** What a name means: the first of `maybe` whose declaration has run, or else `sure`, or else nothing. */
export interface Place {
  readonly name: string;
  readonly maybe: readonly Variable[];
  readonly sure: Variable | Signature | undefined;
}

interface Calling<Kind> extends Span {
  readonly kind: Kind;
  readonly name: Name;
  readonly args: readonly Expr[];
}

export type ScriptCall = Calling<"call"> & { readonly func: Func; readonly mayBeEarly: boolean };
export type NativeCall = Calling<"native"> & { readonly signature: Signature };
export type MethodCall = Calling<"method"> & { readonly receiver: Expr };

export type Expr =
  | Literal
  | Unary<Expr>
  | Chain<Expr>
  | ScriptCall
  | NativeCall
  | MethodCall
  | (Span & { readonly kind: "read"; readonly place: Place })
  | (Span & { readonly kind: "invalid"; readonly args: readonly Expr[] });

export interface Declare extends Span {
  readonly kind: "declare";
  readonly variable: Variable;
  readonly value: Expr | undefined;
  /** Variables of the same name that another declaration may have made already. */
  readonly rivals: readonly Variable[];
  /** Whether the variable may hold something other than its first value when the initialiser reads it. */
  readonly isInLoop: boolean;
}

export interface Arm extends Span {
  readonly condition: Expr | undefined;
  readonly body: readonly Stmt[];
}

export type Stmt =
  | Declare
  | (Span & { readonly kind: "assign"; readonly name: Name; readonly place: Place; readonly value: Expr })
  | (Span & { readonly kind: "evaluate"; readonly value: Expr })
  | (Span & { readonly kind: "return"; readonly value: Expr })
  | (Span & { readonly kind: "if"; readonly arms: readonly Arm[] })
  | (Span & { readonly kind: "while"; readonly condition: Expr; readonly body: readonly Stmt[] })
  | (Span & { readonly kind: "define"; readonly func: Func });

export interface Use {
  readonly span: Span;
  readonly target: Variable | Func | Signature | FuncDefinition;
  readonly role: Reference["role"];
  /** What the name means while the target's declaration has not run. */
  readonly fallbacks?: readonly (Variable | Signature)[];
  /** The function that it stands in. */
  readonly within?: Func | undefined;
}

/** A value that goes into an `object` variable, or out of a function. */
export type Flow = readonly [into: Variable | Func, value: Expr];

export interface Resolution {
  readonly body: readonly Stmt[];
  readonly globals: readonly Variable[];
  readonly functions: readonly Func[];
  readonly uses: Use[];
  /** Each `CALL` whose function's name is not written out. */
  readonly computedCalls: readonly Span[];
  readonly flows: readonly Flow[];
  /** Code that never runs, and so is not certain to fail. */
  readonly dead: readonly Span[];
}

export interface Model extends Analysis {
  readonly resolution: Resolution;
  readonly types: Types;
  /** Whether types may choose JavaScript's own operators over the runtime's. */
  readonly specialize: boolean;
  readonly game: SourceFile | undefined;
}
