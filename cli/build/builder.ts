import { join } from "node:path";
import { emitDeclarations } from "../../compiler/core/declarations.js";
import { isError } from "../../compiler/core/diagnostics.js";
import { stemOf } from "../../compiler/core/paths.js";
import type { Unit } from "../../compiler/core/program.js";
import type { SourceFile } from "../../compiler/core/source.js";
import { shownPath } from "../io/files.js";
import { Progress } from "../io/progress.js";
import { Report } from "../io/report.js";
import type { Entry, Project } from "../project/project.js";
import type { Bundled } from "./bundle.js";
import { ModuleWriter } from "./modules.js";
import { type BuildOptions, modulePathOf, writeModule } from "./output.js";
import { API_TYPES_FILE, readRuntimeFile, RUNTIME_FOLDER } from "./runtime-files.js";
import { SecondThread } from "./second-thread.js";
import type { Request } from "./share.js";

export interface BuildResult {
  readonly report: Report;
  /** The scripts that were compiled this time, and the modules that were written. */
  compiled: number;
  written: number;
}

/** Builds projects into one folder. Built again, it redoes only what has changed. */
export class Builder {
  private readonly writer: ModuleWriter;
  private readonly done = new WeakSet<Unit>();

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
      const entries = project.entries((path) => path === this.options.outDir);
      const second = this.request && SecondThread.ifWorthwhile(project, entries, this.request, this.options);

      const progress = new Progress("Building", entries.length);
      try {
        if (this.options.html) await this.writePages(project, entries, claims, result, progress);
        else if (this.options.bundle) await this.writeBundles(project, entries, claims, result, progress);
        else await this.writeModules(project, entries, claims, result, progress, second);
      } finally {
        await second?.stop();
        progress.clear();
      }
      for (const problem of project.host.problems) result.report.problems.add(problem);
    }
    return result;
  }

  private async writeModules(
    project: Project,
    entries: Entry[],
    claims: Map<string, string>,
    result: BuildResult,
    progress: Progress,
    second?: SecondThread,
  ): Promise<void> {
    const pending = new Map(entries);
    for (const [source, language] of pending) {
      const file = project.host.fileOf(source);
      const warnings = await second?.outcomeOf(source);
      progress.advance();
      if (warnings) {
        this.reserve(modulePathOf(source), file, claims, result.report);
        result.report.add(warnings);
        result.compiled++;
        result.written++;
        continue;
      }
      const unit = project.program.unit(source, language);
      for (const imported of unit.analysis.dependencies) if (!pending.has(imported)) pending.set(imported, language);
      const isWritable = this.claim(unit, project, claims, result.report);
      if (this.note(unit, result) && isWritable) {
        await this.writer.write(unit.generate(), file);
        result.written++;
      }
      this.done.add(unit);
    }
  }

  private async writeBundles(
    project: Project,
    entries: Entry[],
    claims: Map<string, string>,
    result: BuildResult,
    progress: Progress,
  ): Promise<void> {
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
      if (unit && this.claim(unit, project, claims, result.report) && [...reached].some((part) => changed.has(part))) {
        const text = await bundle(source, scriptOf, { minify, outfile: join(outDir, modulePathOf(source)) });
        writeModule(
          outDir,
          source,
          text,
          emitDeclarations(scriptOf(source).generated, { text: readRuntimeFile(API_TYPES_FILE) }),
        );
        result.written++;
      }
      progress.advance();
    }
    for (const unit of units.values()) this.done.add(unit);
  }

  private async writePages(
    project: Project,
    entries: Entry[],
    claims: Map<string, string>,
    result: BuildResult,
    progress: Progress,
  ): Promise<void> {
    const { levelStem, writeLevelPage, writeScriptPage } = await import("./pages.js");
    // A page also holds images and a scenario, so each is made again whatever has changed.
    const units = [...project.units(entries)];
    for (const unit of units) this.note(unit, result);
    for (const entry of new Map(entries)) {
      const [main, ...imports] = project.units([entry]);
      const [page, file] = [`${stemOf(entry[0].path)}.html`, project.host.fileOf(entry[0])];
      const isSound = main && [main, ...imports].every(({ findings }) => !findings.some(isError));
      if (isSound && this.reserve(page, file, claims, result.report)) {
        await writeScriptPage([main, ...imports], project, this.options);
        result.written++;
      }
      progress.advance();
    }
    for (const level of project.levels) {
      result.compiled++;
      if (this.reserve(`${levelStem(level, project)}.html`, level, claims, result.report))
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
  private claim(
    { analysis: { source }, findings }: Unit,
    project: Project,
    claims: Map<string, string>,
    report: Report,
  ): boolean {
    if (findings.some(isError)) return false;
    const [path, file] = [modulePathOf(source), project.host.fileOf(source)];
    const isOwner = this.reserve(path, file, claims, report);
    const inRuntime = !this.options.bundle && path.toLowerCase().startsWith(`${RUNTIME_FOLDER}/`);
    if (inRuntime)
      report.problems.add(`cannot build ${shownPath(file)}: the folder name ${RUNTIME_FOLDER} is kept for the runtime`);
    return isOwner && !inRuntime;
  }

  /** Whether `file` is the first to be built as `path`. */
  private reserve(path: string, file: string, claims: Map<string, string>, report: Report): boolean {
    const owner = claims.get(path) ?? file;
    claims.set(path, owner);
    if (owner !== file)
      report.problems.add(`${shownPath(owner)} and ${shownPath(file)} would both be built as ${path}`);
    return owner === file;
  }
}
