type Captures = Readonly<Record<number, Rule>>;

/** A TextMate rule. Its patterns are Oniguruma's, and see one line at a time. */
export interface Rule {
  readonly name?: string;
  readonly contentName?: string;
  readonly match?: string;
  readonly captures?: Captures;
  readonly begin?: string;
  readonly beginCaptures?: Captures;
  readonly end?: string;
  readonly endCaptures?: Captures;
  readonly patterns?: readonly Rule[];
}

export interface Grammar {
  readonly scopeName: string;
  readonly patterns: readonly Rule[];
}

export const re = String.raw;

/** Scopes for the groups of a pattern, from the first. */
export function groups(...scopes: readonly (string | Rule)[]): Captures {
  return Object.fromEntries(
    scopes.map((scope, index) => [index + 1, typeof scope === "string" ? { name: scope } : scope]),
  );
}

export function token(name: string, match: string): Rule {
  return { name, match };
}

export function parts(match: string, ...scopes: readonly (string | Rule)[]): Rule {
  return { match, captures: groups(...scopes) };
}

export const SLASH_COMMENT = token("comment.line.double-slash", "//.*");
export const HASH_COMMENT = token("comment.line.number-sign", "#.*");
export const BLOCK_COMMENT: Rule = { name: "comment.block", begin: re`/\*`, end: re`\*/` };
export const CALL = token("entity.name.function", re`\b[A-Za-z_]\w*(?=\s*\()`);

/** Ends each scope with the language's id, as themes and other grammars expect. */
export function grammarOf(language: string, patterns: readonly Rule[]): Grammar {
  const suffixed = JSON.stringify(patterns, (key, value: unknown) =>
    typeof value === "string" && (key === "name" || key === "contentName") ? `${value}.${language}` : value,
  );
  return { scopeName: `source.${language}`, patterns: JSON.parse(suffixed) as Rule[] };
}
