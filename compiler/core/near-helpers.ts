import type { Links } from "./links.js";

/**
 * The local names of those of a library's small helpers that a module uses. Code that loops or recurs gets them as
 * parameters, which the engine reaches much sooner than imports. `hot` are the helpers that show it to be such code.
 */
export function nearHelpers(links: Links, library: string, hot: readonly string[], small: readonly string[]): string[] {
  const used = links.runtime.get(library);
  if (!used || !hot.some((name) => used.has(name))) return [];
  return [...hot, ...small].filter((name) => used.has(name)).map((name) => `$${name}`);
}
