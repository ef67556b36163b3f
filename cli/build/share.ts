// What the two threads of a large build agree on, and the work that each does.
import { type Finding, isError } from "../../compiler/core/diagnostics.js";
import type { SourceFile } from "../../compiler/core/source.js";
import type { Project, ScriptFile } from "../project/project.js";
import type { CommonFlags } from "../project/settings.js";
import type { ModuleWriter } from "./modules.js";
import type { BuildOptions } from "./output.js";

/** What the user asked for, from which another thread can open the same project. */
export interface Request {
  readonly paths: readonly string[];
  readonly flags: CommonFlags;
}

export interface Share extends Request {
  readonly options: BuildOptions;
  /** With the name of each one's language. */
  readonly scripts: readonly (Omit<ScriptFile, "language"> & { readonly language: string })[];
  /** Of them all, in bytes. */
  readonly size: number;
  /** The indexes of the scripts, in the order in which this thread asks for them. */
  readonly order: readonly number[];
  /** One shared cell for each script. */
  readonly taken: Int32Array;
}

/** What came of compiling one script. Unless it has errors, its module has been written. */
export interface Outcome<Source = SourceFile> {
  readonly findings: readonly (Omit<Finding, "source"> & { readonly source: Source })[];
  /** The files that it imports. */
  readonly imports: readonly string[];
}

/** Whether the caller is the first to ask for this script. */
export function take(taken: Int32Array, index: number): boolean {
  return Atomics.exchange(taken, index, 1) === 0;
}

/** Builds each script that the other thread has not taken. It stops at the first file that it cannot read. */
export async function* buildShare(
  project: Project,
  scripts: readonly ScriptFile[],
  { order, taken }: Pick<Share, "order" | "taken">,
  writer: ModuleWriter,
): AsyncGenerator<readonly [file: string, Outcome]> {
  for (const index of order) {
    const script = take(taken, index) ? scripts[index] : undefined;
    if (!script) continue;
    const entry = project.entryAt(script);
    const unit = entry && project.program.unit(...entry);
    if (!unit || project.host.problems.length > 0) return;
    if (!unit.findings.some(isError)) await writer.write(unit.generate(), script.file);
    yield [script.file, { findings: unit.findings, imports: project.importsOf(unit) }];
  }
}
