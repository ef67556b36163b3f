import type { Language } from "../compiler/core/language.js";
import type { ProgramOptions } from "../compiler/core/program.js";
import type { SourceFile } from "../compiler/core/source.js";

/** Files that share their roots and settings. A `file` is always an absolute path. */
export interface Project {
  readonly options: ProgramOptions;
  readonly roots: readonly string[];
  readonly maxFileSize: number;
  /** Why its settings could not be read. It then has the default ones. */
  readonly problem: string | undefined;
  /** The same object until the file changes. */
  open(file: string): SourceFile | undefined;
  fileOf(source: SourceFile): string;
  /** A file's place under the roots. */
  pathOf(file: string): string;
  /** The language that `ssc check` would take a file in a folder for. To it, any `.txt` file is a script. */
  languageOf(file: string): Language | undefined;
  /** The same, but a `.txt` file is a script only where its folder or its settings say so. */
  claim(file: string): Language | undefined;
}

/** All that the server knows of files and `ssc.toml`. */
export interface Disk {
  /** The files whose changes matter. */
  readonly glob: string;
  setFolders(folders: readonly string[]): void;
  /** A document that was never saved has no file, and belongs with the first folder. */
  projectOf(file: string | undefined): Promise<Project>;
  /** The files that may be scripts, in the editor's folders and under these roots. */
  files(roots: readonly string[]): string[];
  /** Drops what is known of some paths, or of everything. */
  forget(paths?: readonly string[]): void;
}
