import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { attempt, inFolder, orNothing, pathWithin } from "../io/files.js";
import type { Settings } from "./settings.js";

export type PathFilter = (path: string) => boolean;

/** Says whether `exclude` covers a path. As in `.gitignore`, a glob without a `/` matches at any depth. */
export async function exclusions({ configFile, exclude }: Settings): Promise<PathFilter> {
  if (configFile === undefined || exclude.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const globs = exclude.flatMap((written) => {
    const glob = written.replaceAll("\\", "/").replace(/\/+$/, "");
    const anchored = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
    return glob === "" ? [] : [anchored, `${anchored}/**`];
  });
  const matches = picomatch(globs, { dot: true, nocase: true });
  return (path) => matches(pathWithin(dirname(configFile), path) || "/");
}

/** The files under a folder, in a fixed order, without hidden ones, `node_modules`, dead links and link loops. */
export function filesUnder(top: string, isSkipped: PathFilter): string[] {
  const files: string[] = [];
  const linked = new Set<string>();

  /** `sources` are the real folders whose links have led here. */
  function walk(folder: string, real: string, sources: readonly string[]): void {
    const entries = attempt("read", folder, () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = inFolder(folder, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules" || isSkipped(path)) continue;
      if (entry.isFile()) files.push(path);
      else if (entry.isDirectory()) walk(path, inFolder(real, entry.name), sources);
      else if (entry.isSymbolicLink()) follow(path, [...sources, real]);
    }
  }

  function follow(link: string, sources: readonly string[]): void {
    const stats = orNothing(() => statSync(link));
    if (stats?.isFile()) files.push(link);
    if (!stats?.isDirectory()) return;
    const real = realFolder(link);
    const isLoop = sources.some((source) => pathWithin(real, source) !== undefined);
    // Folders that link to one another are reached in more ways than could ever be walked.
    if (isLoop || (sources.length > 1 && linked.has(real))) return;
    linked.add(real);
    walk(link, real, sources);
  }

  walk(top, realFolder(top), []);
  return files;
}

function realFolder(path: string): string {
  return attempt("read", path, () => realpathSync.native(path));
}
