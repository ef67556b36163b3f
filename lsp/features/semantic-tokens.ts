import { type SemanticTokens, SemanticTokensBuilder, type SemanticTokensLegend } from "vscode-languageserver";
import type { TokenKind } from "../../compiler/core/editor/tokens.js";
import type { Span } from "../../compiler/core/source.js";
import { isSymbol, type Reference } from "../../compiler/core/symbols.js";
import { positionAt } from "../positions.js";
import type { Script } from "../view.js";

const TYPES = [
  "comment",
  "string",
  "number",
  "keyword",
  "variable",
  "parameter",
  "property",
  "function",
  "method",
  "namespace",
] as const;
const MODIFIERS = ["declaration", "readonly", "defaultLibrary"] as const;

export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type Type = (typeof TYPES)[number];

const LEXICAL: Readonly<Partial<Record<TokenKind, Type>>> = {
  comment: "comment",
  string: "string",
  text: "string",
  number: "number",
  keyword: "keyword",
};

/** A type and its modifiers as one number, which is never 0. */
function styleOf(type: Type, modifiers: Partial<Record<(typeof MODIFIERS)[number], boolean>> = {}): number {
  const bits = MODIFIERS.reduce((sum, modifier, bit) => sum | (Number(modifiers[modifier] ?? false) << bit), 0);
  return ((TYPES.indexOf(type) + 1) << MODIFIERS.length) | bits;
}

function styleOfName({ target, role }: Reference): number {
  if (isSymbol(target)) {
    const { kind } = target;
    const type = kind === "constant" ? "variable" : kind === "script" ? "namespace" : kind;
    return styleOf(type, { declaration: role === "declaration", readonly: kind === "constant" });
  }
  const isValue = target.kind === "value";
  const type = isValue ? (target.owner ? "property" : "variable") : target.owner ? "method" : "function";
  return styleOf(type, { defaultLibrary: true, readonly: isValue && !target.writable });
}

/** Paints each character in layers, since a name may stand inside a string, and then reads off the runs. */
export function semanticTokens({ source, editor, analysis, symbols }: Script): SemanticTokens {
  const { text } = source;
  const styles = new Uint8Array(text.length);
  const paint = ({ start, end }: Span, style: number): unknown => styles.fill(style, start, end);
  const tokens = editor.tokens(source);
  for (const token of tokens) {
    const type = LEXICAL[token.kind];
    if (type) paint(token, styleOf(type));
  }
  for (const span of editor.bareText?.(analysis) ?? []) paint(span, styleOf("string"));
  for (const { span, name } of symbols.loose)
    if (name) paint(span, styleOf(text[span.end] === "(" ? "method" : "property"));
  for (const reference of symbols.references)
    if (source.slice(reference.span) !== "this") paint(reference.span, styleOfName(reference));
  for (const token of tokens) if (token.kind === "comment") paint(token, styleOf("comment"));

  const builder = new SemanticTokensBuilder();
  for (let start = 0, end = 1; start < text.length; start = end++) {
    const style = styles[start];
    if (!style || text[start] === "\n") continue;
    while (styles[end] === style && text[end] !== "\n") end++;
    const { line, character } = positionAt(source, start);
    builder.push(line, character, end - start, (style >> MODIFIERS.length) - 1, style % (1 << MODIFIERS.length));
  }
  return { data: builder.build().data };
}
