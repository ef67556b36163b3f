import { basename, dirname } from "node:path";
import { build, type BuildOptions as EsbuildOptions } from "esbuild";
import type { GeneratedCode } from "../../compiler/core/language.js";
import { emitModule, type ModuleText } from "../../compiler/core/module.js";
import { pathToUrl } from "../../compiler/core/paths.js";
import type { SourceFile } from "../../compiler/core/source.js";
import { withInlineMap } from "./output.js";
import { runtimePath } from "./runtime-files.js";

export interface Bundled {
  /** The script's absolute path. */
  readonly file: string;
  readonly generated: GeneratedCode;
}

const SCRIPT = "ssc-script:";

/** One module that holds a script, its imports and as much of the runtime as they use. */
export async function bundle(
  entry: SourceFile,
  scriptOf: (source: SourceFile) => Bundled,
  options: Pick<EsbuildOptions, "minify" | "format" | "globalName"> & { readonly outfile: string },
): Promise<ModuleText> {
  const sources = [entry];
  const { outputFiles } = await build({
    entryPoints: [`${SCRIPT}0`],
    bundle: true,
    write: false,
    format: "esm",
    sourcemap: "external",
    keepNames: options.minify,
    absWorkingDir: dirname(scriptOf(entry).file),
    logLevel: "silent",
    ...options,
    plugins: [
      {
        name: "ssc",
        setup(hooks) {
          hooks.onResolve({ filter: /^ssc-script:/ }, ({ path }) => {
            const index = Number(path.slice(SCRIPT.length));
            return { path: scriptOf(sources[index] ?? entry).file, suffix: `?${index}`, pluginData: index };
          });
          hooks.onLoad({ filter: /./ }, ({ pluginData }: { pluginData: unknown }) => {
            if (typeof pluginData !== "number") return undefined;
            const { file, generated } = scriptOf(sources[pluginData] ?? entry);
            const text = emitModule(generated, {
              runtime: (library) => runtimePath(`${library}.mjs`),
              script: (imported) =>
                SCRIPT + (sources.includes(imported) ? sources.indexOf(imported) : sources.push(imported) - 1),
              source: pathToUrl(basename(file)),
            });
            return { contents: withInlineMap(text), loader: "js" };
          });
        },
      },
    ],
  });
  const textOf = (isMap: boolean): string =>
    outputFiles.find(({ path }) => path.endsWith(".map") === isMap)?.text ?? "";
  return { code: textOf(false), map: textOf(true) };
}
