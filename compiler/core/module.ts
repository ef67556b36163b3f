import { SourceMapGenerator } from "source-map";
import { stringLiteral } from "./javascript.js";
import type { GeneratedCode } from "./language.js";
import type { SourceFile } from "./source.js";

/** How a module names what it imports. */
export interface Specifiers {
  runtime(library: string): string;
  script(source: SourceFile): string;
  /** The script's name in the source map, as a URL relative to the map. */
  readonly source: string;
}

export interface ModuleText {
  readonly code: string;
  /** A version 3 source map, as JSON. */
  readonly map: string;
}

/** `Pets/Boo.txt` without its extension. */
export function stemOf(path: string): string {
  return path.replace(/\.[^./]*$/, "");
}

/** A relative path as a URL, which is what an import and a source map take. */
export function pathToUrl(path: string): string {
  // oxlint-disable-next-line no-control-regex -- a file's name may hold anything
  return path.replaceAll(/[%#?\\\0-\x1f\u2028\u2029]/g, encodeURIComponent);
}

/** The specifier by which the module of the script at `from` reaches `to`. Both are paths under the root. */
export function relativeSpecifier(from: string, to: string): string {
  const folders = from.split("/").slice(0, -1);
  const steps = to.split("/");
  let shared = 0;
  while (shared < folders.length && shared < steps.length - 1 && folders[shared] === steps[shared]) shared++;
  return ("../".repeat(folders.length - shared) || "./") + pathToUrl(steps.slice(shared).join("/"));
}

const INDENT = "  ";

function bodyOf({ lines }: GeneratedCode): string {
  let body = "";
  for (const { text, depth } of lines) body += text === "" ? "\n" : `${INDENT.repeat(depth)}${text}\n`;
  return body;
}

function bindings(names: ReadonlySet<string>, joiner: string): string {
  return Array.from(names, (name) => `${name}${joiner}$${name}`)
    .toSorted()
    .join(", ");
}

function sourceMap({ source, lines }: GeneratedCode, firstLine: number, name: string): string {
  const map = new SourceMapGenerator({ skipValidation: true });
  map.setSourceContent(name, source.text);
  lines.forEach(({ depth, origin }, index) => {
    if (origin === undefined) return;
    const { line, column } = source.positionAt(origin);
    const generated = { line: firstLine + index, column: depth * INDENT.length };
    map.addMapping({ source: name, generated, original: { line, column: column - 1 } });
  });
  return map.toString();
}

/** An ES module that exports `start`, and `definition` for the modules that import it. */
export function emitModule(generated: GeneratedCode, specifiers: Specifiers): ModuleText {
  const { runtime, scripts } = generated.links;
  const header = [
    `// Compiled by ssc from ${stringLiteral(generated.source.path)}.`,
    ...Array.from(
      runtime,
      ([library, names]) => `import { ${bindings(names, " as ")} } from ${stringLiteral(specifiers.runtime(library))};`,
    ),
    ...Array.from(scripts, ([source, name]) => `import * as ${name} from ${stringLiteral(specifiers.script(source))};`),
    "",
  ];
  return {
    code: `${header.join("\n")}\n${bodyOf(generated)}\nexport { $definition as definition, $start as start };\n`,
    map: sourceMap(generated, header.length + 1, specifiers.source),
  };
}

/**
 * The same module as the body of a function `($runtime, $scripts) => exports`, for running without files.
 * `$runtime` holds the libraries by name, and `$scripts` the exports of each script by path.
 */
export function emitFunctionBody(generated: GeneratedCode): string {
  const { runtime, scripts } = generated.links;
  return [
    '"use strict";',
    ...Array.from(runtime, ([library, names]) => `const { ${bindings(names, ": ")} } = $runtime[${stringLiteral(library)}];`),
    ...Array.from(scripts, ([source, name]) => `const ${name} = $scripts.get(${stringLiteral(source.path)});`),
    bodyOf(generated),
    "return { definition: $definition, start: $start };",
  ].join("\n");
}
