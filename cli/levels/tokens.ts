import type { Span } from "../../compiler/core/source.js";

/** Of a comment in long brackets or a string, only the opening. A pattern for the whole would recurse on its length. */
const TOKEN = /(?:--)?\[=*\[|--.*|\.{2,3}|\.?\d(?:[ep][+-]|[\w.]){0,200}|\w+|[=~<>]=|::|\S/gi;
const OPENERS = new Set(["(", "{", "[", "function", "if", "do", "repeat"]);
const CLOSERS = new Set([")", "}", "]", "end", "until"]);

function endOfQuoted(source: string, start: number): number {
  let at = start + 1;
  while (at < source.length && source[at] !== source[start]) at += source[at] === "\\" ? 2 : 1;
  return at + 1;
}

function endOf(source: string, opening: string, start: number): number {
  if (opening === '"' || opening === "'") return endOfQuoted(source, start);
  const level = opening.length > 1 && opening.endsWith("[") ? /^(?:--)?\[(=*)\[$/.exec(opening)?.[1] : undefined;
  if (level === undefined) return start + opening.length;
  const closing = source.indexOf(`]${level}]`, start + opening.length);
  return closing < 0 ? source.length : closing + level.length + 2;
}

/** The tokens of a file that Lua has compiled, without its comments. They are kept as numbers, since there may be millions. */
export class Tokens {
  readonly count: number = 0;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly closers: Int32Array;

  constructor(private readonly source: string) {
    const column = (): Int32Array => new Int32Array(source.length);
    [this.starts, this.ends, this.closers] = [column(), column(), column()];
    const open: number[] = [];
    for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
      const [text] = match;
      TOKEN.lastIndex = endOf(source, text, match.index);
      if (text.startsWith("--")) continue;
      if (OPENERS.has(text)) open.push(this.count);
      else if (CLOSERS.has(text)) this.closers[open.pop() ?? this.count] = this.count;
      this.closers[this.count] = this.count;
      this.starts[this.count] = match.index;
      this.ends[this.count++] = TOKEN.lastIndex;
    }
  }

  /** Empty where there is no token. */
  textAt(index: number): string {
    return this.source.slice(this.starts[index] ?? 0, this.ends[index] ?? 0);
  }

  spanAt(index: number): Span {
    return { start: this.starts[index] ?? 0, end: this.ends[index] ?? 0 };
  }

  /** The token that closes a bracket or block. Any other token is its own. */
  closerOf(index: number): number {
    return this.closers[index] ?? index;
  }
}
