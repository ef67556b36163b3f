import { statSync } from "node:fs";
import { basename } from "node:path";
import { UsageError } from "../errors.js";
import { pathWithin } from "./files.js";
import { printProblem } from "./output.js";

/** Editors save in several steps, which should make one rebuild. */
const SETTLE_MILLISECONDS = 20;

/** chokidar drops a second change that comes within 50 ms, so a file is looked at again after that. */
const RECHECK_MILLISECONDS = 80;

function stampOf(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${stats.mtimeMs} ${stats.size}` : "folder";
  } catch {
    return "gone";
  }
}

export interface Watcher {
  close(): Promise<void>;
}

/** Calls `onChange` with the paths that were saved, added or removed, never twice at once. It resolves once it is watching. */
export async function watch(
  paths: readonly string[],
  onChange: (changed: ReadonlySet<string>) => void | Promise<void>,
  ignoredFolders: readonly string[] = [],
): Promise<Watcher> {
  const { watch: start } = await import("chokidar");
  const watcher = start([...paths], {
    ignoreInitial: true,
    followSymlinks: false,
    ignorePermissionErrors: true,
    ignored: (path) =>
      !paths.includes(path) &&
      (/^(\.|node_modules$)/.test(basename(path)) ||
        ignoredFolders.some((folder) => pathWithin(folder, path) !== undefined)),
  });
  let changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();

  async function flush(): Promise<void> {
    const batch = changed;
    changed = new Set();
    const stamps = Array.from(batch, (path) => [path, stampOf(path)] as const);
    setTimeout(() => {
      for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) notice(path);
    }, RECHECK_MILLISECONDS).unref();
    try {
      if (batch.size > 0) await onChange(batch);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      printProblem(error.message);
    }
  }

  function notice(path: string): void {
    if (watcher.closed) return;
    changed.add(path);
    clearTimeout(timer);
    timer = setTimeout(() => void (running = running.then(flush)), SETTLE_MILLISECONDS);
  }

  watcher.on("all", (_event, path) => notice(path));
  watcher.on("error", (error) =>
    printProblem(`cannot watch for changes: ${error instanceof Error ? error.message : String(error)}`),
  );
  await new Promise<void>((resolve) => watcher.once("ready", resolve));
  return {
    async close() {
      clearTimeout(timer);
      await watcher.close();
    },
  };
}
