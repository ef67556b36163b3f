/** A common slip in a piece of code, at an index of its text. */
export interface Slip {
  readonly index: number;
  readonly written: string;
}

const FOREIGN_OPERATORS: Readonly<Record<string, string>> = {
  "===": "=",
  "!==": "!",
  "==": "=",
  "!=": "!",
  "<>": "!",
  "&&": "&",
  "||": "|",
  "=>": ">=",
  "=<": "<=",
};

/** The text with its strings and art blanked out, so that only code is searched. */
function codeOf(text: string): string {
  // A string that never closes is matched too, or the search would start over at each quote in it.
  const strings = /["＂](?:\\[^\n]|[^"＂\\]+)*(["＂]?)|[“”][^“”]*[“”]|ascii\n[^]*?\nasciiend/g;
  return text.replace(strings, (found, closer?: string) => (closer === "" ? found : "_".repeat(found.length)));
}

/** Operators of other languages, each with Stonescript's own. */
export function foreignOperators(text: string): (Slip & { readonly ours: string })[] {
  return Array.from(codeOf(text).matchAll(/[=!]==?|<>|&&|\|\||=[<>]/g), ({ index, 0: written }) => ({
    index,
    written,
    ours: FOREIGN_OPERATORS[written] ?? written,
  }));
}

/** A quote or bracket that nothing closes. */
export function unclosedDelimiter(text: string): Slip | undefined {
  const open: Slip[] = [];
  for (const { index, 0: written } of codeOf(text).matchAll(/["＂“”()[\]［］]/g)) {
    if ('"＂“”'.includes(written)) return { index, written };
    if ("([［".includes(written)) open.push({ index, written });
    else if ((written === ")") === (open.at(-1)?.written === "(")) open.pop();
  }
  return open.at(-1);
}
