import { type Library, SignatureTable } from "../libraries/signature.js";
import { stonescriptLibrary } from "../libraries/stonescript/index.js";
import { uiLibrary } from "../libraries/ui.js";

export const libraries: readonly Library[] = [stonescriptLibrary, uiLibrary];

export const OWN_LIBRARIES = libraries.map(({ name }) => name);

/** Every game value and native function. */
export const natives = new SignatureTable(libraries.flatMap(({ globals }) => globals.all));

/** The members of arrays, BigNumbers and components, by type. */
export const nativeTypes: ReadonlyMap<string, SignatureTable> = new Map(libraries.flatMap(({ types }) => [...types]));

/** The first words of dotted native names, in lower case. */
const namespaces: ReadonlySet<string> = new Set(
  natives.names.filter((name) => name.includes(".")).map((name) => name.slice(0, name.indexOf(".")).toLowerCase()),
);

/** A dotted path that starts with one of those. */
export const NAMESPACED = new RegExp(`^(?:${[...namespaces].join("|")})\\.`, "i");
