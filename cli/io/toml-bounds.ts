const DEEPEST = 100;

export interface Excess {
  readonly offset: number;
  readonly problem: string;
}

/** The offset of a string's last character. One that is never closed is the parser's to report. */
function endOfString(text: string, start: number): number {
  const quote = text.charAt(start);
  const closer = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
  let at = start + closer.length;
  while (at < text.length && !text.startsWith(closer, at)) at += quote === '"' && text[at] === "\\" ? 2 : 1;
  // A long string's own quotes may stand just before those that close it.
  while (closer !== quote && text[at + closer.length] === quote) at++;
  return at + closer.length - 1;
}

/**
 * Finds where a document nests too deep for the stack, or has too many parts for the heap.
 * It must be found before parsing, in which two bytes of a dotted key take several hundred.
 */
export function excessIn(text: string, mostParts: number): Excess | undefined {
  const outer: number[] = [];
  let [depth, parts] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"' || mark === "'") at = endOfString(text, at);
    else if (mark === "#") while (at + 1 < text.length && text[at + 1] !== "\n") at++;
    else if (mark === "]" || mark === "}") depth = (outer.pop() ?? 1) - 1;
    else if (mark === "," || mark === "\n") depth = outer.at(-1) ?? 0;
    else if (mark === "[" || mark === "{" || mark === "." || mark === "=") {
      if (mark !== "=") depth++;
      if (mark === "[" || mark === "{") outer.push(depth);
      if (depth > DEEPEST) return { offset: at, problem: `tables and lists nest more than ${DEEPEST} deep` };
      if (++parts > mostParts)
        return { offset: at, problem: "there are too many keys and tables for the limit `fileSize`" };
    }
  }
  return undefined;
}
