/** How tightly a piece of JavaScript binds. A higher level needs fewer parentheses. */
export const Level = {
  Conditional: 2,
  Or: 3,
  And: 4,
  BitOr: 5,
  Equality: 8,
  Relation: 9,
  Sum: 11,
  Product: 12,
  Unary: 14,
  Primary: 18,
} as const;
export type Level = (typeof Level)[keyof typeof Level];

export interface Code {
  readonly text: string;
  readonly level: Level;
}

/** The code, in parentheses if it binds more loosely than `level`. */
export function atLeast(level: number, code: Code): string {
  return code.level < level ? `(${code.text})` : code.text;
}

/** A left-associative operation. */
export function infix(left: Code, operator: string, right: Code, level: Level): Code {
  return { text: `${atLeast(level, left)} ${operator} ${atLeast(level + 1, right)}`, level };
}

export function numberCode(value: number): Code {
  const negative = value < 0 || Object.is(value, -0);
  return { text: negative ? `-${-value}` : String(value), level: negative ? Level.Unary : Level.Primary };
}
