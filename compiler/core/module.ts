import { stringLiteral } from "./javascript.js";
import type { GeneratedCode } from "./language.js";
import { bindings } from "./links.js";
import { sourceMap } from "./source-map.js";
import type { SourceFile } from "./source.js";
import { render } from "./writer.js";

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
    code: `${header.join("\n")}${render(generated.lines)}\n\nexport { $definition as definition, $start as start };\n`,
    map: sourceMap(generated, header.length, specifiers.source),
  };
}
