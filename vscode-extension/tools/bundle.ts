// In the extension's copy of the command line this stands in for cli/build/bundle.ts, which needs esbuild's binary.
// The preview asks only for a script that runs, so its parts are joined to the whole runtime, with no source map.
import type { bundle as bundleWithEsbuild } from "../../cli/build/bundle.js";
import { readRuntimeFile } from "../../cli/build/runtime-files.js";
import { emitFunctionBody } from "../../compiler/core/function-body.js";
import { stringLiteral } from "../../compiler/core/javascript.js";
import { refuseNative } from "./native.js";
import { WHOLE_RUNTIME } from "./protocol.js";

export const bundle: typeof bundleWithEsbuild = (entry, scriptOf, { globalName }) => {
  if (globalName === undefined) refuseNative("esbuild");
  const sources = new Set([entry]);
  for (const source of sources)
    for (const imported of scriptOf(source).generated.links.scripts.keys()) sources.add(imported);
  const exportsOf = (path: string): string => `$scripts.get(${stringLiteral(path)})`;
  const code = [
    `var ${globalName} = (() => {`,
    readRuntimeFile(WHOLE_RUNTIME),
    // Each script's exports exist before any is filled in, so that imports may go round in a cycle.
    `const $scripts = new Map([${Array.from(sources, ({ path }) => `[${stringLiteral(path)}, {}]`).join(", ")}]);`,
    ...Array.from(
      sources,
      (source) =>
        `Object.assign(${exportsOf(source.path)}, (() => {\n${emitFunctionBody(scriptOf(source).generated)}\n})());`,
    ),
    `return ${exportsOf(entry.path)};`,
    "})();",
  ];
  return Promise.resolve({ code: code.join("\n"), map: "" });
};
