import { EventEmitter } from "node:events";
import { resolve } from "node:path";
import { type Finding, isError, toDiagnostic } from "../../compiler/core/diagnostics.js";
import { excerptOf } from "../../hosts/preview/excerpt.js";
import { imageTypeOf } from "../../hosts/preview/image-types.js";
import type { Problem, Status } from "../../hosts/preview/protocol.js";
import { UsageError } from "../errors.js";
import { levelAt } from "../levels/detect.js";
import { openProject, type Project } from "../project/project.js";
import type { CommonFlags } from "../project/settings.js";
import { digestOf } from "./document.js";
import { foldersOf } from "./images.js";
import { type Compiled, compileScript } from "./script.js";
import type { PlayOptions } from "./setup.js";

const MOST_PROBLEMS = 200;

function problemOf(finding: Finding): Problem {
  const { file, line, column, severity, code, message } = toDiagnostic(finding);
  const excerpt = excerptOf(finding.source.lineText(line), column - 1, finding.end - finding.start);
  return { severity, code, message, place: `${file}:${line}:${column}`, excerpt };
}

/** A script as its files change: its problems now, and the last version that was fit to run. */
export class LiveScript extends EventEmitter<{ change: [] }> {
  status: Status = { isStale: false, problems: [] };
  /** The playable, as JSON. */
  playable: string | undefined;
  /** Where its images may come from. */
  folders: readonly string[] = [];
  private readonly overlays = new Map<string, string>();
  private hasBeenSound = false;
  private imageChanges = 0;
  private pending = Promise.resolve();
  private isQueued = false;

  constructor(
    private readonly path: string,
    private readonly flags: CommonFlags & PlayOptions,
  ) {
    super();
    this.setMaxListeners(0);
  }

  /** The files and folders whose changes matter. */
  async watchedPaths(): Promise<string[]> {
    const project = await this.open();
    const level = project.targets.map(levelAt).find(Boolean);
    const scenario = this.flags.scenario && resolve(this.flags.scenario);
    return [level, ...foldersOf(project), project.settings.configFile, scenario].flatMap((path) => path ?? []);
  }

  /** The first load, in which wrong usage is the command's failure and not the page's. */
  load(): Promise<void> {
    return (this.pending = this.pending.then(() => this.compile()));
  }

  /** Puts an editor's unsaved text in place of a file, or takes it away again. */
  overlay(file: string, text: string | undefined): Promise<void> {
    if (text === undefined) this.overlays.delete(file);
    else this.overlays.set(file, text);
    return this.reload();
  }

  /** Changes that come during a compilation share the next one. */
  reload(changed: Iterable<string> = []): Promise<void> {
    if ([...changed].some(imageTypeOf)) this.imageChanges++;
    if (this.isQueued) return this.pending;
    this.isQueued = true;
    return (this.pending = this.pending.then(async () => {
      this.isQueued = false;
      try {
        await this.compile();
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        this.announce(this.status.version, true, [{ severity: "error", message: error.message }]);
      }
    }));
  }

  private open(): Promise<Project> {
    return openProject(this.path, this.flags, { tolerant: true });
  }

  private async compile(): Promise<void> {
    const project = await this.open();
    const options = { ...this.flags, overlays: new Map(this.overlays) };
    const level = project.targets.map(levelAt).find(Boolean);
    project.host.overlays = options.overlays;
    this.folders = foldersOf(project);
    this.accept(
      level === undefined
        ? await compileScript(project, options)
        : await (await import("./level.js")).compileLevel(level, project.settings, options),
    );
  }

  /** A script that runs despite its errors is shown only until there has been a version without any. */
  private accept({ findings, playable }: Compiled): void {
    const errors = findings.filter(isError);
    const isTaken = playable !== undefined && (errors.length === 0 || !this.hasBeenSound);
    this.hasBeenSound ||= errors.length === 0;
    if (isTaken) this.playable = JSON.stringify(playable);
    const ordered = [...errors, ...findings.filter((finding) => !isError(finding))];
    const version = isTaken ? digestOf(`${this.imageChanges}${this.playable}`) : this.status.version;
    this.announce(version, !isTaken, ordered.slice(0, MOST_PROBLEMS).map(problemOf));
  }

  private announce(version: string | undefined, isBroken: boolean, problems: readonly Problem[]): void {
    this.status = { version, isStale: isBroken && version !== undefined, problems };
    this.emit("change");
  }
}
