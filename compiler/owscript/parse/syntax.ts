import type { SyntaxTree } from "../../core/language.js";
import type { Span } from "../../core/source.js";

export type DeclaredType = "int" | "double" | "string" | "object";
export type Operator = "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%";

export interface Name extends Span {
  readonly text: string;
}

export type Literal = Span & { readonly kind: "literal" } & (
    | { readonly type: "int" | "double"; readonly value: number }
    | { readonly type: "string"; readonly value: string }
    | { readonly type: "null"; readonly value: null }
  );

export interface Unary<Operand> extends Span {
  readonly kind: "unary";
  readonly operator: "!" | "-";
  readonly operand: Operand;
}

/** Operators of one level, applied from the left. It is flat, so that a long line makes no deep tree. */
export interface Chain<Operand> extends Span {
  readonly kind: "chain";
  readonly first: Operand;
  readonly rest: readonly { readonly operator: Operator; readonly operand: Operand }[];
}

export interface Call extends Span {
  readonly kind: "call";
  readonly name: Name;
  readonly args: readonly Expression[];
}

export interface Indexed extends Span {
  readonly kind: "index";
  readonly name: Name;
  readonly index: Expression;
}

export type Expression =
  | Literal
  | Unary<Expression>
  | Chain<Expression>
  | Call
  | Indexed
  | (Span & { readonly kind: "name"; readonly name: Name })
  | (Span & { readonly kind: "broken" });

export interface Parameter {
  readonly type: DeclaredType;
  readonly name: Name;
}

export interface Declaration extends Span {
  readonly kind: "declaration";
  readonly type: DeclaredType;
  readonly declarators: readonly { readonly name: Name; readonly value: Expression | undefined }[];
}

export interface Branch extends Span {
  /** Missing for `else`. */
  readonly condition: Expression | undefined;
  readonly body: Statement[];
}

export interface If extends Span {
  readonly kind: "if";
  readonly branches: Branch[];
}

export interface FuncHeader extends Span {
  readonly kind: "func";
  readonly name: Name;
  readonly params: readonly Parameter[];
  /** The header did not parse, so its parameters are a guess. */
  readonly isBroken: boolean;
}

export interface FuncDefinition extends FuncHeader {
  readonly body: Statement[];
}

export type Simple =
  | Declaration
  | Call
  | If
  | (Span & {
      readonly kind: "assign";
      readonly name: Name;
      readonly index: Expression | undefined;
      readonly value: Expression;
    })
  | (Span & { readonly kind: "return"; readonly value: Expression | undefined });

export type Statement =
  | Simple
  | FuncDefinition
  | (Span & { readonly kind: "while"; readonly condition: Expression; readonly body: Statement[] });

export type BlockWord = "if" | "while" | "func";

/** What one line holds, before blocks are nested. */
export type Line =
  | Simple
  | FuncHeader
  | (Span & { readonly kind: "open"; readonly word: "if" | "while"; readonly condition: Expression })
  | (Span & { readonly kind: "branch"; readonly condition: Expression | undefined })
  | (Span & { readonly kind: "end"; readonly word: BlockWord });

export interface Script extends SyntaxTree {
  readonly body: readonly Statement[];
  /** The parser gave up with an error, and the body is empty. */
  readonly isCutShort: boolean;
}
