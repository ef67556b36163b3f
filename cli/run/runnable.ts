import { existsSync } from "node:fs";
import { join } from "node:path";
import { catalog } from "../../compiler/catalog.js";
import { type Finding, isError, toDiagnostic } from "../../compiler/core/diagnostics.js";
import type { Unit } from "../../compiler/core/program.js";
import type { ErrorEntry, Script, StartOptions } from "../../runtime/core/api.js";
import { UsageError } from "../errors.js";
import { shownPath } from "../io/files.js";
import { levelAt } from "../levels/detect.js";
import type { Entry, Project } from "../project/project.js";
import { scriptLimits } from "../project/settings.js";
import { link } from "./link.js";
import { type Platform, platformOf } from "./platform.js";

/** A script and its imports, compiled and ready to start. */
export interface Runnable {
  readonly platform: Platform;
  readonly findings: readonly Finding[];
  /** Missing if errors keep it from running. */
  readonly start: ((options: StartOptions) => Script) | undefined;
  /** The path to show for a file that the trace names. */
  displayPathOf(file: string): string;
}

/** The first unit is the entry. */
export async function runnableOf(units: readonly Unit[], limits: StartOptions["limits"]): Promise<Runnable> {
  const language = units[0]?.language;
  if (!language) throw new Error("There is no script to run");
  const findings = units.flatMap((unit) => unit.findings);
  const isRefused = !language.runsDespiteErrors && findings.some(isError);
  const [module] = isRefused ? [] : await link(units.map((unit) => unit.generate()));
  const shown = new Map(units.map(({ analysis: { source } }) => [source.path, source.displayPath]));
  return {
    platform: await platformOf(language.name),
    findings,
    start: module && ((options) => module.start({ limits, ...options })),
    displayPathOf: (file) => shown.get(file) ?? file,
  };
}

async function entryOfFolder(folder: string, project: Project): Promise<Entry[]> {
  const language = catalog.find(
    ({ folderEntry }) => folderEntry !== undefined && existsSync(join(folder, folderEntry)),
  );
  if (!language?.folderEntry) throw new UsageError(`${shownPath(folder)} is a folder; name the script in it to run`);
  const source = project.host.open(join(folder, language.folderEntry), folder);
  return source ? [[source, await language.load()]] : [];
}

/** Compiles the one target of a project that was opened as `tolerant`. */
export async function loadRunnable(project: Project): Promise<Runnable> {
  const level = project.targets.map(levelAt).find(Boolean);
  if (level !== undefined) return (await import("../levels/open.js")).loadLevel(level, project.settings);
  const folder = project.targets.find(({ isFolder }) => isFolder);
  const units = [...project.units(folder && (await entryOfFolder(folder.path, project)))];
  const [problem] = project.host.problems;
  if (problem !== undefined) throw new UsageError(problem);
  return runnableOf(units, scriptLimits(project.settings));
}

export function compileErrorOf(finding: Finding): ErrorEntry {
  const { message, line } = toDiagnostic(finding);
  return { tick: 0, type: "error", phase: "compile", message, file: finding.source.path, line };
}

export function compileErrorsOf({ findings }: Runnable, most = Infinity): ErrorEntry[] {
  return findings.filter(isError).slice(0, most).map(compileErrorOf);
}
