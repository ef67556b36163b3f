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
const ONLY_BOOKKEEPING = /^\$(?:step|pass)\([^()"`]*\);$/;
const MARK = "// The script starts here.";

function unmapped(text: string, depth = 0): CodeLine {
  return { text, depth, origin: undefined };
}

/** A debugger steps over lines that have no origin. Once bookkeeping has lines of its own, one step is one statement. */
function separated(line: CodeLine): CodeLine[] {
  const { text, depth } = line;
  if (ONLY_BOOKKEEPING.test(text)) return [unmapped(text, depth)];
  const before = BEFORE.exec(text)?.[0] ?? "";
  const after = AFTER.exec(text.slice(before.length))?.[0] ?? "";
  const own = { ...line, text: text.slice(before.length, text.length - after.length) };
  return [unmapped(before, depth), own, unmapped(after, depth)].filter((part) => part.text !== "");
}

function lineOfMark(code: string): number {
  return code.split("\n").indexOf(MARK);
}

/** The same script with its source map inside it, for `emitFunctionBody`. */
export function debuggable(generated: GeneratedCode): GeneratedCode {
  const { source } = generated;
  const marked = { ...generated, lines: [unmapped(MARK), ...generated.lines.flatMap(separated)] };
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
