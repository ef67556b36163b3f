import type { Language } from "./core/language.js";

/** What is known of a language without loading it. The command line loads only those that it meets. */
export interface LanguageEntry extends Pick<Language, "name" | "extensions" | "folderEntry"> {
  /** The names of its own libraries, with its platform's first. */
  readonly libraries: readonly string[];
  load(): Promise<Language>;
}

export const catalog: readonly LanguageEntry[] = [
  {
    name: "stonescript",
    extensions: [".txt", ".ss", ".stonescript"],
    libraries: ["stonescript", "ui"],
    load: async () => (await import("./stonescript/index.js")).stonescript,
  },
  {
    name: "owscript",
    extensions: [".ows"],
    folderEntry: "controller.ows",
    libraries: ["openworlds", "java"],
    load: async () => (await import("./owscript/index.js")).owscript,
  },
  {
    name: "universal",
    extensions: [".mit"],
    folderEntry: "ServerScript.mit",
    libraries: ["universal", "osd"],
    load: async () => (await import("./universal/index.js")).universal,
  },
  {
    name: "eldrin",
    extensions: [".eldrin"],
    libraries: ["eldiron"],
    load: async () => (await import("./eldrin/index.js")).eldrin,
  },
  {
    name: "eldiron-project",
    extensions: [".eldiron"],
    libraries: [],
    load: async () => (await import("./eldrin/index.js")).eldironProject,
  },
];

export function entryOfPath(path: string): LanguageEntry | undefined {
  const lowered = path.toLowerCase();
  return catalog.find(({ extensions }) => extensions.some((extension) => lowered.endsWith(extension)));
}

export const EXTENSIONS: readonly string[] = catalog.flatMap(({ extensions }) => extensions);

/** What `--lib` may name. */
export const LIBRARY_NAMES: readonly string[] = [...new Set(catalog.flatMap(({ libraries }) => libraries))];
