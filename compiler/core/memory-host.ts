import type { SourceHost } from "./program.js";
import type { SourceFile } from "./source.js";

/** Serves imports from sources that are already in memory, and leaves the rest to `fallback`. */
export function memoryHost(sources: Iterable<SourceFile>, fallback?: SourceHost): SourceHost {
  const byPath = new Map(Array.from(sources, (source) => [source.path.toLowerCase(), source]));
  return {
    find: (path) => byPath.get(path.toLowerCase()) ?? fallback?.find(path),
    list: (folder) => [
      ...[...byPath.values()]
        .filter(({ path }) => path.toLowerCase().startsWith(folder.toLowerCase()) && !path.includes("/", folder.length))
        .map(({ path }) => path.slice(folder.length)),
      ...(fallback?.list(folder) ?? []),
    ],
  };
}
