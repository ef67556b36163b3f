import { accessSync, constants } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { languageOfPath, languages } from "../../compiler/languages.js";
import type { Disk } from "../../lsp/disk.js";
import { UsageError } from "../errors.js";
import { pathWithin } from "../io/files.js";
import {
  type CommonFlags,
  CONFIG_FILE,
  languageOf,
  librariesOf,
  type Settings,
  settingsFor,
} from "../project/settings.js";
import { exclusions, filesUnder } from "../project/walk.js";
import { EditorProject, type Setup } from "./project.js";

const GAME_FOLDER = "stonescript";
/** A script that is opened alone may lie in a home folder, which is too much to search. */
const MOST_FILES = 100_000;
/** With more changes than this at once, it is quicker to start again. */
const MOST_CHANGES = 100;

function gameFolderAt(folder: string): string | undefined {
  if (basename(folder).toLowerCase() === GAME_FOLDER) return folder;
  return dirname(folder) === folder ? undefined : gameFolderAt(dirname(folder));
}

function isUnreadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return false;
  } catch {
    return true;
  }
}

function scriptsUnder(folder: string): string[] {
  let seen = 0;
  const files = isUnreadable(folder) ? [] : filesUnder(folder, (path) => seen++ > MOST_FILES || isUnreadable(path));
  return files.filter((file) => languageOfPath(file));
}

/** The file system and `ssc.toml`, for the language server. */
export class EditorDisk implements Disk {
  readonly glob = `**/{${[CONFIG_FILE, ...languages.flatMap(({ extensions }) => extensions.map((end) => `*${end}`))].join(",")}}`;
  private folders: readonly string[] = [];
  private readonly byFolder = new Map<string, Promise<EditorProject>>();
  private readonly projects = new Map<string, EditorProject>();
  private readonly listings = new Map<string, readonly string[]>();
  /** What is left when `ssc.toml` cannot be read. */
  private readonly defaults: Settings;

  constructor(private readonly flags: CommonFlags) {
    this.defaults = {
      configFile: undefined,
      language: languageOf(flags.lang),
      roots: flags.root?.map((root) => resolve(root)) ?? [],
      libraries: librariesOf(flags.lib),
      exclude: [],
      limits: {},
    };
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders.map((folder) => resolve(folder));
  }

  projectOf(file: string | undefined): Promise<EditorProject> {
    const folder = file === undefined ? (this.folders[0] ?? process.cwd()) : dirname(file);
    const project = this.byFolder.get(folder) ?? this.load(folder);
    this.byFolder.set(folder, project);
    return project;
  }

  files(roots: readonly string[]): string[] {
    const tops = [...new Set([...this.folders, ...roots])];
    for (const top of tops) if (!this.listings.has(top)) this.listings.set(top, scriptsUnder(top));
    return [...new Set(tops.flatMap((top) => this.listings.get(top) ?? []))];
  }

  forget(paths?: readonly string[]): void {
    this.listings.clear();
    if (paths && paths.length <= MOST_CHANGES && paths.every((path) => languageOfPath(path))) {
      for (const { host } of this.projects.values()) host.forget(paths);
    } else {
      this.byFolder.clear();
      this.projects.clear();
    }
  }

  private async load(folder: string): Promise<EditorProject> {
    const setup = await this.setupOf(folder);
    const { settings, base, isInGameFolder, problem } = setup;
    const isExcluded = await exclusions(settings);
    const key = JSON.stringify([settings.configFile, base, isInGameFolder, problem]);
    const project = this.projects.get(key) ?? new EditorProject(setup, isExcluded);
    this.projects.set(key, project);
    return project;
  }

  private async setupOf(folder: string): Promise<Setup> {
    let [settings, problem]: [Settings, string | undefined] = [this.defaults, undefined];
    try {
      settings = await settingsFor(folder, this.flags);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      problem = error.message;
    }
    const gameFolder = gameFolderAt(folder);
    const [nearest] = [...this.folders, ...(settings.configFile === undefined ? [] : [dirname(settings.configFile)])]
      .filter((top) => pathWithin(top, folder) !== undefined)
      .toSorted((a, b) => b.length - a.length);
    return { settings, problem, base: gameFolder ?? nearest ?? folder, isInGameFolder: gameFolder !== undefined };
  }
}
