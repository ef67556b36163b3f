import type { Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { syntaxMessages as messages } from "../messages.js";
import type { LogicalLine } from "./lines.js";
import type { Block, Expression, Statement } from "./syntax.js";

/** A statement, or one line of an `if`. */
export type Piece =
  | Exclude<Statement, { kind: "if" }>
  | (Span &
      ({ readonly kind: "if" | "elseIf"; readonly condition: Expression | undefined } | { readonly kind: "else" }));

interface OpenBlock {
  readonly block: Block;
  /** The indentation of its opener. */
  readonly indent: number;
}

/** Nests lines by indentation: a line belongs to the nearest open block whose opener is less indented. */
export class BlockBuilder {
  private readonly root: Block = { statements: [], end: 0 };
  private readonly outer: OpenBlock[] = [];
  private current: OpenBlock = { block: this.root, indent: -1 };
  private lastEnd = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly maxNesting: number,
  ) {}

  add(piece: Piece, indent: number): void {
    this.closeTo(indent);
    this.lastEnd = piece.end;
    // Past the limit, which has been reported, lines are dropped.
    if (this.outer.length > this.maxNesting) return;
    const body = this.place(piece, this.current.block.statements);
    if (!body) return;
    if (this.outer.length === this.maxNesting) this.reporter.report(piece, messages.tooDeep("blocks", this.maxNesting));
    this.open(body, indent);
  }

  /** Keeps the block under a bad line from running as if it stood alone, and a later `:` from being stray. */
  addFaulty(line: LogicalLine): void {
    const span = line.span(0, line.text.length);
    if (/^(\?|if\b)/.test(line.text)) {
      this.add({ kind: "if", condition: undefined, ...span }, line.indent);
    } else if (/^(:|else\b|elif\b|elseif\b)/.test(line.text)) {
      this.closeTo(line.indent);
      this.add({ kind: this.openIf() ? "elseIf" : "if", condition: undefined, ...span }, line.indent);
    } else {
      this.closeTo(line.indent);
      // Its names are unknown, so to check the body would raise false alarms.
      if (/^(func|for|def|function|while)\b|=\s*func\b/.test(line.text))
        this.open({ statements: [], end: span.end }, line.indent);
    }
  }

  finish(): Block {
    this.closeTo(0);
    this.root.end = this.reporter.source.text.length;
    return this.root;
  }

  /** Puts the piece among the statements, and gives the block that it opens, if any. */
  private place(piece: Piece, statements: Statement[]): Block | undefined {
    if (piece.kind !== "if" && piece.kind !== "elseIf" && piece.kind !== "else") {
      const statement = piece as Statement;
      statements.push(statement);
      return "body" in statement ? statement.body : undefined;
    }
    const { start, end } = piece;
    const body: Block = { statements: [], end };
    const previous = piece.kind === "if" ? undefined : this.openIf();
    if (previous) {
      if (piece.kind === "else") previous.otherwise = body;
      else previous.branches.push({ condition: piece.condition, body, start, end });
      return body;
    }
    if (piece.kind !== "if") this.reporter.report(piece, messages.strayElse(piece.kind === "else" ? ":" : ":?"));
    const condition = piece.kind === "if" ? piece.condition : undefined;
    statements.push({ kind: "if", branches: [{ condition, body, start, end }], otherwise: undefined, start, end });
    return body;
  }

  private openIf(): Extract<Statement, { kind: "if" }> | undefined {
    const last = this.current.block.statements.at(-1);
    return last?.kind === "if" && !last.otherwise ? last : undefined;
  }

  private open(block: Block, indent: number): void {
    this.outer.push(this.current);
    this.current = { block, indent };
  }

  private closeTo(indent: number): void {
    while (this.current.indent >= indent) {
      this.current.block.end = Math.max(this.current.block.end, this.lastEnd);
      this.current = this.outer.pop() ?? { block: this.root, indent: -1 };
    }
  }
}
