import type { SyntaxTree } from "../../core/language.js";
import type { Span } from "../../core/source.js";

export interface Name extends Span {
  /** As written. A variable's has its `$`. */
  readonly text: string;
  /** In lower case, which is how names are compared. */
  readonly id: string;
}

export type Operator = "+" | "-" | "*" | "/";
export type Comparison = "===" | "!==" | "<" | "<=" | ">" | ">=";
export type Role = "player" | "buildingowner" | "killer" | "target";

export interface Integer extends Span {
  readonly kind: "integer";
  readonly value: number;
}

/** A string, or a command's text: values are put into both. The span of a string has its quotes. */
export interface Text extends Span {
  readonly kind: "text";
  readonly raw: string;
  readonly parts: readonly (string | Reference | { readonly kind: "role"; readonly role: Role })[];
}

export interface Reference extends Span {
  readonly kind: "reference";
  readonly name: Name;
  readonly key: Expression | undefined;
}

export interface Call extends Span {
  readonly kind: "call";
  readonly name: Name;
  readonly args: readonly Expression[];
}

export interface Binary extends Span {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

/** A `word` is a bare name such as `BUTTON`, and a `key` one between square brackets. */
export type Expression =
  Integer | Text | Reference | Call | Binary | (Name & { readonly kind: "word" }) | (Name & { readonly kind: "key" });

export interface Condition extends Span {
  readonly left: Expression;
  readonly comparison: Comparison | undefined;
  readonly right: Expression | undefined;
}

export interface Assign extends Span {
  readonly kind: "assign";
  readonly target: Reference;
  readonly operator: Operator | undefined;
  readonly value: Expression;
}

export interface Global extends Span {
  readonly kind: "global";
  readonly name: Name;
  readonly value: Expression | undefined;
}

export interface Command extends Span {
  readonly kind: "command";
  /** Without its `*`. */
  readonly name: Name;
  readonly text: Text;
}

export interface Return extends Span {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

export interface Branch extends Span {
  /** An `else` has none. */
  readonly condition: Condition | undefined;
  readonly body: Statement[];
}

export interface If extends Span {
  readonly kind: "if";
  readonly branches: Branch[];
}

export interface While extends Span {
  readonly kind: "while";
  readonly condition: Condition;
  readonly body: Statement[];
}

export type Simple = Assign | Global | Command | Call;
export type Statement = Simple | Return | If | While;

export interface Include extends Span {
  readonly kind: "include";
  readonly path: Text;
}

interface Block {
  readonly body: Statement[];
  readonly start: number;
  /** Moves to the closing brace once that is read. */
  end: number;
}

export interface Handler extends Block {
  readonly kind: "event";
  readonly type: Text;
  readonly selector: Text | Integer;
}

export interface Func extends Block {
  readonly kind: "function";
  readonly name: Name;
  readonly params: readonly Name[];
}

/** The block of an event or function whose header does not parse. It is still checked. */
export interface Orphan extends Block {
  readonly kind: "orphan";
}

export type Routine = Handler | Func | Orphan;
export type Item = Include | Routine | Simple;

export type Piece =
  | Include
  | Handler
  | Func
  | While
  | Simple
  | Return
  | (Branch & { readonly kind: "branch"; readonly continues: boolean })
  | (Span & { readonly kind: "open" })
  | (Span & { readonly kind: "close" });

export interface Script extends SyntaxTree {
  readonly items: readonly Item[];
  /** Those of its items that are. */
  readonly includes: readonly Include[];
  /** The names on lines that do not parse, in lower case. Nothing more is said about them. */
  readonly lostNames: ReadonlySet<string>;
}

export function isRoutine(item: Item): item is Routine {
  return item.kind === "event" || item.kind === "function" || item.kind === "orphan";
}

/** A handler's parameter as the text that an event's value is compared with. */
export function selectorOf({ selector }: Handler): string {
  return selector.kind === "text" ? selector.raw : String(selector.value);
}
