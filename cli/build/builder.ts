import { statSync } from "node:fs";
import { join } from "node:path";
import { emitDeclarations } from "../../compiler/core/declarations.js";
import { isError } from "../../compiler/core/diagnostics.js";
import { stemOf } from "../../compiler/core/paths.js";
import type { Unit } from "../../compiler/core/program.js";
import type { SourceFile } from "../../compiler/core/source.js";
import { orNothing, shownPath } from "../io/files.js";
import { heedSignals, holdingSignals } from "../io/interrupt.js";
import { Progress } from "../io/progress.js";
import { Report } from "../io/report.js";
import type { Entry, Project, ScriptFile } from "../project/project.js";
import { tuneForCompiling } from "../tuning.js";
import type { Bundled } from "./bundle.js";
import { ModuleWriter } from "./modules.js";
import { type BuildOptions, modulePathOf, writeModule } from "./output.js";
import { API_TYPES_FILE, readRuntimeFile, RUNTIME_FOLDER } from "./runtime-files.js";
import { SecondThread } from "./second-thread.js";
import type { Outcome, Request } from "./share.js";

export interface BuildResult {
  readonly report: Report;
  /** The scripts that were compiled this time, and the modules that were written. */
  compiled: number;
  written: number;
}

/** The work on one project. */
interface Job {
  readonly project: Project;
  /** The file that each output path is made from. */
  readonly claims: Map<string, string>;
  readonly result: BuildResult;
  readonly progress: Progress;
}

/** In bytes. A small build is over before the optimizer matters, and only a large one lets a second thread warm up. */
const SMALL_BUILD = 100_000;
const LARGE_BUILD = 1_000_000;
/** How long the work goes on before signals are heard. */
const PAUSE_MILLISECONDS = 100;

/** Builds projects into one folder. Built again, it redoes only what has changed. */
export class Builder {
  private readonly writer: ModuleWriter;
  private readonly done = new WeakSet<Unit>();
  private isFirst = true;
  private nextPause = Date.now() + PAUSE_MILLISECONDS;

  /** @param request Given where one project's modules are built once, so that a second thread may share the work. */
  constructor(
    private readonly projects: readonly Project[],
    private readonly options: BuildOptions,
    private readonly request?: Request,
  ) {
    this.writer = new ModuleWriter(options);
  }

  async build(): Promise<BuildResult> {
    const result: BuildResult = { report: new Report(), compiled: 0, written: 0 };
    const claims = new Map<string, string>();
    for (const project of this.projects) {
      const scripts = project.scripts((path) => path === this.options.outDir);
      // A rebuild is never shared, and is tuned already.
      const sizes = this.isFirst ? scripts.map(({ file }) => orNothing(() => statSync(file).size) ?? 0) : [];
      const size = sizes.reduce((sum, each) => sum + each, 0);
      const isShared = this.request && size >= LARGE_BUILD && SecondThread.canHelp(project, scripts);
      const second = isShared ? new SecondThread(scripts, sizes, this.request, this.options) : undefined;
      await project.load(scripts.map(({ language }) => language));
      if (!second && size >= SMALL_BUILD) tuneForCompiling(size, 1);
      const job: Job = { project, claims, result, progress: new Progress("Building", scripts.length) };
      const stop = async (): Promise<void> => {
        await second?.stop();
        job.progress.clear();
      };
      // A signal in the middle of a write would leave a draft behind.
      await holdingSignals(() => this.write(scripts, job, second).finally(stop), stop);
      for (const problem of project.host.problems) result.report.problems.add(problem);
    }
    this.isFirst = false;
    return result;
  }

  private write(scripts: readonly ScriptFile[], job: Job, second: SecondThread | undefined): Promise<void> {
    if (this.options.html) return this.writePages(job.project.entries(scripts), job);
    if (this.options.bundle) return this.writeBundles(job.project.entries(scripts), job);
    return this.writeModules(scripts, job, second);
  }

  private async writeModules(
    scripts: readonly ScriptFile[],
    job: Job,
    second: SecondThread | undefined,
  ): Promise<void> {
    // The other thread has done about as many.
    const outcomes = await second?.share(job.project, this.writer, () => this.advance(job, 2));
    const pending = new Map(scripts.map((script) => [script.file, script]));
    for (const [file, script] of pending) {
      const outcome = outcomes?.get(file);
      if (outcome) this.adopt(script, outcome, job);
      const imports = outcome?.imports ?? (await this.writeModule(script, job));
      // An import is in its importer's language.
      for (const imported of imports) if (!pending.has(imported)) pending.set(imported, { ...script, file: imported });
      if (!outcome) await this.advance(job);
    }
  }

  /** Gives the files that the script imports. */
  private async writeModule(script: ScriptFile, job: Job): Promise<readonly string[]> {
    const { project, result } = job;
    const entry = project.entryAt(script);
    if (!entry) return [];
    const unit = project.program.unit(...entry);
    const isWritable = this.claim(unit, job);
    if (this.note(unit, result) && isWritable) {
      await this.writer.write(unit.generate(), script.file);
      result.written++;
    }
    this.done.add(unit);
    return project.importsOf(unit);
  }

  /** Counts a script that was built in a share. */
  private adopt({ file, base }: ScriptFile, { findings }: Outcome, job: Job): void {
    job.result.report.add(findings);
    job.result.compiled++;
    if (findings.some(isError)) return;
    this.reserve(modulePathOf({ path: job.project.host.pathOf(file, base) }), file, job);
    job.result.written++;
  }

  private async advance({ progress }: Job, count = 1): Promise<void> {
    progress.advance(count);
    if (Date.now() < this.nextPause) return;
    await heedSignals();
    this.nextPause = Date.now() + PAUSE_MILLISECONDS;
  }

  private async writeBundles(entries: Entry[], job: Job): Promise<void> {
    const { project, result } = job;
    const { bundle } = await import("./bundle.js");
    const { outDir, minify } = this.options;
    const units = new Map(Array.from(project.units(entries), (unit) => [unit.analysis.source, unit]));
    const changed = new Set([...units].filter(([, unit]) => this.note(unit, result)).map(([source]) => source));
    const scripts = new Map<SourceFile, Bundled>();
    const scriptOf = (source: SourceFile): Bundled => {
      const generated = scripts.get(source)?.generated ?? units.get(source)?.generate();
      if (!generated) throw new Error(`${source.path} is imported but was not compiled`);
      const script = { file: project.host.fileOf(source), generated };
      scripts.set(source, script);
      return script;
    };
    for (const [source] of new Map(entries)) {
      const unit = units.get(source);
      const reached = new Set([source]);
      for (const part of reached)
        for (const imported of units.get(part)?.analysis.dependencies ?? []) reached.add(imported);
      if (unit && this.claim(unit, job) && [...reached].some((part) => changed.has(part))) {
        const text = await bundle(source, scriptOf, { minify, outfile: join(outDir, modulePathOf(source)) });
        writeModule(
          outDir,
          source,
          text,
          emitDeclarations(scriptOf(source).generated, { text: readRuntimeFile(API_TYPES_FILE) }),
        );
        result.written++;
      }
      await this.advance(job);
    }
    for (const unit of units.values()) this.done.add(unit);
  }

  private async writePages(entries: Entry[], job: Job): Promise<void> {
    const { project, result } = job;
    const { levelStem, writeLevelPage, writeScriptPage } = await import("./pages.js");
    // A page also holds images and a scenario, so each is made again whatever has changed.
    const units = [...project.units(entries)];
    for (const unit of units) this.note(unit, result);
    for (const entry of new Map(entries)) {
      const [main, ...imports] = project.units([entry]);
      const [page, file] = [`${stemOf(entry[0].path)}.html`, project.host.fileOf(entry[0])];
      const isSound = main && [main, ...imports].every(({ findings }) => !findings.some(isError));
      if (isSound && this.reserve(page, file, job)) {
        await writeScriptPage([main, ...imports], project, this.options);
        result.written++;
      }
      await this.advance(job);
    }
    for (const level of project.levels) {
      result.compiled++;
      if (this.reserve(`${levelStem(level, project)}.html`, level, job))
        result.written += Number(await writeLevelPage(level, project, this.options, result.report));
    }
  }

  /** Reports a unit, and says whether it is new. One that is not still shows its errors, since they still stand. */
  private note(unit: Unit, result: BuildResult): boolean {
    const isNew = !this.done.has(unit);
    result.report.add(isNew ? unit.findings : unit.findings.filter(isError));
    result.compiled += Number(isNew);
    return isNew;
  }

  /** Whether a script is to have a module: it has no errors, and no other has taken its place. */
  private claim({ analysis: { source }, findings }: Unit, job: Job): boolean {
    const {
      project,
      result: { report },
    } = job;
    if (findings.some(isError)) return false;
    const [path, file] = [modulePathOf(source), project.host.fileOf(source)];
    const isOwner = this.reserve(path, file, job);
    const inRuntime = !this.options.bundle && path.toLowerCase().startsWith(`${RUNTIME_FOLDER}/`);
    if (inRuntime)
      report.problems.add(`cannot build ${shownPath(file)}: the folder name ${RUNTIME_FOLDER} is kept for the runtime`);
    return isOwner && !inRuntime;
  }

  /** Whether `file` is the first to be built as `path`. */
  private reserve(path: string, file: string, { claims, result: { report } }: Job): boolean {
    const owner = claims.get(path) ?? file;
    claims.set(path, owner);
    if (owner !== file)
      report.problems.add(`${shownPath(owner)} and ${shownPath(file)} would both be built as ${path}`);
    return owner === file;
  }
}
