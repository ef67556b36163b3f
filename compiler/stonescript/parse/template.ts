import type { Excerpt } from "../../core/excerpt.js";
import { parseAs } from "./parser.js";
import type { Expression, Template } from "./syntax.js";

/**
 * Cuts the text that ends a line at its `@` signs.
 * A pair around anything but an expression is literal, and its second `@` may open the next pair.
 */
export function parseTemplate(line: Excerpt, text: string, maxNesting: number): Template<Expression> {
  const base = line.text.length - text.length;
  const parts: (string | Expression)[] = [];
  let literalFrom = 0;
  let open = text.indexOf("@");
  while (open >= 0) {
    const close = text.indexOf("@", open + 1);
    if (close < 0) break;
    const insertion = parseAs("Interpolation", text.slice(open + 1, close), line.after(base + open + 1), maxNesting);
    if (insertion && !(insertion.kind === "constant" && insertion.form === "bare")) {
      if (open > literalFrom) parts.push(text.slice(literalFrom, open));
      parts.push(insertion);
      literalFrom = close + 1;
      open = text.indexOf("@", literalFrom);
    } else {
      open = close;
    }
  }
  if (literalFrom < text.length) parts.push(text.slice(literalFrom));
  return parts;
}
