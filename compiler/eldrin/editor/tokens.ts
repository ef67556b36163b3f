import { lexer, perSource, wordSet } from "../../core/editor/tokens.js";

export const KEYWORDS = wordSet("let fn if else for match return true false void");

const lex = lexer(
  [
    ["comment", /(?:\/\/|#)[^\n]*|\/\*[^]*?(?:\*\/|$)/],
    ["string", /"[^"\n]*"?|`[^`\n]*`?/],
    ["name", /[A-Za-z_]\w*/],
    ["number", /\d+(?:\.\d*)?/],
    ["mark", /[=!]=|\S/],
  ],
  (word) => KEYWORDS.has(word),
);

export const tokensOf = perSource(({ text }) => lex(text));
