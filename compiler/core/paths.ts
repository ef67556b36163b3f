/** `Pets/Boo.txt` without its extension. */
export function stemOf(path: string): string {
  return path.replace(/\.[^./]*$/, "");
}

/** A relative path as a URL, which is what an import and a source map take. */
export function pathToUrl(path: string): string {
  // oxlint-disable-next-line no-control-regex -- a file's name may hold anything
  return path.replaceAll(/[%#?\\\0-\x1f\u2028\u2029]/g, encodeURIComponent);
}

/** The specifier by which the module of the script at `from` reaches `to`. Both are paths under the root. */
export function relativeSpecifier(from: string, to: string): string {
  const folders = from.split("/").slice(0, -1);
  const steps = to.split("/");
  let shared = 0;
  while (shared < folders.length && shared < steps.length - 1 && folders[shared] === steps[shared]) shared++;
  return ("../".repeat(folders.length - shared) || "./") + pathToUrl(steps.slice(shared).join("/"));
}
