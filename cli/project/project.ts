import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { catalog, entryOfPath, EXTENSIONS, type LanguageEntry } from "../../compiler/catalog.js";
import type { Language } from "../../compiler/core/language.js";
import { Program, type ProgramOptions, type Unit } from "../../compiler/core/program.js";
import type { SourceFile } from "../../compiler/core/source.js";
import { UsageError } from "../errors.js";
import { attempt, pathWithin, shownPath } from "../io/files.js";
import { LEVEL_ENTRY, levelAt } from "../levels/detect.js";
import { FileHost } from "./file-host.js";
import { type CommonFlags, type Settings, settingsFor } from "./settings.js";
import { exclusions, filesUnder, type PathFilter } from "./walk.js";

export type ProjectOptions = Pick<ProgramOptions, "tolerant" | "incremental">;
export type Entry = readonly [SourceFile, Language];

/** A file or folder that the user named. */
export interface Target {
  readonly path: string;
  readonly isFolder: boolean;
  /** The folder itself, or the file's. */
  readonly base: string;
}

export function targetAt(given: string): Target {
  const path = resolve(given);
  const isFolder = attempt("read", path, () => statSync(path)).isDirectory();
  return { path, isFolder, base: isFolder ? path : dirname(path) };
}

/** Targets that share their roots and settings, and so may share imports. */
export class Project {
  readonly targets: Target[] = [];
  /** The folders of the Warp Factory levels that `entries` has come across. */
  readonly levels = new Set<string>();
  private readonly languages = new Map<LanguageEntry, Language>();
  readonly host: FileHost;
  readonly program: Program;

  constructor(
    roots: readonly string[],
    readonly settings: Settings,
    private readonly isExcluded: PathFilter,
    options: ProjectOptions,
  ) {
    this.host = new FileHost(roots, settings.limits.fileSize);
    this.program = new Program({
      host: this.host,
      libraries: settings.libraries,
      maxNesting: settings.limits.nesting,
      ...options,
    });
  }

  /** Loads the languages that the targets are in. A project that follows changes may come to need any. */
  async loadLanguages(all: boolean): Promise<void> {
    const needed = all
      ? catalog
      : this.targets.flatMap(({ path, isFolder }) =>
          isFolder
            ? Array.from(filesUnder(path, this.isExcluded), (file) => this.languageInFolder(file))
            : (this.settings.language ?? entryOfPath(path)),
        );
    for (const entry of new Set(needed)) if (entry) this.languages.set(entry, await entry.load());
  }

  /** The language of a file that the user named, whatever its extension if `--lang` was given. */
  languageOf(file: string): Language {
    const language = this.loaded(this.settings.language ?? entryOfPath(file));
    if (language) return language;
    if (/\.lua$/i.test(file))
      throw new UsageError(`${shownPath(file)} is in no level: no folder above it has ${LEVEL_ENTRY}`);
    const known = EXTENSIONS.join(", ");
    throw new UsageError(`cannot tell the language of ${shownPath(file)}: use --lang, or one of ${known}`);
  }

  /** The scripts that the targets name or hold. One that cannot be read is left out, and is among the host's problems. */
  entries(isSkipped: PathFilter = () => false): Entry[] {
    const entries: Entry[] = [];
    for (const { path, isFolder, base } of this.targets) {
      const files = isFolder ? filesUnder(path, (found) => isSkipped(found) || this.isExcluded(found)) : [path];
      for (const file of this.withoutLevels(files, isFolder)) {
        const language = isFolder ? this.loaded(this.languageInFolder(file)) : this.languageOf(file);
        const source = language && this.host.open(file, base);
        if (source) entries.push([source, language]);
      }
    }
    return entries;
  }

  /** The entries and all that they import. */
  units(entries = this.entries()): Iterable<Unit> {
    return this.program.closure(entries);
  }

  /** Notes the levels among some files. A `.txt` file in a level's folder is not a script. */
  private withoutLevels(files: readonly string[], areFound: boolean): readonly string[] {
    const levels = files.flatMap((path) =>
      areFound && basename(path) !== LEVEL_ENTRY ? [] : (levelAt({ path, isFolder: false }) ?? []),
    );
    for (const level of levels) this.levels.add(level);
    return files.filter((file) => !levels.some((level) => /\.(lua|txt)$/i.test(file) && pathWithin(level, file)));
  }

  /** In a folder the extension decides, except that plain `.txt` is whatever `--lang` says. */
  private languageInFolder(file: string): LanguageEntry | undefined {
    return (/\.txt$/i.test(file) ? this.settings.language : undefined) ?? entryOfPath(file);
  }

  private loaded(entry: LanguageEntry | undefined): Language | undefined {
    return entry && this.languages.get(entry);
  }
}

export async function openProjects(
  paths: readonly string[],
  flags: CommonFlags,
  options: ProjectOptions = {},
): Promise<Project[]> {
  const projects = new Map<string, Project>();
  const settingsByFolder = new Map<string, Settings>();
  for (const target of paths.map(targetAt)) {
    const settings = settingsByFolder.get(target.base) ?? (await settingsFor(target.base, flags));
    settingsByFolder.set(target.base, settings);
    const roots = settings.roots.length > 0 ? settings.roots : [target.base];
    const key = JSON.stringify([settings.configFile, roots]);
    const project = projects.get(key) ?? new Project(roots, settings, await exclusions(settings), options);
    projects.set(key, project);
    project.targets.push(target);
  }
  for (const project of projects.values()) await project.loadLanguages(options.incremental ?? false);
  return [...projects.values()];
}

export async function openProject(path: string, flags: CommonFlags, options?: ProjectOptions): Promise<Project> {
  const [project] = await openProjects([path], flags, options);
  if (!project) throw new Error("One path makes one project");
  return project;
}

export function noScriptsIn(paths: readonly string[]): UsageError {
  const known = EXTENSIONS.join(", ");
  return new UsageError(`there are no scripts in ${paths.join(", ")}; scripts end in ${known}`);
}
