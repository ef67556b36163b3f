import { availableParallelism } from "node:os";
import { stemOf } from "../../compiler/core/paths.js";
import { SourceFile } from "../../compiler/core/source.js";
import { startThread } from "../launch/early-thread.js";
import { packagePath } from "../package-root.js";
import type { Project, ScriptFile } from "../project/project.js";
import type { ModuleWriter } from "./modules.js";
import type { BuildOptions } from "./output.js";
import { RUNTIME_FOLDER } from "./runtime-files.js";
import { buildShare, type Outcome, type Request, type Share, take, WARM_UP } from "./share.js";

/** In bytes. Most such scripts are left to the end, so that neither thread waits long for the other's last. */
const SMALL_SCRIPT = 3000;

/** An outcome as it arrives from another thread, whose objects lose their methods on the way. */
type Copy = Outcome<Pick<SourceFile, "path" | "text" | "displayPath">>;

function revived({ findings, imports }: Copy): Outcome {
  const sources = new Map<object, SourceFile>();
  function sourceOf(copy: Copy["findings"][number]["source"]): SourceFile {
    const source = sources.get(copy) ?? new SourceFile(copy.path, copy.text, copy.displayPath);
    sources.set(copy, source);
    return source;
  }
  return { imports, findings: findings.map((finding) => ({ ...finding, source: sourceOf(finding.source) })) };
}

function inOrder(large: readonly number[], small: readonly number[]): number[] {
  return small.slice(0, WARM_UP).concat(large, small.slice(WARM_UP));
}

function sharedCells(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
}

/** Who gets a contested path depends on the order of the scripts, which only one thread can keep. */
function haveOwnPaths({ host }: Project, scripts: readonly ScriptFile[]): boolean {
  const stems = new Set(scripts.map(({ file, base }) => stemOf(host.pathOf(file, base)).toLowerCase()));
  return stems.size === scripts.length && ![...stems].some((stem) => stem.startsWith(`${RUNTIME_FOLDER}/`));
}

/**
 * Builds a large project from its far end, while this thread starts at the near one. It only saves time: whatever
 * comes to no outcome, for any reason, is then built and reported as if there were one thread.
 */
export class SecondThread {
  private readonly own: Share;
  private readonly result: Promise<ReadonlyMap<string, Copy> | undefined>;

  static canHelp(project: Project, scripts: readonly ScriptFile[]): boolean {
    return scripts.length > 1 && availableParallelism() > 1 && haveOwnPaths(project, scripts);
  }

  constructor(
    private readonly scripts: readonly ScriptFile[],
    sizes: readonly number[],
    { thread, ...request }: Request,
    options: BuildOptions,
  ) {
    const [large, small]: [number[], number[]] = [[], []];
    sizes.forEach((size, index) => (size > SMALL_SCRIPT ? large : small).push(index));
    this.own = {
      ...request,
      options,
      scripts: scripts.map(({ file, base, language }) => ({ file, base, language: language.name })),
      size: sizes.reduce((sum, size) => sum + size, 0),
      order: inOrder(large, small),
      taken: sharedCells(scripts.length),
      loaded: sharedCells(1),
    };
    // An early thread that has already failed has no id.
    const worker = thread && thread.threadId > 0 ? thread : startThread(packagePath("lib/build-thread.cjs"));
    worker.postMessage({ ...this.own, order: inOrder(large.toReversed(), small.toReversed()) }, []);
    worker.ref();
    this.result = new Promise((resolve) => worker.once("message", resolve).once("exit", () => resolve(undefined)));
  }

  /** Does this thread's share, and gives the outcomes of both by file. */
  async share(project: Project, writer: ModuleWriter, afterEach: () => Promise<void>): Promise<Map<string, Outcome>> {
    const outcomes = new Map<string, Outcome>();
    for await (const [file, outcome] of buildShare(project, this.scripts, this.own, writer)) {
      outcomes.set(file, outcome);
      await afterEach();
    }
    for (const [file, copy] of (await this.result) ?? []) outcomes.set(file, revived(copy));
    return outcomes;
  }

  /** Lets it finish the module that it is writing. */
  async stop(): Promise<void> {
    for (const index of this.own.order) take(this.own.taken, index);
    await this.result;
  }
}
