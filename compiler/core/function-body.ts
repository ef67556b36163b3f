import { stringLiteral } from "./javascript.js";
import type { GeneratedCode } from "./language.js";
import { bindings } from "./links.js";
import { render } from "./writer.js";

/**
 * A module as the body of a function `($runtime, $scripts) => exports`, for running without files.
 * `$runtime` holds the libraries by name, and `$scripts` the exports of each script by path.
 */
export function emitFunctionBody(generated: GeneratedCode): string {
  const { runtime, scripts } = generated.links;
  return [
    '"use strict";',
    ...Array.from(
      runtime,
      ([library, names]) => `const { ${bindings(names, ": ")} } = $runtime[${stringLiteral(library)}];`,
    ),
    ...Array.from(scripts, ([source, name]) => `const ${name} = $scripts.get(${stringLiteral(source.path)});`),
    render(generated.lines),
    "return { definition: $definition, start: $start };",
  ].join("\n");
}
