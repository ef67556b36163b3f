import type { Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { messages } from "../messages.js";
import type { If, Item, Piece, Routine, Statement } from "./syntax.js";

interface Block {
  /** The header, or the brace where there is none. */
  readonly span: Span;
  readonly body: Statement[];
  readonly routine?: Routine;
  /** The `if` that an `else` after this block goes on with. */
  readonly chain?: If;
  /** Its header is already reported, so a missing brace is not. */
  readonly excused?: boolean;
}

/** Nests the pieces of a file. After a mistake it keeps as much of the structure as it can. */
export class BlockBuilder {
  private readonly items: Item[] = [];
  private readonly open: Block[] = [];
  private awaitingBrace: Block | undefined;
  private chain: If | undefined;

  constructor(
    private readonly reporter: Reporter,
    private readonly maxNesting: number,
  ) {}

  add(piece: Piece): void {
    if (piece.kind === "open") return this.openBlock(piece);
    const chain = this.dropHeader() ?? this.chain;
    this.chain = undefined;
    switch (piece.kind) {
      case "close":
        if (this.open.length === 0) this.reporter.report(piece, messages.strayBrace("}"));
        return this.closeBlock(piece.end);
      case "event":
      case "function":
        this.closeAll(piece.start);
        this.items.push(piece);
        this.awaitingBrace = { span: { start: piece.start, end: piece.end }, body: piece.body, routine: piece };
        return;
      case "include":
        if (this.open.length === 0) this.items.push(piece);
        else this.reporter.report(piece, messages.topLevelOnly("#include"));
        return;
      case "branch": {
        if (piece.continues && !chain) this.reporter.report(piece, messages.strayElse());
        const own: If = (piece.continues ? chain : undefined) ?? {
          kind: "if",
          branches: [],
          start: piece.start,
          end: piece.end,
        };
        if (own !== chain) this.place(own);
        own.branches.push(piece);
        this.awaitingBrace = { span: piece, body: piece.body, chain: piece.condition && own };
        return;
      }
      case "while":
        this.awaitingBrace = { span: piece, body: piece.body };
        return this.place(piece);
      default:
        return this.place(piece);
    }
  }

  /** Stands in for a line that does not parse: it may have been a header, and it may hold braces. */
  addFaulty(span: Span, text: string): void {
    const code = text.startsWith("*") ? "" : text.replaceAll(/"[^"]*"|\/\/.*/g, "").trim();
    if (code.startsWith("}")) this.add({ kind: "close", ...span });
    this.dropHeader();
    if (/^(event|function)\b/i.test(code)) this.closeAll(span.start);
    this.awaitingBrace = this.headless(span);
    this.chain = undefined;
    if (code.lastIndexOf("{") > code.lastIndexOf("}")) this.openBlock(span);
    else if (/^[^{}]+\}$/.test(code)) this.closeBlock(span.end);
  }

  finish(): Item[] {
    this.dropHeader();
    this.closeAll(this.reporter.source.text.length);
    return this.items;
  }

  private headless(span: Span): Block {
    const chain: If = { kind: "if", branches: [], ...span };
    const body = this.open.at(-1)?.body;
    if (body) return { span, body, chain, excused: true };
    const routine: Routine = { kind: "orphan", body: [], start: span.start, end: span.end };
    this.items.push(routine);
    return { span, body: routine.body, routine, chain, excused: true };
  }

  private place(statement: Statement): void {
    const block = this.open.at(-1);
    if (block) {
      block.body.push(statement);
    } else if (statement.kind === "if" || statement.kind === "while" || statement.kind === "return") {
      this.reporter.report(statement, messages.insideOnly(statement.kind));
    } else {
      this.items.push(statement);
    }
  }

  private openBlock(brace: Span): void {
    if (!this.awaitingBrace) this.reporter.report(brace, messages.strayBrace("{"));
    const block = this.awaitingBrace ?? this.headless(brace);
    [this.awaitingBrace, this.chain] = [undefined, undefined];
    if (this.open.length === this.maxNesting) this.reporter.report(brace, messages.tooDeep("blocks", this.maxNesting));
    // What lies too deep is cut off from the tree, on which later phases recurse.
    this.open.push(this.open.length < this.maxNesting ? block : { ...block, body: [], excused: true });
  }

  private closeBlock(end: number): void {
    const block = this.open.pop();
    if (block?.routine) block.routine.end = end;
    this.chain = block?.chain;
  }

  private closeAll(end: number): void {
    const innermost = this.open.at(-1);
    if (innermost) this.reporter.report(innermost.span, messages.unclosedBlock());
    while (this.open.length > 0) this.closeBlock(end);
    this.chain = undefined;
  }

  /** Deals with a header that no `{` follows. An event or function is read as though it had one. */
  private dropHeader(): If | undefined {
    const header = this.awaitingBrace;
    this.awaitingBrace = undefined;
    if (!header || header.excused) return undefined;
    this.reporter.report(header.span, messages.missingBrace());
    if (header.routine) this.open.push(header);
    return header.chain;
  }
}
