import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { stemOf } from "../../compiler/core/paths.js";
import { SourceFile } from "../../compiler/core/source.js";
import { packagePath } from "../package-root.js";
import type { Project, ScriptFile } from "../project/project.js";
import type { BuildOptions } from "./output.js";
import { RUNTIME_FOLDER } from "./runtime-files.js";
import { type Outcome, type Outcomes, type Request, type Share, take } from "./share.js";

/** Who gets a contested path depends on the order of the scripts, which only one thread can keep. */
function haveOwnPaths({ host }: Project, scripts: readonly ScriptFile[]): boolean {
  const stems = new Set(scripts.map(({ file, base }) => stemOf(host.pathOf(file, base)).toLowerCase()));
  return stems.size === scripts.length && ![...stems].some((stem) => stem.startsWith(`${RUNTIME_FOLDER}/`));
}

/**
 * Builds a large project from its far end. It only saves time: whatever it has not seen to, for any reason,
 * the main thread builds and reports as if alone.
 */
export class SecondThread {
  private readonly indexes: ReadonlyMap<string, number>;
  private readonly taken: Int32Array;
  private readonly outcomes: Promise<Outcomes | undefined>;

  static ifPossible(
    project: Project,
    scripts: readonly ScriptFile[],
    request: Request,
    options: BuildOptions,
  ): SecondThread | undefined {
    const isPossible = scripts.length > 1 && availableParallelism() > 1 && haveOwnPaths(project, scripts);
    return isPossible ? new SecondThread(scripts, request, options) : undefined;
  }

  private constructor(scripts: readonly ScriptFile[], request: Request, options: BuildOptions) {
    this.indexes = new Map(scripts.map(({ file }, index) => [file, index]));
    this.taken = new Int32Array(new SharedArrayBuffer(scripts.length * Int32Array.BYTES_PER_ELEMENT));
    const named = scripts.map(({ file, base, language }) => ({ file, base, language: language.name }));
    const workerData: Share = { ...request, options, scripts: named, taken: this.taken };
    // It prints nothing, and joining its streams to ours would cost a hundredth of a second.
    const worker = new Worker(packagePath("lib/build-thread.cjs"), { workerData, stdout: true, stderr: true });
    this.outcomes = new Promise((resolve) => {
      worker.once("message", resolve).once("exit", () => resolve(undefined));
      // The main thread meets the same fault when it builds that script, and reports it.
      worker.on("error", () => {});
    });
  }

  /** What came of a script that this thread has seen to. Otherwise the script is now the caller's. */
  async outcomeOf(file: string): Promise<Outcome | undefined> {
    const index = this.indexes.get(file);
    if (index === undefined || take(this.taken, index)) return undefined;
    const outcome = (await this.outcomes)?.get(file);
    if (!outcome) return undefined;
    const sources = new Map<object, SourceFile>();
    const findings = outcome.findings.map(({ source: copy, ...finding }) => {
      const source = sources.get(copy) ?? new SourceFile(copy.path, copy.text, copy.displayPath);
      sources.set(copy, source);
      return { ...finding, source };
    });
    return { ...outcome, findings };
  }

  /** Lets it finish the module that it is writing. */
  async stop(): Promise<void> {
    for (const index of this.indexes.values()) take(this.taken, index);
    await this.outcomes;
  }
}
