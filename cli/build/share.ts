// What the two threads of a large build agree on, and the work that each does.
import type { Worker } from "node:worker_threads";
import { type Finding, isError } from "../../compiler/core/diagnostics.js";
import type { GeneratedCode } from "../../compiler/core/language.js";
import type { SourceFile } from "../../compiler/core/source.js";
import type { Project, ScriptFile } from "../project/project.js";
import type { CommonFlags } from "../project/settings.js";
import { holdYoungGeneration, tuneForCompiling } from "../tuning.js";
import type { ModuleWriter } from "./modules.js";
import type { BuildOptions } from "./output.js";

/** How many small scripts each thread starts with. */
export const WARM_UP = 4;
const LONGEST_WAIT_MILLISECONDS = 100;

/** What the user asked for, from which another thread can open the same project. */
export interface Request {
  readonly paths: readonly string[];
  readonly flags: CommonFlags;
  /** One that has been started already. */
  readonly thread?: Worker;
}

export interface Share extends Omit<Request, "thread"> {
  readonly options: BuildOptions;
  /** With the name of each one's language. */
  readonly scripts: readonly (Omit<ScriptFile, "language"> & { readonly language: string })[];
  /** Of them all, in bytes. */
  readonly size: number;
  /** The indexes of the scripts, in the order in which this thread asks for them. */
  readonly order: readonly number[];
  /** One shared cell for each script. */
  readonly taken: Int32Array;
  /** A shared count of the threads that have loaded their code. */
  readonly loaded: Int32Array;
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

// A local variable keeps its value from the collector until its function ends, so each step has a function of its own.

function compile(project: Project, script: ScriptFile): { outcome: Outcome; code?: GeneratedCode } | undefined {
  const entry = project.entryAt(script);
  const unit = entry && project.program.unit(...entry);
  if (!unit || project.host.problems.length > 0) return undefined;
  const { findings } = unit;
  const outcome = { findings, imports: project.importsOf(unit) };
  return findings.some(isError) ? { outcome } : { outcome, code: unit.generate() };
}

async function buildScript(project: Project, script: ScriptFile, writer: ModuleWriter): Promise<Outcome | undefined> {
  const compiled = compile(project, script);
  if (compiled?.code) await writer.write(compiled.code, script.file);
  project.host.release(script.file);
  return compiled?.outcome;
}

/**
 * Builds each script that the other thread has not taken. It stops at the first file that it cannot read.
 * The languages must have been loaded.
 */
export async function* buildShare(
  project: Project,
  scripts: readonly ScriptFile[],
  { order, taken, loaded, size }: Share,
  writer: ModuleWriter,
): AsyncGenerator<readonly [file: string, Outcome]> {
  // Tuning voids the code caches, so it falls to the thread that loads last.
  if (Atomics.add(loaded, 0, 1) === 1) {
    tuneForCompiling(size, 2);
    Atomics.notify(loaded, 0);
  }
  for (const index of order) {
    // Real work before then would set the optimizer going, on the core that the other thread needs.
    if (index === order[WARM_UP]) Atomics.wait(loaded, 0, 1, LONGEST_WAIT_MILLISECONDS);
    const script = take(taken, index) ? scripts[index] : undefined;
    if (!script) continue;
    holdYoungGeneration();
    const outcome = await buildScript(project, script, writer);
    if (!outcome) return;
    yield [script.file, outcome];
  }
}
