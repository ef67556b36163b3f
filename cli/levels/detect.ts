import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

// Every command loads this file, so it imports nothing of the level host.

export const LEVEL_PLATFORM = "warp-factory";
export const LEVEL_ENTRY = "setup.lua";

/** Levels are hosted and not compiled, so they have no `Language`, but `--lang` may name them. */
export function namesLevels(language: string | undefined): boolean {
  return [LEVEL_PLATFORM, "lua"].includes(language?.toLowerCase() ?? "");
}

/** The level that a folder is, or that a Lua file lies in. */
export function levelAt({ path, isFolder }: { path: string; isFolder: boolean }): string | undefined {
  if (isFolder) return existsSync(join(path, LEVEL_ENTRY)) ? path : undefined;
  if (!/\.lua$/i.test(path)) return undefined;
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    if (existsSync(join(folder, LEVEL_ENTRY))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}
