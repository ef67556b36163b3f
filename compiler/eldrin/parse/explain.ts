import type { Failure } from "../../../grammar/parser.js";
import { didYouMean, type Message, quote, type Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { closest } from "../../core/suggest.js";
import { differs, message, refused } from "../messages.js";
import { type Broken, childrenOf, type Statement } from "./syntax.js";

type Explain = (text: string) => Failure;
type Fault = readonly [Span, Message];

/** How much text after a broken statement's start is searched for its mistake. */
const WINDOW = 600;
const KEYWORDS = ["let", "fn", "if", "else", "for", "match", "return"];
const RESERVED = /^(let|fn|if|else|for|match|return|true|false|void|in|out|inout|int|float|i?vec[234]|mat[234])$/;

/** What people bring along from other languages. */
const HABITS: ReadonlyMap<string, string> = new Map([
  ["while", "the only loop is `for (let i = 0; i < n; i += 1)`"],
  ["break", "leave a loop with `return`, or make its condition false"],
  ["import", "scripts cannot import; copy the functions into this one"],
  ["var", "a variable is declared with `let`"],
  ["const", "a variable is declared with `let`"],
  ["function", "a function is declared with `fn`"],
  ["func", "a function is declared with `fn`"],
  ["def", "a function is declared with `fn`"],
  ["elif", "write `else if`"],
  ["else", "it must come straight after the body of an `if`"],
  ["and", "write `&&`"],
  ["or", "write `||`"],
  ["++", "write `+= 1`"],
  ["--", "write `-= 1`"],
  ["%=", "write `a = a % b`"],
  ["=", "compare with `==`; an assignment is a statement, and has no value"],
  ["'", "a string takes double quotes"],
  ["[", "Eldrin has no arrays; `list_get` reads a list"],
  ["&", "write `&&`"],
  ["|", "write `||`"],
]);

export function describeExpected(expected: readonly string[]): string | undefined {
  if (expected.includes("a number")) return "expected a value";
  const wanted = expected
    .filter((item) => /^("[;,:){=]"|`;`|a name)$/.test(item))
    .map((item) => item.replaceAll('"', "`"));
  return wanted.length === 0 ? undefined : `expected ${[...new Set(wanted)].join(" or ")}`;
}

function faultOf({ start, text: line }: Broken, source: string, explain: Explain): Fault {
  const at = (index: number, length: number): Span => ({ start: start + index, end: start + index + length });
  if (line === "}") return [at(0, 1), message("syntax", "this `}` closes nothing")];
  const text = source.slice(start, start + WINDOW);
  const { index, expected } = explain(text);
  const blank = /^[ \t\n]*([^\S \t\n]|\p{Cf})/u.exec(text.slice(index));
  if (blank?.[1]) {
    const name = `U+${blank[1].codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    const advice = { hint: "write a plain space", replacement: " " };
    const span = at(index + blank[0].length - blank[1].length, blank[1].length);
    return [span, message("syntax", `the invisible character ${name} is not expected here`, advice)];
  }
  const word = /^\w*/.exec(line)?.[0] ?? "";
  const stopsAtWord = text.slice(word.length, index).trim() === "";
  const keyword = stopsAtWord && !KEYWORDS.includes(word) ? closest(word, KEYWORDS, 1) : undefined;
  if ((stopsAtWord && HABITS.has(word)) || (keyword && word.length > 2)) {
    const advice = HABITS.has(word) ? { hint: HABITS.get(word) } : didYouMean(keyword);
    return [at(0, word.length), message("syntax", `${quote(word)} does not start a statement`, advice)];
  }
  const step = /\+\+|--(?=\s*[;)])/.exec(line);
  const from = step && step.index <= index ? step.index : index + (/^\s*/.exec(text.slice(index))?.[0].length ?? 0);
  const found = /^(\w+|\+\+|--|%=|\S)/u.exec(text.slice(from))?.[0];
  if (found === undefined) {
    const hint = describeExpected(expected);
    return [at(line.trimEnd().length - 1, 1), message("syntax", "this statement is not finished", { hint })];
  }
  if (/^("[^"\n]*|`[^`\n]*)(\n|$)/.test(text.slice(from)))
    return [at(from, 1), message("unclosed", "this string is not closed on its line")];
  const isTaken = RESERVED.test(found) && expected.includes("a name") && !KEYWORDS.includes(found);
  const hint = isTaken ? "the word is reserved" : (HABITS.get(found) ?? describeExpected(expected));
  return [at(from, found.length), message("syntax", `${quote(found)} is not expected here`, { hint })];
}

function reportTokens(reporter: Reporter): void {
  const tokens = /"[^"\n]*"|`[^`\n]*`|\/\/.*|\/\*[^]*?(\*\/|$)|#.*/g;
  for (const { 0: token, 1: closer, index: start } of reporter.source.text.matchAll(tokens)) {
    const span = { start, end: start + 1 };
    if (token.startsWith("#"))
      reporter.report(span, refused("a `#` comment", { hint: "write `//`", replacement: "//" }));
    if (token.startsWith("`"))
      reporter.report(span, differs("keeps the backticks in this string", "use double quotes"));
    if (closer === "") reporter.report(span, message("unclosed", "this comment is never closed"));
  }
}

/** Reports what the grammar let through so that it could go on. */
export function reportSyntax(body: readonly Statement[], reporter: Reporter, explain: Explain): void {
  const { text } = reporter.source;
  const arms = new Set<Statement>();
  let explainedTo = -1;
  let unclosed: number | undefined;

  function reportBroken(node: Broken): void {
    const isSequel =
      node.start <= explainedTo || (explainedTo >= 0 && text.slice(explainedTo, node.start).trim() === "");
    if (!isSequel) {
      const [span, fault] = arms.has(node) ? armFault(node) : faultOf(node, text, explain);
      reporter.report(span, fault);
      explainedTo = span.start;
    }
    // The next lines of an unfinished statement are the same mistake.
    if (node.parts.length === 0 && !/[;}]\s*$/.test(node.text)) explainedTo = Math.max(explainedTo, node.end);
  }

  function visit(node: Statement): void {
    if (node.kind === "broken") reportBroken(node);
    else if (arms.has(node)) reporter.report(...armFault(node));
    if (node.kind === "match") for (const arm of node.arms) if (arm.kind !== "arm") arms.add(arm);
    if ("closed" in node && !node.closed) unclosed = text.indexOf("{", node.start);
    if ("bare" in node && node.bare) {
      const span = { start: node.end - 1, end: node.end };
      const advice = { hint: "add `;`", replacement: `${reporter.source.slice(span)};` };
      reporter.report(span, refused("a statement without its `;`", advice));
    }
    childrenOf(node).forEach(visit);
  }

  body.forEach(visit);
  if (unclosed !== undefined)
    reporter.report({ start: unclosed, end: unclosed + 1 }, message("unclosed", "this `{` is never closed"));
  reportTokens(reporter);
}

function armFault({ start }: Span): Fault {
  const hint = 'an arm is a string, a number or `_`, and then a block: `"use" { }`';
  return [{ start, end: start + 1 }, message("syntax", "this is not an arm of `match`", { hint })];
}
