import { basename, join } from "node:path";
import { type Finding, isError } from "../../compiler/core/diagnostics.js";
import type { Unit } from "../../compiler/core/program.js";
import type { SourceFile } from "../../compiler/core/source.js";
import type { Playable } from "../../hosts/preview/protocol.js";
import { bundle, type Bundled } from "../build/bundle.js";
import { UsageError } from "../errors.js";
import { shownPath } from "../io/files.js";
import type { Entry, Project } from "../project/project.js";
import { browserFile } from "./document.js";
import { describePlay, type PlayOptions } from "./setup.js";

export interface Compiled {
  readonly findings: readonly Finding[];
  /** Missing if errors keep it from running. */
  readonly playable: Playable | undefined;
}

/** A longer file, such as a whole project, is not sent to the page just to quote its lines. */
const LONGEST_QUOTED_SOURCE = 500_000;

export function sourcesOf(files: readonly SourceFile[]): Playable["sources"] {
  return files.map(({ path, displayPath, text }) => [
    path,
    { shownPath: displayPath, text: text.length > LONGEST_QUOTED_SOURCE ? undefined : text },
  ]);
}

/** The first unit is the entry, and the others are all that it imports. */
export async function playableOf(
  units: readonly [Unit, ...Unit[]],
  project: Project,
  options: PlayOptions & { readonly minify: boolean },
): Promise<Playable> {
  const [{ analysis, language }] = units;
  const scripts = new Map<SourceFile, Bundled>(
    units.map((unit) => [
      unit.analysis.source,
      { file: project.host.fileOf(unit.analysis.source), generated: unit.generate() },
    ]),
  );
  const scriptOf = (source: SourceFile): Bundled => {
    const script = scripts.get(source);
    if (!script) throw new Error(`${source.path} is imported but was not compiled`);
    return script;
  };
  const { minify } = options;
  const { code } = await bundle(analysis.source, scriptOf, {
    minify,
    format: "iife",
    globalName: "sscScript",
    outfile: "script.js",
  });
  return {
    ...(await describePlay(language.name, project.settings, options)),
    code: `"use strict";\n${code}\n${browserFile("script.js")}`,
    sources: sourcesOf([...scripts.keys()]),
  };
}

/** A folder stands for its language's main file, or for its only script. */
function entryOf(project: Project): Entry | undefined {
  const entries = project.entries();
  const folder = project.targets.find(({ isFolder }) => isFolder)?.path;
  if (folder === undefined || entries.length === 1) return entries[0];
  const main = entries.find(
    ([source, { folderEntry }]) => folderEntry && project.host.fileOf(source) === join(folder, folderEntry),
  );
  if (main) return main;
  const names = [...entries.map(([source]) => source.path), ...Array.from(project.levels, (level) => basename(level))];
  const choice = names.length === 0 ? "it holds no script" : `name one of its scripts, such as ${names[0]}`;
  throw new UsageError(`${shownPath(folder)} is a folder; ${choice}`);
}

/** Compiles the one target of a project that was opened as `tolerant`. */
export async function compileScript(project: Project, options: PlayOptions): Promise<Compiled> {
  const entry = entryOf(project);
  const [first, ...others] = entry ? project.units([entry]) : [];
  const [problem] = project.host.problems;
  if (!first || problem !== undefined) throw new UsageError(problem);
  const findings = [first, ...others].flatMap((unit) => unit.findings);
  const runs = first.language.runsDespiteErrors || !findings.some(isError);
  return {
    findings,
    playable: runs ? await playableOf([first, ...others], project, { ...options, minify: false }) : undefined,
  };
}
