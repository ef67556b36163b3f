import { entryOfPath } from "./catalog.js";
import type { Language } from "./core/language.js";
import { eldironProject, eldrin } from "./eldrin/index.js";
import { owscript } from "./owscript/index.js";
import { universal } from "./universal/index.js";
import { stonescript } from "./stonescript/index.js";

/** Every language at once, for callers that cannot wait for `catalog.ts` to load one. */
export const languages: readonly Language[] = [stonescript, owscript, universal, eldrin, eldironProject];

export function languageNamed(name: string): Language | undefined {
  return languages.find((language) => language.name === name.toLowerCase());
}

export function languageOfPath(path: string): Language | undefined {
  return languageNamed(entryOfPath(path)?.name ?? "");
}
