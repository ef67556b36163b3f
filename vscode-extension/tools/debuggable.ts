import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { emitFunctionBody } from "../../compiler/core/function-body.js";
import type { GeneratedCode } from "../../compiler/core/language.js";
import { emitModule } from "../../compiler/core/module.js";
import { pathToUrl } from "../../compiler/core/paths.js";
import type { CodeLine } from "../../compiler/core/writer.js";
import { COMPILED_SUFFIX } from "./protocol.js";

// The compiler's own statements before and after a script's. Each pattern is tied to an end of the line, so it cannot
// match inside a string.
const BEFORE = /^(?:try \{ |\$line = \d+; |if \(!\S+\$declared\) \{ |(?:\} else if|if|while) \(\$line = \d+, )+/;
const AFTER = /(?: \S+\$declared = true;(?: \})?| \} catch \(\$error\) \{ [^{}"`]* \})+$/;
const CLAUSE = /(?:"(?:\\.|[^"\\])*"|[^";`])*/.source;
/** What stands before and after the loop's test, which is the one stop of each pass. */
const COUNTING_LOOP = new RegExp(String.raw`^((?:\$line = \d+; )?for \(let ${CLAUSE}; )${CLAUSE}(;.*)$`);
const ONLY_BOOKKEEPING = /^\$(?:step|pass)\([^()"`]*\);$/;
const BLANK_VARIABLE = /^let \S+ = (?:0|""|null)[;,]/;
const QUICK_FORM = /^function \S+\$quick\(/;
const MARK = "// The script starts here.";

function unmapped(text: string, depth = 0): CodeLine {
  return { text, depth, origin: undefined };
}

/** A debugger steps over lines that have no origin. Once bookkeeping has lines of its own, one step is one statement. */
function separated(line: CodeLine): CodeLine[] {
  const { text, depth } = line;
  if (ONLY_BOOKKEEPING.test(text)) return [unmapped(text, depth)];
  // A step over a function that holds a loop would skip the loop, so it becomes a block.
  if (text === "(() => {" || text === "})();") return [unmapped(text.startsWith("(") ? "{" : "}", depth)];
  // A quick form that gives nothing sends each call on to the function itself, where the breakpoints are.
  const quickForm = QUICK_FORM.exec(text);
  if (quickForm) return [unmapped(`${quickForm[0]}) {}`, depth)];
  const loop = COUNTING_LOOP.exec(text);
  const before = loop?.[1] ?? BEFORE.exec(text)?.[0] ?? "";
  const after = loop?.[2] ?? AFTER.exec(text.slice(before.length))?.[0] ?? "";
  const own = { ...line, text: text.slice(before.length, text.length - after.length) };
  return [unmapped(before, depth), own, unmapped(after, depth)].filter((part) => part.text !== "");
}

/**
 * Stonescript sets a variable that starts as a constant before the first frame, and a step from there would lead out of
 * the script. So its line is stopped at in the frame instead, on a statement that does nothing.
 */
function withPresetsInFrame(lines: readonly CodeLine[]): readonly CodeLine[] {
  const start = lines.findIndex(({ text }) => text === "function $frame() {") + 1;
  if (start === 0) return lines;
  const end = lines.findIndex(({ depth }, index) => index >= start && depth === 1);
  const isPreset = ({ depth, text, origin }: CodeLine): boolean =>
    depth === 1 && origin !== undefined && text.startsWith("var ");
  const stops = lines.filter(isPreset).map((line) => [{ ...line, depth: 2, text: "$.state;" }]);
  const statements: CodeLine[][] = [];
  for (const line of lines.slice(start, end)) {
    if (line.depth === 2 && !line.text.startsWith("}")) statements.push([]);
    statements.at(-1)?.push(line);
  }
  const originOf = (statement: CodeLine[]): number =>
    statement.find(({ origin }) => origin !== undefined)?.origin ?? -1;
  const frame = statements.flatMap((statement) => {
    const due = stops.findLastIndex((stop) => originOf(stop) < originOf(statement)) + 1;
    return [...stops.splice(0, due).flat(), ...statement];
  });
  const heading = lines.slice(0, start).map((line) => (isPreset(line) ? unmapped(line.text, 1) : line));
  return [...heading, ...frame, ...stops.flat(), ...lines.slice(end)];
}

/** A variable that is made at the top of its function is stopped at where the script declares it, and not twice. */
function withoutHoistedStops({ lines, source }: GeneratedCode): CodeLine[] {
  const placeOf = ({ origin, source: part = source }: CodeLine): string =>
    origin === undefined ? "" : `${part.path}:${part.lineAt(origin)}`;
  const stops = new Set(lines.filter(({ text }) => !BLANK_VARIABLE.test(text)).map(placeOf));
  return lines.map((line) =>
    BLANK_VARIABLE.test(line.text) && stops.has(placeOf(line)) ? unmapped(line.text, line.depth) : line,
  );
}

function lineOfMark(code: string): number {
  return code.split("\n").indexOf(MARK);
}

/** The same script with its source map inside it, for `emitFunctionBody`. */
export function debuggable(generated: GeneratedCode): GeneratedCode {
  const { source } = generated;
  const marked = {
    ...generated,
    lines: [unmapped(MARK), ...withPresetsInFrame(withoutHoistedStops(generated)).flatMap(separated)],
  };
  const { code, map } = emitModule(marked, {
    runtime: (library) => library,
    script: ({ path }) => path,
    source: pathToFileURL(resolve(source.displayPath)).href,
  });
  // The map is a module's, whose heading is longer than a function body's.
  const padding = Array.from({ length: lineOfMark(code) - lineOfMark(emitFunctionBody(marked)) }, () => unmapped(""));
  const links = [
    `//# sourceURL=ssc-compiled:/${pathToUrl(source.path)}${COMPILED_SUFFIX}`,
    `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`,
  ];
  return { ...generated, lines: [...padding, ...marked.lines, ...links.map((text) => unmapped(text))] };
}
