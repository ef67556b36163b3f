import type { Language } from "./core/language.js";
import { eldironProject, eldrin } from "./eldrin/index.js";
import { owscript } from "./owscript/index.js";
import { universal } from "./universal/index.js";
import { stonescript } from "./stonescript/index.js";

export const languages: readonly Language[] = [stonescript, owscript, universal, eldrin, eldironProject];

export function languageNamed(name: string): Language | undefined {
  return languages.find((language) => language.name === name.toLowerCase());
}

export function languageOfPath(path: string): Language | undefined {
  const lowered = path.toLowerCase();
  return languages.find(({ extensions }) => extensions.some((extension) => lowered.endsWith(extension)));
}

/** What `--lib` may name. */
export function libraryNames(): string[] {
  return [...new Set(languages.flatMap(({ libraries }) => libraries.map(({ name }) => name)))];
}
