import { join } from "node:path";
import { emitDeclarations } from "../../compiler/core/declarations.js";
import type { GeneratedCode } from "../../compiler/core/language.js";
import { emitModule, type ModuleText } from "../../compiler/core/module.js";
import { relativeSpecifier } from "../../compiler/core/paths.js";
import { writeAtomically } from "../io/files.js";
import { type BuildOptions, modulePathOf, sourceUrl, withInlineMap, writeModule } from "./output.js";
import { API_TYPES_FILE, readRuntimeFile, RUNTIME_FOLDER, runtimeFilesOf } from "./runtime-files.js";

/** A script can print a function's name, so names are kept where the code is a script's. */
async function minified(code: string, isScript: boolean): Promise<ModuleText> {
  const { transform } = await import("esbuild");
  return transform(code, { minify: true, keepNames: isScript, format: "esm", sourcemap: isScript });
}

/** Writes one module for each script, beside one shared copy of the runtime. */
export class ModuleWriter {
  private readonly libraries = new Set<string>();
  private readonly copied = new Set<string>();

  constructor(private readonly options: BuildOptions) {}

  async write(generated: GeneratedCode, file: string): Promise<void> {
    const { outDir, minify } = this.options;
    const { source, links } = generated;
    const inRuntime = (name: string): string => relativeSpecifier(source.path, `${RUNTIME_FOLDER}/${name}`);
    const text = emitModule(generated, {
      runtime: (library) => inRuntime(`${library}.mjs`),
      script: (imported) => relativeSpecifier(source.path, modulePathOf(imported)),
      source: sourceUrl(outDir, source, file),
    });
    await this.provide([...links.runtime.keys()].filter((library) => !this.libraries.has(library)));
    writeModule(
      outDir,
      source,
      minify ? await minified(withInlineMap(text), true) : text,
      emitDeclarations(generated, inRuntime("api.mjs")),
    );
  }

  private async provide(libraries: readonly string[]): Promise<void> {
    if (libraries.length === 0) return;
    for (const name of [API_TYPES_FILE, ...runtimeFilesOf(libraries)].filter((file) => !this.copied.has(file))) {
      const text = readRuntimeFile(name);
      const content = this.options.minify && name.endsWith(".mjs") ? (await minified(text, false)).code : text;
      writeAtomically(join(this.options.outDir, RUNTIME_FOLDER, name), content);
      this.copied.add(name);
    }
    for (const library of libraries) this.libraries.add(library);
  }
}
