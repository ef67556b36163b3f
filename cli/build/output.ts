import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type { ModuleText } from "../../compiler/core/module.js";
import { pathToUrl, stemOf } from "../../compiler/core/paths.js";
import type { SourceFile } from "../../compiler/core/source.js";
import { inFolder, toPosix, writeAtomically, writeUnread } from "../io/files.js";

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

/** Scripts come a folder at a time, so the last way from one folder to another is kept. */
let lastWay = { from: "", to: "", steps: "" };

/** How the source map of a module names its script. */
export function sourceUrl(outDir: string, source: SourceFile, file: string): string {
  const from = dirname(inFolder(outDir, source.path));
  const to = dirname(file);
  if (lastWay.from !== from || lastWay.to !== to) lastWay = { from, to, steps: relative(from, to) };
  const { steps } = lastWay;
  if (isAbsolute(steps)) return pathToFileURL(file).href;
  return pathToUrl(steps === "" ? basename(file) : `${toPosix(steps)}/${basename(file)}`);
}

export function withInlineMap({ code, map }: ModuleText): string {
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
}

/** The module comes last: once it is there, so are its map and types. */
export function writeModule(outDir: string, source: SourceFile, { code, map }: ModuleText, types: string): void {
  const stem = inFolder(outDir, stemOf(source.path));
  const write = existsSync(`${stem}.mjs`) ? writeAtomically : writeUnread;
  write(`${stem}.d.mts`, types);
  write(`${stem}.mjs.map`, map);
  writeAtomically(`${stem}.mjs`, `${code}//# sourceMappingURL=${encodeURIComponent(basename(stem))}.mjs.map\n`);
}
