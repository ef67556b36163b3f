import type { AnalysisContext } from "../../core/language.js";
import { stemOf } from "../../core/paths.js";
import type { Include, Item, Script } from "../parse/syntax.js";

export type Loader = Pick<AnalysisContext<Script>, "load" | "neighbours">;

/** A script and all that it includes, each file once. The first is the entry. */
export interface Linked {
  readonly scripts: readonly Script[];
  readonly targets: ReadonlyMap<Include, Script | undefined>;
  /** Whether the program has, or may have, files that are not among `scripts`. */
  readonly isPartial: boolean;
}

/**
 * Every file is an entry too, so along a chain of includes whole programs would add up to the square of its length.
 * A file with a longer chain than this below it is checked and compiled on its own, and linked when it starts.
 */
export const LONGEST_CHAIN = 16;
/** Looking for a file's includer reads its neighbours. In a larger folder only the game's entry file is tried. */
const MOST_NEIGHBOURS = 200;
/** Each file of a larger program is judged without the others. */
const MOST_SURROUNDINGS = 500;

/** Where an `#include` points, from the root and without `.mit`. A path that leaves the root keeps its `..`. */
export function includedPath({ path }: Include, from: Script): string {
  const steps = from.source.path.split("/").slice(0, -1);
  for (const step of path.raw.replace(/\.mit$/i, "").split(/[\\/]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** Goes through parts of files in the order of loading. `visit` gives a file to go into first, or false to give up. */
function follow<Part>(
  entry: Script,
  partsOf: (script: Script) => readonly Part[],
  visit: (part: Part, script: Script, depth: number) => Script | undefined | false,
): boolean {
  const reading = [{ script: entry, next: 0 }];
  for (let file; (file = reading.at(-1));) {
    const part = partsOf(file.script)[file.next++];
    const included = part && visit(part, file.script, reading.length);
    if (included === false) return false;
    if (!part) reading.pop();
    else if (included) reading.push({ script: included, next: 0 });
  }
  return true;
}

/** Gives `undefined` for a program with too long a chain, or more than `mostFiles`. */
function linkWhole(entry: Script, loader: Loader, mostFiles = Infinity): Linked | undefined {
  if (entry.includes.length > mostFiles) return undefined;
  const scripts = new Map([[entry.source.path, entry]]);
  const targets = new Map<Include, Script | undefined>();
  const isWhole = follow(
    entry,
    ({ includes }) => includes,
    (include, script, depth) => {
      const found = loader.load(includedPath(include, script));
      const known = found && scripts.get(found.source.path);
      targets.set(include, known ?? found);
      if (!found || known) return undefined;
      scripts.set(found.source.path, found);
      return depth <= LONGEST_CHAIN && scripts.size <= mostFiles && found;
    },
  );
  return isWhole ? { scripts: [...scripts.values()], targets, isPartial: false } : undefined;
}

/** A partial result lacks the included files that have long chains of their own. They are only among its `targets`. */
export function link(entry: Script, loader: Loader): Linked {
  const whole = linkWhole(entry, loader);
  if (whole) return whole;
  const scripts = new Map([[entry.source.path, entry]]);
  const targets = new Map<Include, Script | undefined>();
  for (const include of entry.includes) {
    const found = loader.load(includedPath(include, entry));
    const part = found && !scripts.has(found.source.path) ? linkWhole(found, loader) : undefined;
    for (const script of part?.scripts ?? [])
      if (!scripts.has(script.source.path)) scripts.set(script.source.path, script);
    for (const [inner, target] of [...(part?.targets ?? []), [include, found] as const])
      targets.set(inner, target && (scripts.get(target.source.path) ?? target));
  }
  return { scripts: [...scripts.values()], targets, isPartial: true };
}

/** The files that a partial program includes and does not hold. */
export function filesApart({ scripts, targets }: Linked): Script[] {
  const apart = new Set(targets.values());
  for (const script of scripts) apart.delete(script);
  return [...apart].filter((script) => script !== undefined);
}

/** In the order of loading: an included file's items stand where its `#include` does. */
export function itemsOf({ scripts, targets }: Linked): [Exclude<Item, Include>, Script][] {
  const [entry, ...others] = scripts;
  const unread = new Set(others);
  const found: [Exclude<Item, Include>, Script][] = [];
  const visit = (item: Item, script: Script): Script | undefined => {
    if (item.kind !== "include") return void found.push([item, script]);
    const target = targets.get(item);
    return target && unread.delete(target) ? target : undefined;
  };
  if (entry) follow(entry, ({ items }) => items, visit);
  return found;
}

function* possibleIncluders({ source }: Script, loader: Loader): Generator<string> {
  const steps = source.path.split("/");
  for (const depth of steps.keys()) {
    const entry = [...steps.slice(0, depth), "ServerScript"].join("/");
    yield entry;
    const neighbours = loader.neighbours(entry);
    if (neighbours.length <= MOST_NEIGHBOURS) yield* neighbours;
  }
}

/**
 * The largest program that a script is part of. An included file may use the globals, functions and layouts
 * of its includer, so it is judged among them. Includers are looked for in its folder and those above.
 */
export function surroundings(script: Script, own: Linked, loader: Loader): Linked {
  if (own.isPartial) return own;
  const ownPath = stemOf(script.source.path).toLowerCase();
  // An editor's unsaved text stands in for the file.
  const load = (path: string): Script | undefined => (path.toLowerCase() === ownPath ? script : loader.load(path));
  const seen = new Set(own.scripts);
  let largest = own;
  for (const path of possibleIncluders(script, loader)) {
    const candidate = load(path);
    if (!candidate || seen.has(candidate) || candidate.includes.length === 0) continue;
    const linked = linkWhole(candidate, { ...loader, load }, MOST_SURROUNDINGS);
    if (!linked) return { ...own, isPartial: true };
    for (const part of linked.scripts) seen.add(part);
    if (linked.scripts.length > largest.scripts.length && linked.scripts.includes(script)) largest = linked;
  }
  return largest;
}
