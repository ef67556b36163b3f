import type { Message, Reporter } from "../../core/diagnostics.js";
import type { Excerpt } from "../../core/excerpt.js";
import { closest } from "../../core/suggest.js";
import { stonescriptLibrary } from "../../libraries/stonescript/index.js";
import { syntaxMessages as messages } from "../messages.js";
import { parser } from "./parser.js";
import { foreignOperators, unclosedDelimiter } from "./slips.js";

type Fault = readonly [from: number, to: number, message: Message];

const KEYWORDS = ["var", "const", "func", "for", "return", "break", "continue", "import", "new"];

/** What people bring along from other languages. */
const HABITS: ReadonlyMap<string, string> = new Map([
  ["if", "a condition starts with `?`"],
  ["else", "`else` is written `:`, and `else if` is `:?`"],
  ["elif", "`elif` is written `:?`"],
  ["elseif", "`elseif` is written `:?`"],
  ["while", "the only loop is `for`"],
  ["let", "a variable is declared with `var`"],
  ["def", "a function is declared with `func`"],
  ["function", "a function is declared with `func`"],
  ["print", "a print starts with `>`"],
  ["end", "a block ends where its indentation does"],
]);

/** Faults of a line that does not start like any statement. */
function leadingWordFault(text: string): Fault | undefined {
  const word = /^[A-Za-z_]\w*/.exec(text)?.[0];
  if (word === undefined) {
    if (text.startsWith("^")) return [0, 1, messages.nothingToContinue()];
    return /^[?:(["＂［]/.test(text) ? undefined : [0, text.length, messages.notAStatement(text, printHint(text))];
  }
  if (KEYWORDS.includes(word)) return undefined;
  const habit = HABITS.get(word);
  if (habit) return [0, word.length, messages.notAStatement(word, habit)];
  const rest = text.slice(word.length);
  if (!/^(\s*$|\s+(?![-+*/%]?=|[([［])|@)/.test(rest)) return undefined;
  const commands = [...stonescriptLibrary.commands.names, ...KEYWORDS];
  const suggestion = closest(word, commands, word.length > 4 ? 2 : 1);
  if (suggestion) return [0, word.length, messages.unknownCommand(word, suggestion)];
  return [0, text.length, messages.notAStatement(text, rest === "" ? "a call needs `()`" : printHint(text))];
}

function printHint(text: string): string | undefined {
  return /^[`ohcf][-@\d]/.test(text) ? "a print starts with `>`" : undefined;
}

function describeExpected(expected: readonly string[]): string | undefined {
  if (expected.includes("a value")) return "a value";
  const wanted = expected
    .filter((item) => !/^"([+*/%-]=|\+\+|--|[.&|])"$|^`\[`$|^a digit$|"\.\."[^"]+"/.test(item))
    .map((item) => (item === "end of input" ? "the end of the line" : item.replace(/^"(.*)"$/, "`$1`")));
  if (wanted.length === 0 || wanted.length > 5) return undefined;
  return wanted.length === 1 ? wanted[0] : `${wanted.slice(0, -1).join(", ")} or ${wanted.at(-1)}`;
}

function faultsOf(text: string): Fault[] {
  if (/^[`ohcf][-@\d][^,]*,/.test(text)) return [[0, text.length, messages.notAStatement(text, printHint(text))]];
  const leading = leadingWordFault(text);
  if (leading) return [leading];
  const operators = foreignOperators(text);
  if (operators.length > 0) {
    return operators.map(({ index, written, ours }) => [
      index,
      index + written.length,
      messages.foreignOperator(written, ours),
    ]);
  }
  const unclosed = unclosedDelimiter(text);
  if (unclosed) return [[unclosed.index, unclosed.index + 1, messages.unclosed(unclosed.written)]];

  const { index, expected } = parser.explain("Line", text);
  const found = /^\s*(\w+|\S)/u.exec(text.slice(index));
  if (!found?.[1]) return [[text.length - 1, text.length, messages.unexpected(undefined, describeExpected(expected))]];
  const to = index + found[0].length;
  const from = to - found[1].length;
  if (found[1] === ";") return [[from, to, messages.semicolon()]];
  if (found[1] === "," && /^(var|const)\b/.test(text)) return [[from, text.length, messages.oneNameOnly()]];
  return [[from, to, messages.unexpected(found[1], describeExpected(expected))]];
}

/** Reports why a line did not parse: by its likely cause if it has one, or else by what the grammar expected. */
export function explainLine(line: Excerpt, reporter: Reporter): void {
  for (const [from, to, message] of faultsOf(line.text.trimEnd())) reporter.report(line.span(from, to), message);
}
