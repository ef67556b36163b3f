import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt, pathWithin } from "../io/files.js";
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
export function* filesUnder(
  folder: string,
  isSkipped: PathFilter,
  ancestors: readonly string[] = [],
): Generator<string> {
  const real = attempt("read", folder, () => realpathSync.native(folder));
  if (ancestors.includes(real)) return;
  const entries = attempt("read", folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules" || isSkipped(path)) continue;
    const target = entry.isSymbolicLink() ? linkTarget(path) : entry;
    if (target?.isDirectory()) yield* filesUnder(path, isSkipped, [...ancestors, real]);
    else if (target?.isFile()) yield path;
  }
}

function linkTarget(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
