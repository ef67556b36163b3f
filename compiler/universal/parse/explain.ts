import type { Message } from "../../core/diagnostics.js";
import { messages } from "../messages.js";
import { parser } from "./parser.js";

export type Fault = readonly [from: number, to: number, message: Message];

/** Habits from other languages, each matched against the line with its strings and comment blanked out. */
const HABITS: readonly (readonly [pattern: RegExp, hint: string, replacement?: string])[] = [
  [/\/\*/, "a comment starts with `//`"],
  [/&&/, "put one `if` inside another"],
  [/\|\|/, "use `else if` for the other case"],
  [/\+\+/, "write `+= 1`", " += 1"],
  [/--(?=\s*$)/, "write `-= 1`", " -= 1"],
  [/;(?=\s*$)/, "a statement ends with its line", ""],
  [/(?<![\w$])(?:for|switch|break|continue)\b/i, "the only loop is `while`, and the only choice `if`"],
  [/(?<![\w$])(?:elseif|elif)\b/i, "write `else if`", "else if"],
  [/\b\d+\.\d+/, "numbers are whole"],
  [/'/, "a string takes double quotes"],
];

/** Says why a line did not parse: by its likely cause if it has one, or else by what the grammar expected. */
export function explainLine(text: string): Fault {
  const code = text
    .replaceAll(/"[^"]*"|[“”][^"“”]*["“”]|\/\/.*/g, (found) => (found[0] === "/" ? "" : "_".repeat(found.length)))
    .trimEnd();
  const quote = code.search(/["“”]/);
  if (quote >= 0) return [quote, quote + 1, messages.unclosedString()];
  for (const [pattern, hint, replacement] of HABITS) {
    const found = pattern.exec(code);
    if (found) return [found.index, found.index + found[0].length, messages.foreign(found[0], { hint, replacement })];
  }
  const bare = /^[A-Za-z_]\w*(?=\s*[-+*/]?=)/.exec(code)?.[0];
  if (bare) return [0, bare.length, messages.missingDollar(bare)];
  const { index, expected } = parser.explain("Line", text);
  const found = /^\s*(\$?\w+|\S)/u.exec(text.slice(index, code.length));
  if (!found?.[1]) return [Math.max(0, code.length - 1), code.length, messages.unexpected(undefined, expected)];
  const to = index + found[0].length;
  return [to - found[1].length, to, messages.unexpected(found[1], expected)];
}
