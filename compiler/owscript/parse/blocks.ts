import type { Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { messages } from "../messages.js";
import type { BlockWord, Branch, Line, Statement } from "./syntax.js";

interface OpenBlock {
  readonly word: BlockWord;
  readonly header: Span;
  readonly node: { end: number };
  readonly branches: Branch[];
  body: Statement[];
}

const MOST_EXCESS = 50_000;

/** Nests lines into blocks. */
export class BlockBuilder {
  /** Blocks have gone so far past the limit that it is not worth following them. */
  isHopeless = false;
  private readonly top: Statement[] = [];
  private readonly open: OpenBlock[] = [];
  private readonly counts = { if: 0, while: 0, func: 0 };
  /** Functions that began inside an unclosed one. If their `endfunc`s turn up after all, they were nested. */
  private interrupted: { readonly outer: Span; readonly inner: Span }[] = [];
  private end = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly maxNesting: number,
  ) {}

  add(line: Line): void {
    const { start, end } = line;
    if (line.kind === "open") {
      const { condition, word } = line;
      const body: Statement[] = [];
      const branches = [{ condition, body, start, end }];
      const node: Statement =
        word === "if" ? { kind: word, branches, start, end } : { kind: word, condition, body, start, end };
      this.push(node, { word, header: line, node, branches, body });
    } else if (line.kind === "func") this.openFunction(line);
    else if (line.kind === "branch") this.branch({ condition: line.condition, body: [], start, end });
    else if (line.kind === "end") this.close(line.word, line);
    else this.body.push(line);
    this.end = end;
  }

  finish(end: number): Statement[] {
    this.end = end;
    while (this.open.length > 0 && !this.isHopeless) this.abandon();
    for (const { outer } of this.interrupted) this.reporter.report(outer, messages.unclosedBlock("func"));
    return this.top;
  }

  private get body(): Statement[] {
    return this.open.at(-1)?.body ?? this.top;
  }

  /** A block that is too deep is left out of the tree, since later phases recurse on it. */
  private push(node: Statement, block: OpenBlock, parent = this.body): void {
    if (this.open.length < this.maxNesting) parent.push(node);
    else if (this.open.length === this.maxNesting)
      this.reporter.report(block.header, messages.tooDeep(this.maxNesting));
    else if (this.open.length > this.maxNesting + MOST_EXCESS) this.isHopeless = true;
    this.open.push(block);
    this.counts[block.word]++;
  }

  private pop(): OpenBlock | undefined {
    const block = this.open.pop();
    if (block) {
      block.node.end = this.end;
      this.counts[block.word]--;
    }
    return block;
  }

  private abandon(): void {
    const block = this.pop();
    if (block) this.reporter.report(block.header, messages.unclosedBlock(block.word));
  }

  /** Gives the innermost open block of a kind, after giving up on those inside it. */
  private reach(word: BlockWord): OpenBlock | undefined {
    if (this.counts[word] === 0) return undefined;
    while (this.open.at(-1)?.word !== word) this.abandon();
    return this.open.at(-1);
  }

  private openFunction(header: Extract<Line, { kind: "func" }>): void {
    const outer = this.reach("func");
    if (outer) {
      this.pop();
      this.interrupted.push({ outer: outer.header, inner: header });
    } else if (this.open.length > 0) this.reporter.report(header, messages.nestedFunction());
    const { kind, name, params, isBroken, start, end } = header;
    const node = { kind, name, params, isBroken, start, end, body: [] };
    this.push(node, { word: "func", header, node, branches: [], body: node.body }, this.top);
  }

  private branch(branch: Branch): void {
    const block = this.reach("if");
    const word = branch.condition ? "elsif" : "else";
    if (!block) return this.reporter.report(branch, messages.stray(word, "if"));
    if (!block.branches.at(-1)?.condition) this.reporter.report(branch, messages.afterElse(word));
    block.branches.push(branch);
    block.body = branch.body;
  }

  private close(word: BlockWord, line: Span): void {
    if (this.reach(word)) {
      this.end = line.end;
      this.pop();
      return;
    }
    const nested = word === "func" ? this.interrupted.pop() : undefined;
    if (nested) this.reporter.report(nested.inner, messages.nestedFunction());
    else this.reporter.report(line, messages.stray(`end${word}`, word));
  }
}
