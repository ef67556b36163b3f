import { NameIndex } from "../../../core/suggest.js";
import { ABILITIES, KEYS, LOCATIONS, TAGS, TYPE_NAMES } from "../../../libraries/stonescript/vocabulary.js";
import { messages } from "../../messages.js";
import { natives } from "../../natives.js";
import { foreignOperators, unclosedDelimiter } from "../../parse/slips.js";
import type { Expr, ExprOf, Variable } from "../model.js";
import { variableNamed } from "../names.js";
import type { CheckContext } from "./context.js";

/** Words that scripts write bare all the time, whatever variables they have. */
const EVERYDAY_WORDS = new Set(
  [...ABILITIES, ...KEYS, ...LOCATIONS, ...TAGS, ...TYPE_NAMES, "begin", "end"].map((word) => word.toLowerCase()),
);
const ONE_WORD_VALUES = new NameIndex([
  ...natives.names.filter((name) => !name.includes(".")),
  "true",
  "false",
  "null",
]);

/** How many of the things stored in a variable are enough to tell what it is for. */
const FIRST_VALUES = 50;

/** The text of a word or of any other value written without quotes. */
export function unquotedText(expression: Expr): string | undefined {
  if (expression.kind === "word") return expression.text;
  if (expression.kind !== "constant" || (expression.form !== "bare" && expression.form !== "fallback"))
    return undefined;
  return String(expression.value);
}

/** The name that a word was probably meant to be. */
export function intendedName(expression: Expr, { resolution }: CheckContext, maxEdits?: number): string | undefined {
  if (expression.kind !== "word") return undefined;
  const { text, scope } = expression;
  const edits = maxEdits ?? Math.min(3, Math.max(text.length > 2 ? 1 : 0, Math.floor(text.length / 3)));
  return (
    resolution.spelling.visible(text, scope, edits) ??
    ONE_WORD_VALUES.closest(text, maxEdits ?? Math.max(edits, text.length > 1 ? 1 : 0))
  );
}

/** Reports a word in a place where text is legal but can hardly be meant. */
export function doubtWord(expression: Expr, context: CheckContext): void {
  if (expression.kind !== "word" || context.settled.has(expression)) return;
  context.settled.add(expression);
  context.reporter.report(expression, messages.wordAsText(expression.text, intendedName(expression, context)));
}

/** A word where text is welcome is suspect only if it is all but the name of a variable that would fit as well. */
export function checkWord(word: ExprOf<"word">, context: CheckContext): void {
  const { text } = word;
  if (EVERYDAY_WORDS.has(text.toLowerCase())) return;
  const maxEdits = text.length < 4 ? 0 : text.length < 9 ? 1 : 2;
  const meant =
    context.resolution.spelling.variable(text, word.scope, maxEdits) ??
    (text.length > 5 ? ONE_WORD_VALUES.closest(text, 1) : undefined);
  if (meant === undefined || (context.welcome.has(word) && !isNearText(word, context))) return;
  const variable = variableNamed(meant, word.scope);
  if (!variable || !isLabelOf(word, variable, context)) context.reporter.report(word, messages.wordAsText(text, meant));
}

/** Whether the word reads as a label for the thing, as in `var title = Title` or `Sword` beside the art `sword`. */
function isLabelOf(word: ExprOf<"word">, variable: Variable, { types }: CheckContext): boolean {
  const type = types.held(variable);
  const values = variable.values.slice(0, FIRST_VALUES);
  const isPicture = values.some((value) => value.kind === "constant" && value.form === "art");
  const isComponent = typeof type !== "string" || /^[A-Z]/.test(type);
  const isCapitalised = /^[A-Z]/.test(word.text) && word.text.toLowerCase() === variable.name.text.toLowerCase();
  const isOwnValue =
    values.includes(word) ||
    (values.length === FIRST_VALUES && values.some((value) => unquotedText(value) === word.text));
  return isOwnValue || (isCapitalised && (isPicture || isComponent));
}

/** Text is wanted here, so a word is suspect only beside a variable that may well hold text. */
export function welcomeText(expression: Expr, context: CheckContext): void {
  if (expression.kind === "word") context.welcome.add(expression);
}

function isNearText(word: ExprOf<"word">, context: CheckContext): boolean {
  const meant = intendedName(word, context, 2);
  const variable = meant === undefined ? undefined : variableNamed(meant, word.scope);
  const type = variable && context.types.held(variable);
  return type === "string" || type === "any";
}

/** Why unquoted text looks like code gone wrong, if it does. Prose such as `Hello World!` does not. */
function faultOfCode(text: string): string | undefined {
  const unclosed = unclosedDelimiter(text)?.written;
  if (unclosed !== undefined && /\w/.test(text)) return `its \`${unclosed}\` is never closed`;
  if (/^[\w.]+;$|[)\]"];$/.test(text)) return "a statement does not end in `;`";
  if (/^(\.\d+|\d+\.|\d+\.\d+f)$/.test(text)) return "a float has digits on both sides of its point, and no suffix";
  if (/[\w)\]"]\s*[-+*/%<>&|]$/.test(text)) return "it ends in an operator";
  if (
    /^[\w.]+[([]|^["＂[［]|\w\.\w+\(|[\w)]\s*[-+*/%]\s*[+*/%]\s*\w|^[+*/%=]\s*\w|^\([^-+*/%]*[-+*/%].*\)/.test(text)
  ) {
    return "check its brackets, commas and operators, or quote it";
  }
  return undefined;
}

export function checkUnquoted(text: ExprOf<"constant">, { reporter }: CheckContext): void {
  const value = String(text.value);
  const operators = /\w/.test(value) ? foreignOperators(value).filter(({ index }) => index > 0) : [];
  const { text: source } = reporter.source;
  for (const { index, written, ours } of operators) {
    const start = source.startsWith(written, text.start + index)
      ? text.start + index
      : source.indexOf(written, text.start);
    const span = start >= 0 && start < text.end ? { start, end: start + written.length } : text;
    reporter.report(span, messages.foreignOperatorInText(written, ours));
  }
  if (operators.length > 0) return;
  if (value.startsWith("=") && source[text.start - 1] === "=") {
    reporter.report({ start: text.start - 1, end: text.start + 1 }, messages.foreignOperatorInText("==", "="));
    return;
  }
  const fault = faultOfCode(value);
  if (fault) reporter.report(text, messages.accidentalText(value, fault));
}
