import type { AnalysisContext } from "../../core/language.js";
import { stemOf } from "../../core/paths.js";
import type { Include, Item, Script } from "../parse/syntax.js";

export type Loader = Pick<AnalysisContext<Script>, "load" | "neighbours">;

/** A script and all that it includes, each file once. */
export interface Linked {
  readonly scripts: readonly Script[];
  /** In the order of loading: an included file's items stand where its `#include` does. */
  readonly items: readonly (readonly [Item, Script])[];
  readonly targets: ReadonlyMap<Include, Script | undefined>;
}

/** Looking for a file's includer reads its neighbours. In a larger folder only the game's entry file is tried. */
const MOST_NEIGHBOURS = 200;

/** Where an `#include` points, from the root and without `.mit`. A path that leaves the root keeps its `..`. */
export function includedPath({ path }: Include, from: Script): string {
  const steps = from.source.path.split("/").slice(0, -1);
  for (const step of path.raw.replace(/\.mit$/i, "").split(/[\\/]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

export function link(entry: Script, loader: Loader): Linked {
  const scripts = new Map([[entry.source.path, entry]]);
  const items: [Item, Script][] = [];
  const targets = new Map<Include, Script | undefined>();
  const reading = [{ script: entry, next: 0 }];
  for (let file; (file = reading.at(-1));) {
    const item = file.script.items[file.next++];
    if (!item) {
      reading.pop();
    } else if (item.kind === "include") {
      const found = loader.load(includedPath(item, file.script));
      if (found && !scripts.has(found.source.path)) {
        scripts.set(found.source.path, found);
        reading.push({ script: found, next: 0 });
      }
      targets.set(item, found && scripts.get(found.source.path));
    } else {
      items.push([item, file.script]);
    }
  }
  return { scripts: [...scripts.values()], items, targets };
}

/**
 * The largest program that a script is part of. An included file may use the globals, functions and layouts
 * of its includer, so it is judged among them. Includers are looked for in its folder and those above.
 */
export function surroundings(script: Script, own: Linked, loader: Loader): Linked {
  const ownPath = stemOf(script.source.path).toLowerCase();
  // An editor's unsaved text stands in for the file.
  const load = (path: string): Script | undefined => (path.toLowerCase() === ownPath ? script : loader.load(path));
  const steps = script.source.path.split("/");
  const candidates = steps.flatMap((_step, depth) => {
    const entry = [...steps.slice(0, depth), "ServerScript"].join("/");
    const neighbours = loader.neighbours(entry);
    return neighbours.length > MOST_NEIGHBOURS ? [entry] : [entry, ...neighbours];
  });
  const seen = new Set(own.scripts);
  let largest = own;
  for (const path of candidates) {
    const candidate = load(path);
    if (!candidate || seen.has(candidate) || !candidate.items.some(({ kind }) => kind === "include")) continue;
    const linked = link(candidate, { ...loader, load });
    for (const part of linked.scripts) seen.add(part);
    if (linked.scripts.length > largest.scripts.length && linked.scripts.includes(script)) largest = linked;
  }
  return largest;
}
