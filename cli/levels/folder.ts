import { readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { LevelError } from "../../hosts/warp-factory/errors.js";
import type { LevelFiles } from "../../hosts/warp-factory/sources.js";
import { UsageError } from "../errors.js";
import { attempt, errorCode, pathWithin, readText, shownPath } from "../io/files.js";

const LARGEST_IMAGE = 64 * 2 ** 20;

/** A level on disk, laid over its library folders. No link leads out of them. */
export class LevelFolder implements LevelFiles {
  private readonly folders: readonly string[];
  private readonly realFolders: readonly string[];

  /** `inline` holds texts that come before any file, as a test case's do. */
  constructor(
    readonly path: string,
    libraries: readonly string[],
    private readonly maxFileSize?: number,
    private readonly inline: ReadonlyMap<string, string> = new Map(),
  ) {
    this.folders = [path, ...libraries];
    this.realFolders = this.folders.map((folder) => attempt("read", folder, () => realpathSync.native(folder)));
  }

  text(path: string): string | undefined {
    return this.inline.get(path) ?? this.read(path, (file) => readText(file, this.maxFileSize));
  }

  bytes(path: string): Uint8Array | undefined {
    return this.read(path, (file) => {
      if (statSync(file).size > LARGEST_IMAGE) throw new UsageError(`${shownPath(file)} is too large for an image`);
      return attempt("read", file, () => readFileSync(file));
    });
  }

  /** The path to show for a file that the trace names. */
  displayPathOf(path: string): string {
    const file = this.inline.has(path) ? undefined : this.locate(path);
    return file === undefined ? path : shownPath(file.path);
  }

  private locate(path: string): { path: string; real: string } | undefined {
    for (const file of this.folders.map((folder) => join(folder, path))) {
      try {
        const real = realpathSync.native(file);
        if (statSync(real).isFile()) return { path: file, real };
      } catch (error) {
        // What cannot be reached is simply not found.
        if (errorCode(error) === undefined) throw error;
      }
    }
    return undefined;
  }

  private read<Content>(path: string, reader: (file: string) => Content): Content | undefined {
    const file = this.locate(path);
    if (!file) return undefined;
    if (this.realFolders.every((folder) => pathWithin(folder, file.real) === undefined))
      throw new LevelError("bad-file", `\`${path}\` leads outside the level and library folders`);
    try {
      return reader(file.path);
    } catch (error) {
      throw error instanceof UsageError ? new LevelError("bad-file", error.message) : error;
    }
  }
}
