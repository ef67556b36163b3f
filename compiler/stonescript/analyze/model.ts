import type { Analysis } from "../../core/language.js";
import type { Span } from "../../core/source.js";
import type { Signature } from "../../libraries/signature.js";
import type { Arithmetic, Chain, Constant, Name, Script, Template } from "../parse/syntax.js";
import type { Spelling } from "./spelling.js";

/** A script instance, one call, or one pass of a loop. Branches are not scopes. */
export interface Scope {
  readonly kind: "script" | "function" | "loop";
  readonly parent: Scope | undefined;
  readonly variables: Map<string, Variable>;
  readonly span: Span;
}

/** What has a type to be inferred: a variable, or a function's result. */
export interface Holder {
  /** Its place in `Resolution.holders`, and so in the tables of later passes. */
  readonly id: number;
  /** Everything that this file stores in the variable, or returns from the function. */
  readonly values: Expr[];
}

export interface Variable extends Holder {
  readonly kind: "var" | "const" | "parameter" | "counter" | "element";
  /** The name in its first declaration. */
  readonly name: Name;
  readonly extent: Span;
  readonly scope: Scope;
  /** Whether its `var` has run, at the point that the resolver has reached. */
  presence: Presence;
  /** Some code has to ask at run time whether its `var` has run. */
  tracked: boolean;
  mentioned: boolean;
  /** A first value that is set when the instance is made, since no code could tell the difference. */
  preset: Expr | undefined;
}

export type Presence = "absent" | "maybe" | "present";

export interface Func extends Holder {
  readonly kind: "function";
  readonly name: Name;
  readonly extent: Span;
  readonly params: readonly Variable[];
  readonly scope: Scope;
  body: readonly Stmt[];
}

/** An expression whose names are resolved. */
export type Expr =
  | Constant
  | Chain<Expr>
  | (Span &
      (
        | { readonly kind: "variable"; readonly variable: Variable }
        /** A name that names nothing, and so is its own spelling. */
        | { readonly kind: "word"; readonly text: string; readonly scope: Scope }
        /** The variable if its `var` has run, and otherwise what the name means without it. */
        | { readonly kind: "either"; readonly variable: Variable; readonly otherwise: Expr }
        | { readonly kind: "function" | "lambda"; readonly func: Func }
        | { readonly kind: "native"; readonly signature: Signature }
        | { readonly kind: "this" }
        /** Known to fail when it is reached. */
        | { readonly kind: "failure"; readonly message: string }
        | { readonly kind: "array"; readonly items: readonly Expr[] }
        | { readonly kind: "import"; readonly fresh: boolean; readonly path: Name; readonly script: Script }
        | { readonly kind: "prefix"; readonly operator: "!" | "-"; readonly operand: Expr }
        | { readonly kind: "call"; readonly callee: Expr; readonly args: readonly Expr[] }
        | { readonly kind: "index"; readonly object: Expr; readonly index: Expr }
        | { readonly kind: "member"; readonly object: Expr; readonly name: Name }
      ));

export type ExprOf<Kind extends Expr["kind"]> = Expr & { readonly kind: Kind };

export interface Branch extends Span {
  readonly condition: Expr;
  readonly body: readonly Stmt[];
}

export interface Loop {
  readonly variable: Variable;
  readonly body: readonly Stmt[];
}

export type Stmt = Span &
  (
    | { readonly kind: "print"; readonly template: Template<Expr> }
    | {
        readonly kind: "command";
        readonly word: Span;
        readonly signature: Signature;
        readonly template: Template<Expr>;
      }
    | { readonly kind: "if"; readonly branches: readonly Branch[]; readonly otherwise: readonly Stmt[] }
    /** `before` is the variable's presence as the line is reached. */
    | {
        readonly kind: "declare";
        readonly name: Span;
        readonly variable: Variable;
        readonly value: Expr;
        readonly before: Presence;
      }
    /** Only a member or an element keeps its operator; on a name, `a += b` has become `a = a + b`. */
    | {
        readonly kind: "assign";
        readonly target: Expr;
        readonly operator: Arithmetic | undefined;
        readonly value: Expr;
      }
    | { readonly kind: "return"; readonly value: Expr | undefined }
    | (Loop & { readonly kind: "range"; readonly from: Expr; readonly to: Expr })
    | (Loop & { readonly kind: "each"; readonly array: Expr })
    | { readonly kind: "break" | "continue" }
    | { readonly kind: "evaluate"; readonly value: Expr }
  );

export type StmtOf<Kind extends Stmt["kind"]> = Stmt & { readonly kind: Kind };

/** A script with its names resolved. The flat lists let later passes go without walking the tree. */
export interface Resolution {
  readonly script: Script;
  readonly scope: Scope;
  readonly body: readonly Stmt[];
  /** The script's functions by name. Of two with one name, the later. */
  readonly functions: ReadonlyMap<string, Func>;
  readonly holders: readonly (Variable | Func)[];
  readonly allStatements: readonly Stmt[];
  /** The expressions that have operands, each after its own. */
  readonly operations: readonly Expr[];
  /** Names and imports, but not what a name falls back to in an `either`. */
  readonly references: readonly Expr[];
  /** Words, and other text without quotes. */
  readonly unquoted: readonly ExprOf<"word" | "constant">[];
  readonly loops: readonly Span[];
  readonly allCalls: readonly ExprOf<"call">[];
  readonly foreignUses: readonly (readonly [Span, Signature])[];
  readonly spelling: Spelling;
}

export interface Model extends Analysis {
  readonly resolution: Resolution;
  readonly specialize: boolean;
}
