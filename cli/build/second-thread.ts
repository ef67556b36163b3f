import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Finding } from "../../compiler/core/diagnostics.js";
import type { SourceFile } from "../../compiler/core/source.js";
import { packagePath } from "../package-root.js";
import type { Entry, Project } from "../project/project.js";
import { type BuildOptions, modulePathOf } from "./output.js";
import { RUNTIME_FOLDER } from "./runtime-files.js";
import { type Request, type Share, take, type Written } from "./share.js";

/** In characters. A smaller build is over before another thread has warmed up. */
const LARGE_BUILD = 1_000_000;

/** Who gets a contested path depends on the order of the scripts, which only one thread can keep. */
function haveOwnPaths(entries: readonly Entry[]): boolean {
  const paths = new Set(entries.map(([source]) => modulePathOf(source).toLowerCase()));
  return paths.size === entries.length && ![...paths].some((path) => path.startsWith(`${RUNTIME_FOLDER}/`));
}

/**
 * Builds a large project from its far end. It only saves time: whatever it has not written, for any reason,
 * the main thread builds and reports as if alone.
 */
export class SecondThread {
  private readonly indexes: ReadonlyMap<SourceFile, number>;
  private readonly taken: Int32Array;
  private readonly written = new Map<string, Written[1]>();
  private readonly ended: Promise<unknown>;

  static ifWorthwhile(
    project: Project,
    entries: readonly Entry[],
    request: Request,
    options: BuildOptions,
  ): SecondThread | undefined {
    const size = entries.reduce((sum, [{ text }]) => sum + text.length, 0);
    const isWorthwhile = size >= LARGE_BUILD && entries.length > 1 && availableParallelism() > 1;
    return isWorthwhile && haveOwnPaths(entries) ? new SecondThread(project, entries, request, options) : undefined;
  }

  private constructor(
    private readonly project: Project,
    entries: readonly Entry[],
    request: Request,
    options: BuildOptions,
  ) {
    this.indexes = new Map(entries.map(([source], index) => [source, index]));
    this.taken = new Int32Array(new SharedArrayBuffer(entries.length * Int32Array.BYTES_PER_ELEMENT));
    const texts = new Map(entries.map(([source]) => [project.host.fileOf(source), source.text]));
    const workerData: Share = { ...request, options, texts, taken: this.taken };
    const worker = new Worker(packagePath("lib/build-thread.cjs"), { workerData });
    worker.on("message", ([file, warnings]: Written) => this.written.set(file, warnings));
    // The main thread meets the same fault when it builds that script, and reports it.
    worker.on("error", () => {});
    this.ended = new Promise((resolve) => worker.once("exit", resolve));
  }

  /** The warnings of a script whose module this thread has written. Otherwise the script is now the caller's. */
  async outcomeOf(source: SourceFile): Promise<Finding[] | undefined> {
    const index = this.indexes.get(source);
    if (index === undefined || take(this.taken, index)) return undefined;
    await this.ended;
    return this.written.get(this.project.host.fileOf(source))?.map((warning) => ({ ...warning, source }));
  }

  /** Lets it finish the module that it is writing. */
  async stop(): Promise<void> {
    for (const index of this.indexes.values()) take(this.taken, index);
    await this.ended;
  }
}
