// A thread takes as long to start as the command takes to load and find its scripts, so both are done at once.
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Worker } from "node:worker_threads";

const MANY_FILES = 100;
const UNSHARED = new Set(["--watch", "--bundle", "--html"]);

/** A thread that waits to be given its share of a build. Until then it does not keep the process alive. */
export function startThread(program: string): Worker {
  // It prints nothing, so its streams need not be joined to ours.
  const worker = new (process.getBuiltinModule("node:worker_threads").Worker)(program, { stdout: true, stderr: true });
  worker.unref();
  // The main thread meets the same fault when it builds that script, and reports it.
  return worker.on("error", () => {});
}

function holdManyFiles(paths: readonly string[]): boolean {
  const folders = [...paths];
  let count = 0;
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (!entry.isDirectory()) count += Number(!/\.(mjs|map|mts)$/.test(entry.name));
        else if (!/^(\.|node_modules$)/.test(entry.name)) folders.push(join(folder, entry.name));
      }
    } catch {
      // An option, a file, or a mistake that the command will report.
    }
    if (count >= MANY_FILES) return true;
  }
  return false;
}

/** Starts the thread if the arguments look like those of a large build. A wrong guess costs only time. */
export function earlyThread([command, ...rest]: readonly string[], launcher: string): Worker | undefined {
  const isLikely = command === "build" && !rest.some((arg) => UNSHARED.has(arg)) && holdManyFiles(rest);
  return isLikely && process.getBuiltinModule("node:os").availableParallelism() > 1
    ? startThread(join(dirname(launcher), "build-thread.cjs"))
    : undefined;
}
