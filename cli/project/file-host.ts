import { readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { SourceHost } from "../../compiler/core/program.js";
import { SourceFile } from "../../compiler/core/source.js";
import { UsageError } from "../errors.js";
import { orNothing, pathWithin, readText, shownPath } from "../io/files.js";

/** Scripts on disk. An import matches in any case, as in the games, and never leads out of the roots. */
export class FileHost implements SourceHost {
  /** An editor's unsaved texts, by absolute path. Each is read in place of its file. */
  overlays: ReadonlyMap<string, string> = new Map();
  private readonly sources = new Map<string, SourceFile | UsageError>();
  private readonly files = new WeakMap<SourceFile, string>();
  private readonly listings = new Map<string, ReadonlyMap<string, readonly string[]>>();
  private readonly lists = new Map<string, readonly string[]>();
  private readonly located = new Map<string, string | undefined>();
  private readonly imported = new Set<string>();
  private readonly realRoots: readonly string[];
  private hasFailed = false;

  constructor(
    readonly roots: readonly string[],
    private readonly maxFileSize?: number,
  ) {
    this.realRoots = roots.map((root) => orNothing(() => realpathSync.native(root)) ?? root);
  }

  /** Why each file that was asked for could not be read. */
  get problems(): string[] {
    return this.hasFailed
      ? [...this.sources.values()].filter((entry) => entry instanceof UsageError).map(({ message }) => message)
      : [];
  }

  /** The path of a file's script and module. Outside every root, it is as the file lies under `base`. */
  pathOf(file: string, base?: string): string {
    return [...this.roots, base].map((root) => root && pathWithin(root, file)).find(Boolean) ?? basename(file);
  }

  /** Reads a file by its absolute path. */
  open(file: string, base?: string): SourceFile | undefined {
    let entry = this.sources.get(file);
    if (!entry) {
      const path = this.pathOf(file, base);
      try {
        entry = new SourceFile(path, this.overlays.get(file) ?? readText(file, this.maxFileSize), shownPath(file));
        this.files.set(entry, file);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        entry = error;
        this.hasFailed = true;
      }
      this.sources.set(file, entry);
    }
    return entry instanceof SourceFile ? entry : undefined;
  }

  /** The absolute path of a source that this host has read. */
  fileOf(source: SourceFile): string {
    return this.files.get(source) ?? source.displayPath;
  }

  find(path: string): SourceFile | undefined {
    if (!this.located.has(path)) {
      this.located.set(
        path,
        this.roots.map((root) => this.locate(root, path)).find((file) => file !== undefined && this.isScript(file)),
      );
    }
    const file = this.located.get(path);
    if (file === undefined) return undefined;
    this.imported.add(file);
    return this.open(file);
  }

  list(folder: string): readonly string[] {
    const names =
      this.lists.get(folder) ??
      this.roots.flatMap((root) => {
        const found = this.locate(root, folder);
        return found === undefined || !this.isInRoots(found) ? [] : [...this.listing(found).values()].flat();
      });
    this.lists.set(folder, names);
    return names;
  }

  /** Lets go of a file's text, unless a script has imported it. It is read again if it is asked for. */
  release(file: string): void {
    if (!this.imported.has(file) && this.sources.get(file) instanceof SourceFile) this.sources.delete(file);
  }

  /** Drops what is known of files that have changed, and of folders that have. */
  forget(changed: Iterable<string>): void {
    for (const path of changed) {
      const wasFile = this.sources.delete(path);
      if (wasFile && orNothing(() => statSync(path).isFile())) continue;
      for (const file of this.sources.keys()) if (pathWithin(path, file) !== undefined) this.sources.delete(file);
      this.listings.clear();
      this.lists.clear();
      this.located.clear();
    }
  }

  private isScript(file: string): boolean {
    return this.isInRoots(file) && orNothing(() => statSync(file).isFile()) === true;
  }

  /** Wherever its links lead. */
  private isInRoots(path: string): boolean {
    const real = orNothing(() => realpathSync.native(path));
    return real !== undefined && this.realRoots.some((root) => pathWithin(root, real) !== undefined);
  }

  private locate(root: string, path: string): string | undefined {
    let found = root;
    for (const step of path.split("/").filter(Boolean)) {
      const names = this.listing(found).get(step.normalize().toLowerCase());
      const name = names?.includes(step) ? step : names?.[0];
      if (name === undefined) return undefined;
      found = join(found, name);
    }
    return found;
  }

  /** A folder's names, by their lower case. */
  private listing(folder: string): ReadonlyMap<string, readonly string[]> {
    let listing = this.listings.get(folder);
    if (!listing) {
      const names = new Map<string, string[]>();
      for (const name of orNothing(() => readdirSync(folder).toSorted()) ?? []) {
        const key = name.normalize().toLowerCase();
        names.set(key, [...(names.get(key) ?? []), name]);
      }
      this.listings.set(folder, (listing = names));
    }
    return listing;
  }
}
