import type { SyntaxTree } from "../../core/language.js";
import type { Span } from "../../core/source.js";

export interface Name extends Span {
  readonly text: string;
}

export type Arithmetic = "+" | "-" | "*" | "/" | "%";
export type Operator = Arithmetic | "=" | "!" | "<" | ">" | "<=" | ">=" | "&" | "|";

/** How a string was written. `bare` is a run of unquoted text, and `fallback` a value that did not parse. */
export type TextForm = "quoted" | "art" | "bare" | "fallback";

/** Operands joined by operators of one precedence level, applied left to right. It is flat, however long. */
export interface Chain<Operand> extends Span {
  readonly kind: "chain";
  readonly first: Operand;
  readonly rest: readonly { readonly operator: Operator; readonly operand: Operand }[];
}

/** It means the same wherever it stands, so the resolved tree shares it. */
export interface Constant extends Span {
  readonly kind: "constant";
  readonly type: "int" | "float" | "string" | "bool" | "null";
  readonly value: number | string | boolean | null;
  readonly form?: TextForm;
}

export type Expression =
  | Constant
  | Chain<Expression>
  | (Span &
      (
        | { readonly kind: "path"; readonly text: string }
        | { readonly kind: "array"; readonly items: readonly Expression[] }
        | { readonly kind: "group"; readonly inner: Expression }
        | { readonly kind: "import"; readonly fresh: boolean; readonly path: Name }
        | { readonly kind: "prefix"; readonly operator: "!" | "-"; readonly operand: Expression }
        | { readonly kind: "call"; readonly callee: Expression; readonly args: readonly Expression[] }
        | { readonly kind: "index"; readonly object: Expression; readonly index: Expression }
        | { readonly kind: "member"; readonly object: Expression; readonly name: Name }
      ));

/** Literal text and `@...@` insertions, in order. */
export type Template<Insertion> = readonly (string | Insertion)[];

/** The lines indented under an opener. */
export interface Block {
  readonly statements: Statement[];
  /** The `var` lines of the scope that the block makes, with those in its branches. A branch makes none. */
  readonly declarations: Declaration[];
  /** Where its last line ends. */
  end: number;
}

export interface Branch extends Span {
  /** Missing where the line did not parse. */
  readonly condition: Expression | undefined;
  readonly body: Block;
}

/** A statement's span is its own line, without any block. */
export type Statement = Span &
  (
    | { readonly kind: "print"; readonly template: Template<Expression> }
    | { readonly kind: "command"; readonly word: Name; readonly template: Template<Expression> }
    | { readonly kind: "if"; readonly branches: Branch[]; otherwise: Block | undefined }
    | { readonly kind: "var"; readonly constant: boolean; readonly name: Name; readonly value: Expression | undefined }
    | {
        readonly kind: "lambda";
        readonly constant: boolean;
        readonly name: Name;
        readonly params: readonly Name[];
        readonly body: Block;
      }
    | { readonly kind: "func"; readonly name: Name; readonly params: readonly Name[]; readonly body: Block }
    | { readonly kind: "return"; readonly value: Expression | undefined }
    | {
        readonly kind: "range";
        readonly name: Name;
        readonly from: Expression;
        readonly to: Expression;
        readonly body: Block;
      }
    | { readonly kind: "each"; readonly name: Name; readonly array: Expression; readonly body: Block }
    | { readonly kind: "break" | "continue" }
    | {
        readonly kind: "assign";
        readonly target: Expression;
        readonly operator: Arithmetic | undefined;
        readonly value: Expression;
      }
    | { readonly kind: "evaluate"; readonly value: Expression }
  );

export type Declaration = Statement & { readonly kind: "var" | "lambda" };
export type FunctionDeclaration = Statement & { readonly kind: "func" };

/** What the grammar makes of one logical line. */
export type Line =
  | Exclude<Statement, { kind: "print" | "command" | "if" }>
  | (Span &
      (
        | { readonly kind: "print"; readonly text: string }
        | { readonly kind: "command"; readonly word: string; readonly text: string }
        | { readonly kind: "if" | "elseIf"; readonly condition: Expression }
        | { readonly kind: "else" }
      ));

export interface Script extends SyntaxTree {
  readonly body: Block;
  /** A `func` belongs to the script wherever it stands. */
  readonly functions: readonly FunctionDeclaration[];
  /** Names that a line which did not parse was going to declare. Their uses draw no further warnings. */
  readonly lostNames: ReadonlySet<string>;
}
