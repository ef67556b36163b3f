import { basename } from "node:path";
import type { Language } from "../../compiler/core/language.js";
import type { ProgramOptions } from "../../compiler/core/program.js";
import type { SourceFile } from "../../compiler/core/source.js";
import { languageNamed, languageOfPath } from "../../compiler/languages.js";
import type { Project } from "../../lsp/disk.js";
import { DEFAULT_MAX_FILE_SIZE, pathWithin } from "../io/files.js";
import { FileHost } from "../project/file-host.js";
import type { Settings } from "../project/settings.js";
import type { PathFilter } from "../project/walk.js";

export interface Setup {
  readonly settings: Settings;
  readonly problem: string | undefined;
  /** Where imports start if the settings do not say. */
  readonly base: string;
  /** Whether it lies in the game's own folder of scripts. */
  readonly isInGameFolder: boolean;
}

export class EditorProject implements Project {
  readonly roots: readonly string[];
  readonly host: FileHost;
  readonly options: ProgramOptions;
  readonly maxFileSize: number;
  readonly problem: string | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly isExcluded: PathFilter,
  ) {
    const { roots, libraries, limits } = setup.settings;
    this.roots = roots.length > 0 ? roots : [setup.base];
    this.maxFileSize = limits.fileSize ?? DEFAULT_MAX_FILE_SIZE;
    this.host = new FileHost(this.roots, this.maxFileSize);
    this.options = { host: this.host, libraries, maxNesting: limits.nesting, maxTokens: limits.tokens };
    this.problem = setup.problem;
  }

  open(file: string): SourceFile | undefined {
    return this.host.open(file, this.setup.base);
  }

  fileOf(source: SourceFile): string {
    return this.host.fileOf(source);
  }

  pathOf(file: string): string {
    return [...this.roots, this.setup.base].map((root) => pathWithin(root, file)).find(Boolean) ?? basename(file);
  }

  languageOf(file: string): Language | undefined {
    if (this.isExcluded(file)) return undefined;
    const { language } = this.setup.settings;
    return isText(file) && language ? languageNamed(language.name) : languageOfPath(file);
  }

  claim(file: string): Language | undefined {
    const { settings, isInGameFolder } = this.setup;
    return !isText(file) || settings.language || isInGameFolder ? this.languageOf(file) : undefined;
  }
}

function isText(file: string): boolean {
  return /\.txt$/i.test(file);
}
