import { lexer, perSource, wordSet } from "../../core/editor/tokens.js";
import type { SourceFile, Span } from "../../core/source.js";

export const TYPE_WORDS = wordSet("int double string object");
export const STATEMENT_WORDS = wordSet("if elsif else endif while endwhile func endfunc return");

export function isKeyword(word: string): boolean {
  return TYPE_WORDS.has(word) || STATEMENT_WORDS.has(word) || /^(then|elseif|null)$/.test(word);
}

const CONTINUATION = "...\n";

/** To the compiler `seats.add` is one name. Here its dot is a mark, as in other languages. */
const lex = lexer(
  [
    ["comment", /#[^\n]*/],
    ["string", /"[^"\\\n]*(?:(?:\\.|(?<=\.\.\.)\n)[^"\\\n]*)*"?/],
    ["name", /[A-Za-z_]\w*/],
    ["number", /\d+(?:\.\d+)?/],
    ["break", /\n/],
    ["mark", /\.\.\.\n|\S/],
  ],
  isKeyword,
);

export const tokensOf = perSource(({ text }) => lex(text).filter((token) => token.text !== CONTINUATION));

/** From each opening word to the last thing before its `else` or its end. */
export function blocksIn(source: SourceFile): Span[] {
  const tokens = tokensOf(source).filter(({ kind }) => kind !== "comment");
  const blocks: Span[] = [];
  const starts: number[] = [];
  let first = 0;
  for (let last = 0; last <= tokens.length; last++) {
    if (last < tokens.length && tokens[last]?.kind !== "break") continue;
    const line = tokens.slice(first, last);
    first = last + 1;
    const [head] = line;
    if (head?.kind !== "keyword") continue;
    const start = /^(els|end)/.test(head.text) ? starts.pop() : undefined;
    if (start !== undefined) blocks.push({ start, end: source.text.lastIndexOf("\n", head.start) });
    const isInline = line.slice(0, -1).some(({ text }) => text === "then");
    if (/^(els|if|while|func)/.test(head.text) && !isInline) starts.push(head.start);
  }
  return blocks;
}
