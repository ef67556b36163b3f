import { basename, dirname, isAbsolute, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type { ModuleText } from "../../compiler/core/module.js";
import { pathToUrl, stemOf } from "../../compiler/core/paths.js";
import type { SourceFile } from "../../compiler/core/source.js";
import { toPosix, writeAtomically } from "../io/files.js";

export interface BuildOptions {
  /** Absolute. */
  readonly outDir: string;
  readonly bundle: boolean;
  readonly minify: boolean;
  /** Makes pages in place of modules. */
  readonly html?: boolean;
  /** The file of the scenario that pages start with. */
  readonly scenario?: string;
}

export function modulePathOf(source: Pick<SourceFile, "path">): string {
  return `${stemOf(source.path)}.mjs`;
}

/** How the source map of a module names its script. */
export function sourceUrl(outDir: string, source: SourceFile, file: string): string {
  const steps = relative(dirname(join(outDir, source.path)), file);
  return isAbsolute(steps) ? pathToFileURL(file).href : pathToUrl(toPosix(steps));
}

export function withInlineMap({ code, map }: ModuleText): string {
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
}

/** The module comes last: once it is there, so are its map and types. */
export function writeModule(outDir: string, source: SourceFile, { code, map }: ModuleText, types: string): void {
  const stem = join(outDir, stemOf(source.path));
  writeAtomically(`${stem}.d.mts`, types);
  writeAtomically(`${stem}.mjs.map`, map);
  writeAtomically(`${stem}.mjs`, `${code}//# sourceMappingURL=${encodeURIComponent(basename(stem))}.mjs.map\n`);
}
