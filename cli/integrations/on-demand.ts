import { basename } from "node:path";
import { type Finding, isError } from "../../compiler/core/diagnostics.js";
import { emitModule } from "../../compiler/core/module.js";
import { pathToUrl } from "../../compiler/core/paths.js";
import { withInlineMap } from "../build/output.js";
import { runtimePath } from "../build/runtime-files.js";
import { UsageError } from "../errors.js";
import { openProject } from "../project/project.js";
import type { CommonFlags } from "../project/settings.js";

/** The query that tells an imported script which entry it came from, and so where its own imports start. */
export const ENTRY_QUERY = "ssc-entry";

export interface OnDemandModule {
  readonly findings: readonly Finding[];
  /** With its source map inline; missing if the script has errors. */
  readonly code: string | undefined;
  /** The files whose change calls for compiling it again. */
  readonly files: readonly string[];
}

/** Compiles one script for a bundler or a loader. `specifierOf` turns an absolute path into what that tool imports. */
export async function compileOnDemand(
  file: string,
  entry: string,
  flags: CommonFlags,
  specifierOf: (path: string) => string,
): Promise<OnDemandModule> {
  const project = await openProject(entry, flags);
  const { host } = project;
  const source = host.open(file);
  const unit = source && project.program.unit(source, project.languageOf(entry));
  if (!unit || host.problems.length > 0) throw new UsageError(host.problems.join("; "));
  const { findings, analysis } = unit;
  const files = [file, ...analysis.dependencies.map((imported) => host.fileOf(imported))];
  if (findings.some(isError)) return { findings, code: undefined, files };
  const text = emitModule(unit.generate(), {
    runtime: (library) => specifierOf(runtimePath(`${library}.mjs`)),
    script: (imported) => `${specifierOf(host.fileOf(imported))}?${ENTRY_QUERY}=${encodeURIComponent(entry)}`,
    source: pathToUrl(basename(file)),
  });
  return { findings, code: withInlineMap(text), files };
}
