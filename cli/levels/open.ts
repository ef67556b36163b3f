import type { Finding } from "../../compiler/core/diagnostics.js";
import { SourceFile } from "../../compiler/core/source.js";
import { warpFactoryApi } from "../../compiler/libraries/warp-factory/index.js";
import { LevelError, type Problem } from "../../hosts/warp-factory/errors.js";
import { type OpenLevel, openLevel } from "../../hosts/warp-factory/index.js";
import { UsageError } from "../errors.js";
import { platform } from "../platforms/warp-factory.js";
import { runLimits, type Settings } from "../project/settings.js";
import type { Runnable } from "../run/runnable.js";
import { LEVEL_ENTRY } from "./detect.js";
import { LevelFolder } from "./folder.js";
import { watchdog } from "./watchdog.js";

/** A level for the command line. The project's roots are its library folders. */
export class DiskLevel {
  private readonly sources = new Map<string, SourceFile>();

  private constructor(
    readonly files: LevelFolder,
    readonly level: OpenLevel,
  ) {}

  static async open(
    folder: string,
    { roots, limits }: Settings,
    inline?: ReadonlyMap<string, string>,
  ): Promise<DiskLevel> {
    const files = new LevelFolder(folder, roots, limits.fileSize, inline);
    return new DiskLevel(files, await openLevel({ files, api: warpFactoryApi, memory: limits.memory, watchdog }));
  }

  /** Throws `UsageError` if the file cannot be read. */
  sourceOf(path: string): SourceFile {
    try {
      const source =
        this.sources.get(path) ?? new SourceFile(path, this.files.text(path) ?? "", this.files.displayPathOf(path));
      this.sources.set(path, source);
      return source;
    } catch (error) {
      throw error instanceof LevelError ? new UsageError(error.reason) : error;
    }
  }

  /** Lua gives lines but no columns, so a finding marks its whole line. */
  findingOf({ severity, code, message, file, line }: Problem): Finding {
    const source = this.sourceOf(file);
    const shown = Math.max(1, Math.min(line, source.lineStarts.length));
    const [offset, text] = [source.lineStarts[shown - 1] ?? 0, source.lineText(shown).trimEnd()];
    const start = offset + text.length - text.trimStart().length;
    return { severity, code, text: message, source, start, end: offset + text.length };
  }
}

export async function loadLevel(
  folder: string,
  settings: Settings,
  inline?: ReadonlyMap<string, string>,
): Promise<Runnable> {
  const disk = await DiskLevel.open(folder, settings, inline);
  disk.sourceOf(LEVEL_ENTRY);
  const limits = runLimits(settings);
  const findings = disk.level.checkSyntax([LEVEL_ENTRY], { limits }).map((problem) => disk.findingOf(problem));
  return {
    platform,
    findings,
    start: findings.length > 0 ? undefined : (options) => disk.level.start({ limits, ...options }),
    displayPathOf: (file) => disk.files.displayPathOf(file),
  };
}
