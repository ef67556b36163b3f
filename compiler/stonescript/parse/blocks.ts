import type { Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { syntaxMessages as messages } from "../messages.js";
import type { LogicalLine } from "./lines.js";
import type { Block, Expression, FunctionDeclaration, Statement } from "./syntax.js";

type BranchLine = Span &
  ({ readonly kind: "if" | "elseIf"; readonly condition: Expression | undefined } | { readonly kind: "else" });

/** A statement, or one line of an `if`. */
export type Piece = Exclude<Statement, { kind: "if" }> | BranchLine;

interface OpenBlock {
  readonly block: Block;
  /** The indentation of its opener. */
  readonly indent: number;
  readonly outer: OpenBlock | undefined;
  readonly depth: number;
  /** The block of the script, function or loop that it is part of. */
  readonly scope: Block;
  /** It lies under a line that did not parse, and is left out of the script. */
  readonly isLost: boolean;
}

export function emptyBlock(end: number): Block {
  // A literal that holds another is much slower to make.
  const statements: Statement[] = [];
  const declarations: Block["declarations"] = [];
  return { statements, declarations, end };
}

/** Nests lines by indentation: a line belongs to the nearest open block whose opener is less indented. */
export class BlockBuilder {
  readonly functions: FunctionDeclaration[] = [];
  private readonly root = emptyBlock(0);
  private current: OpenBlock = {
    block: this.root,
    indent: -1,
    outer: undefined,
    depth: 0,
    scope: this.root,
    isLost: false,
  };
  private lastEnd = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly maxNesting: number,
  ) {}

  add(piece: Piece, indent: number): void {
    const { block, depth, scope, isLost } = this.closeTo(indent);
    this.lastEnd = piece.end;
    // Past the limit, which has been reported, lines are dropped.
    if (depth > this.maxNesting) return;
    switch (piece.kind) {
      case "if":
      case "elseIf":
      case "else":
        this.open(this.branch(piece, block.statements), indent, scope);
        break;
      case "var":
        scope.declarations.push(piece);
        block.statements.push(piece);
        return;
      case "lambda":
      case "func":
      case "range":
      case "each":
        if (piece.kind === "lambda") scope.declarations.push(piece);
        if (piece.kind === "func" && !isLost) this.functions.push(piece);
        block.statements.push(piece);
        this.open(piece.body, indent);
        break;
      default:
        block.statements.push(piece);
        return;
    }
    if (depth === this.maxNesting) this.reporter.report(piece, messages.tooDeep("blocks", this.maxNesting));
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
      if (/^(func|for|def|function|while)\b|=\s*func\b/.test(line.text)) {
        const body = emptyBlock(span.end);
        this.open(body, line.indent, body, true);
      }
    }
  }

  finish(): Block {
    this.closeTo(0);
    this.root.end = this.reporter.source.text.length;
    return this.root;
  }

  /** Puts a line of an `if` among the statements, and gives the block that it opens. */
  private branch(piece: BranchLine, statements: Statement[]): Block {
    const { start, end } = piece;
    const body = emptyBlock(end);
    const previous = piece.kind === "if" ? undefined : this.openIf();
    if (previous) {
      if (piece.kind === "else") previous.otherwise = body;
      else previous.branches.push({ condition: piece.condition, body, start, end });
      return body;
    }
    if (piece.kind !== "if") this.reporter.report(piece, messages.strayElse(piece.kind === "else" ? ":" : ":?"));
    const condition = piece.kind === "if" ? piece.condition : undefined;
    const branch = { condition, body, start, end };
    const branches = [branch];
    statements.push({ kind: "if", branches, otherwise: undefined, start, end });
    return body;
  }

  private openIf(): Extract<Statement, { kind: "if" }> | undefined {
    const last = this.current.block.statements.at(-1);
    return last?.kind === "if" && !last.otherwise ? last : undefined;
  }

  private open(block: Block, indent: number, scope = block, isLost = this.current.isLost): void {
    this.current = { block, indent, outer: this.current, depth: this.current.depth + 1, scope, isLost };
  }

  private closeTo(indent: number): OpenBlock {
    let open = this.current;
    for (; open.indent >= indent && open.outer; open = open.outer)
      if (open.block.end < this.lastEnd) open.block.end = this.lastEnd;
    return (this.current = open);
  }
}
