import type { SourceFile, Span } from "../source.js";

/** A `string` has quotes and `text` has none. A `mark` is punctuation, and a `break` ends a statement's line. */
export type TokenKind = "comment" | "string" | "text" | "number" | "keyword" | "name" | "mark" | "break";

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

export type Lexer = (text: string, offset?: number) => Token[];

export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** The first rule that matches wins, and what none matches is passed over. Patterns must not capture. */
export function lexer(rules: readonly (readonly [TokenKind, RegExp])[], isKeyword: (word: string) => boolean): Lexer {
  const pattern = new RegExp(rules.map(([, { source }]) => `(${source})`).join("|"), "g");
  return (text, offset = 0) => {
    const tokens: Token[] = [];
    for (let match; (match = pattern.exec(text));) {
      const [written] = match;
      const kind = rules[match.indexOf(written, 1) - 1]?.[0] ?? "mark";
      const start = offset + match.index;
      const end = start + written.length;
      tokens.push({ kind: kind === "name" && isKeyword(written) ? "keyword" : kind, text: written, start, end });
    }
    return tokens;
  };
}

/** Works something out once for each version of a file. */
export function perSource<Result>(compute: (source: SourceFile) => Result): (source: SourceFile) => Result {
  const known = new WeakMap<SourceFile, Result>();
  return (source) => {
    const result = known.get(source) ?? compute(source);
    known.set(source, result);
    return result;
  };
}

export function isMark(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === "mark" && texts.includes(token.text);
}

/** From the header of each pair of braces to the last thing inside it, so that the closing brace stays in view. */
export function bracedBlocks(tokens: readonly Token[]): Span[] {
  const blocks: Span[] = [];
  const starts: number[] = [];
  let header: Token | undefined;
  let end = 0;
  for (const token of tokens) {
    if (token.kind === "break") continue;
    if (isMark(token, "{")) starts.push((!header || isMark(header, "{", "}", ";") ? token : header).start);
    const start = isMark(token, "}") ? starts.pop() : undefined;
    if (start !== undefined) blocks.push({ start, end });
    if (token.kind !== "comment") header = token;
    end = token.end;
  }
  return blocks;
}
