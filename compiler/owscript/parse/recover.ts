import type { Failure } from "../../../grammar/parser.js";
import type { Advice, Reporter } from "../../core/diagnostics.js";
import { messages } from "../messages.js";
import type { LogicalLine } from "./lines.js";
import type { DeclaredType, Line, Name } from "./syntax.js";

/** Habits from other languages. The first group, or else the match, is what gets marked. */
const SLIPS: readonly (readonly [RegExp, Advice])[] = [
  [/^\s*(else\s+if)\b/d, { hint: "write `elsif`", replacement: "elsif" }],
  [/^\s*(end\s+if)\b/d, { hint: "write `endif`", replacement: "endif" }],
  [/^\s*(end\s+while)\b/d, { hint: "write `endwhile`", replacement: "endwhile" }],
  [/^\s*(end\s+func)\b/d, { hint: "write `endfunc`", replacement: "endfunc" }],
  [/^\s*(function|def|void)\s+[\w.]+\s*\(/d, { hint: "write `func`", replacement: "func" }],
  [/^\s*(String)\s+\w/d, { hint: "write `string`", replacement: "string" }],
  [/^\s*(boolean|bool)\s+\w/d, { hint: "use an `int`, or an `object` for a method's result" }],
  [/^\s*(for)\b\s*[(\w]/d, { hint: "use `while`" }],
  [/^\s*(break|continue)\s*$/d, { hint: "put the test in the loop's condition, or `return`" }],
  [/\/\/|\/\*/d, { hint: "a comment starts with `#`", replacement: "#" }],
  [/[-+*/%]=|\+\+|--(?=[\s;]*$)/d, { hint: "write it out, as in `n = n + 1`" }],
  [/<>/d, { hint: "write `!=`", replacement: "!=" }],
  [/[{}]/d, { hint: "a block ends with `endif`, `endwhile` or `endfunc`" }],
  [/'/d, { hint: 'strings stand between `"`' }],
  [/\)(\.[A-Za-z]\w*)/d, { hint: "calls cannot be chained; put the first result in an `object` variable" }],
];

/** The line with the inside of its strings blanked, so that a pattern sees only code. */
function codeOf({ text }: LogicalLine): string {
  let isInside = false;
  return text.replaceAll(/\\.?|"|[^"\\]+/gs, (part) => {
    if (part === '"') isInside = !isInside;
    return isInside && part !== '"' ? " ".repeat(part.length) : part;
  });
}

function expectation(code: string, { index, expected }: Failure): string {
  if (/^\s*(if|elsif|elseif|while)\b/.test(code)) {
    if (code[index] === "=") return "compare with `==`";
    if (/^\s*if\b/.test(code) && /^[A-Za-z]/.test(code.slice(index)) && expected.some((item) => item.includes("then")))
      return "a statement on the same line needs `then` before it";
  }
  if (expected.includes("a number")) return "expected a value";
  if (code.slice(0, index).trim() === "") return "expected a declaration, an assignment or a call";
  const names = expected
    .map((item) => item.replace(/^"(.*)"$/, "`$1`"))
    .filter((item) => item !== "`;`" && item !== "`[`");
  return `expected ${names.join(" or ").replace("end of input", "the end of the line")}`;
}

/** Reports the likeliest reason why a line did not parse. */
export function explain(line: LogicalLine, failure: () => Failure, reporter: Reporter): void {
  const code = codeOf(line);
  const curly = code.search(/[“”„‘’]/);
  if (curly >= 0) {
    // The file's own text is read, since a `#` between the quotes has been taken for a comment.
    const start = line.startOffset(curly);
    const written = /^.(?:[^“”„"\n]*[“”"]|[^‘’\n]*[‘’])?/.exec(reporter.source.text.slice(start))?.[0] ?? "";
    const straight = written.replaceAll(/^.|[“”‘’]$/g, '"');
    return reporter.report({ start, end: start + written.length }, messages.curlyQuote(straight));
  }
  if (line.openQuote >= 0) {
    const closer = line.text.slice(line.openQuote).search(/[“”]/);
    if (closer >= 0) return reporter.report(line.spanOf(line.openQuote + closer, 1), messages.curlyQuote('"'));
    return reporter.report(line.spanOf(line.openQuote, code.length - line.openQuote), messages.unclosedString());
  }
  for (const [pattern, advice] of SLIPS) {
    const indices = pattern.exec(code)?.indices;
    const [from, to] = indices?.[1] ?? indices?.[0] ?? [];
    if (from !== undefined && to !== undefined)
      return reporter.report(line.spanOf(from, to - from), messages.foreignSyntax(code.slice(from, to), advice));
  }
  const failed = failure();
  const found = /^(?:[\w.]+|.)?/su.exec(line.text.slice(failed.index))?.[0] ?? "";
  const hint = /^\s/.test(found) ? "only spaces and tabs may separate words" : expectation(code, failed);
  reporter.report(line.spanOf(failed.index, found.length), messages.syntax(found, hint));
}

/** What a line that did not parse was meant to open, close or declare, so that one mistake costs one diagnostic. */
export function salvage(line: LogicalLine): Line | undefined {
  const code = codeOf(line).trimEnd();
  const indent = code.length - code.trimStart().length;
  const span = line.spanOf(indent, code.length - indent);
  const condition = { kind: "broken", ...span } as const;
  const nameIn = (match: RegExpExecArray): Name => {
    const text = match.at(-1) ?? "";
    return { text, ...line.spanOf(match.index + match[0].length - text.length, text.length) };
  };
  const closed = /^\s*end\s*(if|while|func)\b/.exec(code)?.[1];
  if (closed === "if" || closed === "while" || closed === "func") return { kind: "end", word: closed, ...span };
  if (/^\s*(elsif|elseif|else\s+if)\b/.test(code)) return { kind: "branch", condition, ...span };
  if (/^\s*else\b/.test(code)) return { kind: "branch", condition: undefined, ...span };
  if (/^\s*while\b/.test(code)) return { kind: "open", word: "while", condition, ...span };
  if (/^\s*if\b/.test(code)) {
    const isInline = /\bthen\s+\S|\breturn\b/.test(code);
    return isInline ? undefined : { kind: "open", word: "if", condition, ...span };
  }
  const func = /^\s*(?:func|function|def|void)\b\s*([\w.]*)/.exec(code);
  if (func) {
    const params = Array.from(code.matchAll(/[(,]\s*(?:\w+\s+)?([A-Za-z][\w.]*)/g), (match) => ({
      type: "object" as const,
      name: nameIn(match),
    }));
    return { kind: "func", name: nameIn(func), params, isBroken: true, ...span };
  }
  const type = /^\s*(int|double|string|object|String|boolean|bool)\s/.exec(code)?.[1]?.toLowerCase();
  if (type === undefined) return undefined;
  let depth = 0;
  const outside = code.replaceAll(/[^()]+|[()]/g, (part) => {
    depth += Number(part === "(") - Number(part === ")");
    return depth > 0 ? " ".repeat(part.length) : part;
  });
  const declarators = Array.from(outside.matchAll(/(?:^\s*\w+\s|,)\s*([A-Za-z][\w.]*)/g), (match) => ({
    name: nameIn(match),
    value: condition,
  }));
  return {
    kind: "declaration",
    type: type.startsWith("bool") ? "object" : (type as DeclaredType),
    declarators,
    ...span,
  };
}
