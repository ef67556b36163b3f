import { catalogue, type Reporter } from "../core/diagnostics.js";
import type { Span } from "../core/source.js";
import { eldironLibrary } from "./eldiron/index.js";
import { osdLibrary } from "./osd.js";
import { defineLibrary, type Signature } from "./signature.js";
import { uiLibrary } from "./ui.js";

export const foreignCodes = {
  "foreign-library": { severity: "warning", summary: "A script calls a library that its own platform lacks." },
} as const;

/** For languages without Stonescript's objects, a component is a number, and these reach its members. */
export const uiHandleLibrary = defineLibrary("ui", ({ func }) => {
  const member = { component: "any", member: "any" };
  func("ui.Get", member, "any", "Reads a member of a component.");
  func("ui.Set", { ...member, value: "any" }, "null", "Assigns a member of a component.");
  func("ui.Call", { ...member, "...arguments": "any" }, "any", "Calls a method of a component.");
});

const BORROWED = new Set<Signature>();
let rowsByLowerCase: ReadonlyMap<string, Signature> | undefined;

/** Values are converted as they cross, so a borrowed function takes and gives any type. Fixed sets of words stay. */
function borrowed(signature: Signature): Signature {
  const params = signature.params.map((param) => (typeof param.type === "string" ? { ...param, type: "any" } : param));
  const row: Signature = { ...signature, kind: "function", params, result: "any", for: undefined };
  BORROWED.add(row);
  return row;
}

function rows(): ReadonlyMap<string, Signature> {
  rowsByLowerCase ??= new Map(
    [
      ...osdLibrary.globals.all.filter(({ kind }) => kind === "function"),
      ...uiLibrary.globals.all,
      ...uiHandleLibrary.globals.all,
      ...eldironLibrary.commands.all,
    ].map((signature) => [signature.name.toLowerCase(), borrowed(signature)]),
  );
  return rowsByLowerCase;
}

/** The functions that a language can borrow, given the names of the libraries that are its own. */
export function foreignFunctions(own: readonly string[]): Signature[] {
  return [...rows().values()].filter(({ library }) => !own.includes(library));
}

/** `osd` and `ui` names ignore case, as they do at home. Eldiron's do not. */
export function foreignFunction(name: string, own: readonly string[]): Signature | undefined {
  const row = rows().get(name.toLowerCase());
  if (!row || own.includes(row.library)) return undefined;
  return row.library !== eldironLibrary.name || row.name === name ? row : undefined;
}

/** The events that borrowed libraries raise by a name of their own. */
export const FOREIGN_EVENTS: readonly string[] = ["OSDSelect"];

export function isForeign(signature: Signature): boolean {
  return BORROWED.has(signature);
}

/**
 * An OSD type, such as `BUTTON`, as the text that it stands for. Many are everyday words, so outside the arguments
 * of an OSD call only the upper-case spelling counts: a misspelt variable must still be an error.
 */
export function osdConstant(name: string, isOsdArgument: boolean): string | undefined {
  const row =
    osdLibrary.globals.find(name) ?? (isOsdArgument ? osdLibrary.globals.find(name.replace(/^OSD/i, "")) : undefined);
  return row?.kind === "value" && (isOsdArgument || row.name === name) ? row.name : undefined;
}

/** Whether a component has a member of this name. */
export function isComponentMember(name: string): boolean {
  return [...uiLibrary.types.values()].some((members) => members.find(name));
}

const message = catalogue(foreignCodes);

/** Warns of the first use of each library that the user has not asked for. */
export function reportForeign(
  uses: Iterable<readonly [Span, Signature]>,
  platform: string,
  meant: readonly string[],
  reporter: Reporter,
): void {
  const settled = new Set(meant);
  for (const [span, { name, library }] of [...uses]
    .filter(([, row]) => isForeign(row))
    .toSorted(([a], [b]) => a.start - b.start)) {
    if (settled.has(library)) continue;
    settled.add(library);
    const text = `\`${name}\` is from the \`${library}\` library, which ${platform} lacks`;
    reporter.report(span, message("foreign-library", text, { hint: `say \`--lib ${library}\` if that is meant` }));
  }
}
