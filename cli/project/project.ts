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

/** A script that has been found, and not yet read. `base` is that of its target. */
export interface ScriptFile {
  readonly file: string;
  readonly base: string;
  readonly language: LanguageEntry;
}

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
  /** The folders of the Warp Factory levels that `scripts` has come across. */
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
      maxTokens: settings.limits.tokens,
      ...options,
    });
  }

  /** Loads the languages that the targets are in. A project that follows changes may come to need any. */
  async loadLanguages(all: boolean): Promise<void> {
    const needed: readonly (LanguageEntry | undefined)[] = all
      ? catalog
      : this.targets.flatMap(({ path, isFolder }) =>
          isFolder
            ? Array.from(filesUnder(path, this.isExcluded), (file) => this.languageInFolder(file))
            : (this.settings.language ?? entryOfPath(path)),
        );
    await this.load(needed.filter((language) => language !== undefined));
  }

  async load(languages: readonly LanguageEntry[]): Promise<void> {
    for (const entry of new Set(languages)) this.languages.set(entry, await entry.load());
  }

  /** The language of a file that the user named, whatever its extension if `--lang` was given. */
  languageOf(file: string): Language {
    return this.loaded(this.languageOfNamed(file));
  }

  /** The scripts that the targets name or hold. */
  scripts(isSkipped: PathFilter = () => false): ScriptFile[] {
    return this.targets.flatMap(({ path, isFolder, base }) => {
      const files = isFolder ? filesUnder(path, (found) => isSkipped(found) || this.isExcluded(found)) : [path];
      return this.withoutLevels(files, isFolder).flatMap((file) => {
        const language = isFolder ? this.languageInFolder(file) : this.languageOfNamed(file);
        return language ? [{ file, base, language }] : [];
      });
    });
  }

  /** Reads a script. One that cannot be read is among the host's problems. */
  entryAt({ file, base, language }: ScriptFile): Entry | undefined {
    const source = this.host.open(file, base);
    return source && [source, this.loaded(language)];
  }

  entries(scripts: readonly ScriptFile[] = this.scripts()): Entry[] {
    return scripts.map((script) => this.entryAt(script)).filter((entry) => entry !== undefined);
  }

  /** The files that a unit imports. */
  importsOf({ analysis }: Unit): string[] {
    return analysis.dependencies.map((source) => this.host.fileOf(source));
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
    if (levels.length === 0) return files;
    for (const level of levels) this.levels.add(level);
    return files.filter((file) => !levels.some((level) => /\.(lua|txt)$/i.test(file) && pathWithin(level, file)));
  }

  /** In a folder the extension decides, except that plain `.txt` is whatever `--lang` says. */
  private languageInFolder(file: string): LanguageEntry | undefined {
    return (/\.txt$/i.test(file) ? this.settings.language : undefined) ?? entryOfPath(file);
  }

  private languageOfNamed(file: string): LanguageEntry {
    const language = this.settings.language ?? entryOfPath(file);
    if (language) return language;
    if (/\.lua$/i.test(file))
      throw new UsageError(`${shownPath(file)} is in no level: no folder above it has ${LEVEL_ENTRY}`);
    const known = EXTENSIONS.join(", ");
    throw new UsageError(`cannot tell the language of ${shownPath(file)}: use --lang, or one of ${known}`);
  }

  private loaded(entry: LanguageEntry): Language {
    const language = this.languages.get(entry);
    if (!language) throw new Error(`The language ${entry.name} has not been loaded`);
    return language;
  }
}

/** Sorts paths into projects, and loads no language. */
export async function projectsAt(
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
  return [...projects.values()];
}

export async function openProjects(
  paths: readonly string[],
  flags: CommonFlags,
  options?: ProjectOptions,
): Promise<Project[]> {
  const projects = await projectsAt(paths, flags, options);
  for (const project of projects) await project.loadLanguages(options?.incremental ?? false);
  return projects;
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
