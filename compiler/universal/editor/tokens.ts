import { lexer, perSource, wordSet } from "../../core/editor/tokens.js";

export const KEYWORDS = ["Event", "Function", "global", "if", "else", "while", "return", "#include"];

const LOWER_KEYWORDS = wordSet(KEYWORDS.join(" ").toLowerCase());

export function isKeyword(word: string): boolean {
  return LOWER_KEYWORDS.has(word.toLowerCase());
}

/** A `*` starts a command only where a statement can start. */
const COMMAND_MARK = String.raw`(?:^|[\n{}])[ \t]{0,200}\*`;

const lex = lexer(
  [
    ["text", new RegExp(String.raw`(?=[^\w\n])(?<=${COMMAND_MARK}\w{1,60})[^\n]+`)],
    ["comment", /\/\/[^\n]*/],
    ["string", /"[^"\n]*"?|[“”][^"“”\n]*["“”]?/],
    ["name", /[$#]\w*|[A-Za-z_]\w*/],
    ["number", /\d+/],
    ["break", /\n/],
    ["mark", /\S/],
  ],
  isKeyword,
);

export const tokensOf = perSource(({ text }) => lex(text));
