import { isMark, type Token } from "./tokens.js";

/** One name of a path such as `ui.AddPanel().children`. */
export interface Step {
  readonly name: string;
  readonly suffix: "call" | "index" | undefined;
}

export interface Arguments {
  readonly callee: readonly Step[];
  /** Which one the cursor is in, from 0. */
  readonly index: number;
  readonly first: Token | undefined;
  /** The token before the callee's last name, which tells a declaration from a call. */
  readonly lead: Token | undefined;
}

const OPENERS = ["(", "[", "［"];
const CLOSERS = [")", "]", "］"];
/** Nothing further back than this bears on what is being typed. */
const MOST_TOKENS = 2000;

function isClosed({ kind, text }: Token): boolean {
  if (kind === "comment") return /^\/\*[^]*\*\/$/.test(text);
  return kind === "string" && text.length > 1 && /["`＂“”]$/.test(text);
}

/** Reads a statement backwards from the cursor, so it needs nothing of the statement to parse. */
export class Typing {
  /** The statement's tokens before `current`, without comments. */
  readonly before: readonly Token[];
  /** The word, string, text or comment that the cursor is in. */
  readonly current: Token | undefined;
  /** Where that word, or the inside of that string, starts. */
  readonly start: number;
  /** From there to the cursor. */
  readonly typed: string;

  constructor(tokens: readonly Token[], offset: number) {
    let index = tokens.findLastIndex(({ start }) => start < offset);
    const token = tokens[index];
    const canHold = token !== undefined && token.kind !== "mark" && token.kind !== "break";
    if (canHold && (offset < token.end || (offset === token.end && !isClosed(token)))) {
      this.current = token;
      index--;
    }
    const margin = Number(this.current?.kind === "string");
    this.start = (this.current?.start ?? offset) + margin;
    this.typed = this.current?.text.slice(margin, offset - this.current.start) ?? "";
    const recent = tokens.slice(Math.max(0, index - MOST_TOKENS), index + 1);
    this.before = recent
      .slice(recent.findLastIndex(({ kind }) => kind === "break") + 1)
      .filter(({ kind }) => kind !== "comment");
  }

  get previous(): Token | undefined {
    return this.before.at(-1);
  }

  /** Whether a name could stand here. */
  get isInCode(): boolean {
    return !this.current || this.current.kind === "name" || this.current.kind === "keyword";
  }

  /** The path that one of these marks follows, if the cursor's word comes next. It is empty if it is no plain path. */
  pathBefore(...marks: string[]): Step[] | undefined {
    return isMark(this.previous, ...marks) ? this.pathTo(this.before.length - 2) : undefined;
  }

  /** The innermost call whose `(` is still open. */
  get call(): Arguments | undefined {
    const { before } = this;
    let index = 0;
    for (let at = before.length - 1; at >= 0 && !isMark(before[at], "{", "}", ";"); at--) {
      const token = before[at];
      if (isMark(token, ...CLOSERS)) at = this.openerOf(at);
      else if (isMark(token, ",")) index++;
      else if (isMark(token, "(") && before[at - 1]?.kind === "name")
        return { callee: this.pathTo(at - 1), index, first: before[at + 1] ?? this.current, lead: before[at - 2] };
      else if (isMark(token, ...OPENERS)) index = 0;
    }
    return undefined;
  }

  /** The call whose argument starts with the cursor's word. */
  get argument(): Arguments | undefined {
    return isMark(this.previous, "(", ",") ? this.call : undefined;
  }

  private pathTo(last: number): Step[] {
    const steps: Step[] = [];
    for (let at = last; ; at -= 2) {
      let suffix: Step["suffix"];
      for (; isMark(this.before[at], ...CLOSERS); at = this.openerOf(at) - 1)
        suffix = !suffix && isMark(this.before[at], ")") ? "call" : "index";
      const token = this.before[at];
      if (token?.kind !== "name" && token?.kind !== "keyword") return [];
      steps.unshift({ name: token.text, suffix });
      if (!isMark(this.before[at - 1], ".")) return steps;
    }
  }

  private openerOf(closer: number): number {
    for (let at = closer, depth = 0; at >= 0; at--) {
      if (isMark(this.before[at], ...CLOSERS)) depth++;
      else if (isMark(this.before[at], ...OPENERS) && --depth === 0) return at;
    }
    return -1;
  }
}

export function dotted(path: readonly Step[]): string {
  return path.map(({ name }) => name).join(".");
}
