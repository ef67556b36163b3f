import type { SyntaxTree } from "../../core/language.js";
import type { Span } from "../../core/source.js";

export interface Name extends Span {
  readonly text: string;
}

type Node<Kind extends string, Parts> = Span & { readonly kind: Kind } & Readonly<Parts>;

/** `written` tells `true`, `void` and `1.` from `1`. */
export type NumberLiteral = Node<"number", { value: number; written: string }>;
export type TextLiteral = Node<"text", { value: string }>;
export type Binary = Node<"binary", { operator: string; left: Expression; right: Expression }>;
/** `after` is the `&&` or `||` that stands just before the condition, if any. */
export type Ternary = Node<"ternary", { test: Expression; yes: Expression; no: Expression; after?: string }>;
/** A variable, a call if it has `args`, or a path in `world` or `region`. */
export type Access = Node<"access", { name: Name; args: readonly Expression[] | undefined; fields: readonly Name[] }>;
export type Expression =
  NumberLiteral | TextLiteral | Binary | Ternary | Access | Node<"unary", { operator: string; operand: Expression }>;

export type Let = Node<"let", { name: Name; value: Expression }>;
export type Assign = Node<"assign", { target: Expression; operator: string; value: Expression; bare?: boolean }>;
/** A statement is `bare` if its `;` is missing. */
export type Evaluate = Node<"evaluate", { value: Expression; bare?: boolean }>;
export type Effect = Assign | Evaluate;
export type Block = Node<"block", { body: readonly Statement[]; closed: boolean }>;
export type FunctionNode = Node<"function", { name: Name; params: readonly Name[]; body: Block }>;
export type Branch = Span & { readonly test: Expression; readonly body: Statement };
export type If = Node<"if", { branches: readonly Branch[]; otherwise: Statement | undefined }>;
export type Arm = Node<"arm", { pattern: NumberLiteral | TextLiteral | undefined; body: Block }>;
export type Match = Node<"match", { subject: Expression; arms: readonly (Arm | Broken | Block)[]; closed: boolean }>;
export interface Loop {
  readonly starts: readonly (Let | Effect)[];
  readonly tests: readonly Expression[];
  readonly steps: readonly Effect[];
}
export type For = Node<"for", Loop & { body: Statement }>;
/** Text that is no statement, with the blocks that follow it. */
export type Broken = Node<"broken", { text: string; parts: readonly Statement[] }>;

export type Statement =
  | Let
  | Effect
  | Block
  | FunctionNode
  | If
  | Match
  | For
  | Broken
  | Node<"return", { value: Expression | undefined; bare: boolean }>
  | Node<"empty", object>;

export interface Script extends SyntaxTree {
  readonly body: readonly Statement[];
  readonly maxNesting: number;
}

/** The statements directly inside one. */
export function childrenOf(node: Statement): readonly Statement[] {
  switch (node.kind) {
    case "block":
      return node.body;
    case "function":
      return [node.body];
    case "if":
      return [...node.branches.map(({ body }) => body), ...(node.otherwise ? [node.otherwise] : [])];
    case "match":
      return node.arms.map((arm) => (arm.kind === "arm" ? arm.body : arm));
    case "for":
      return [...node.starts, node.body, ...node.steps];
    case "broken":
      return node.parts;
    default:
      return [];
  }
}
