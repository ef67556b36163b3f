import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { corpusOf, scriptsIn } from "../corpus.js";
import { CLI, median, milliseconds, runNode, scratchFolder } from "../measure.js";
import type { Suite } from "../suite.js";

/** How many files are saved, evenly spread from the smallest to the largest. */
const SAVES = 21;
const SAVES_PER_BUILD = 3;
/** Long enough for the watcher to have finished with one save before the next. */
const REST_MILLISECONDS = 250;

export const suite: Suite = {
  title: "ssc build --watch: from saving one file to the report of its module, against the whole build",
  async run(bench) {
    const scripts = scriptsIn(corpusOf(bench));
    const folder = scratchFolder(Object.fromEntries(scripts));
    const bySize = [...scripts].toSorted(([, a], [, b]) => a.length - b.length);
    const watcher = spawn(process.execPath, [CLI, "build", folder, "-o", scratchFolder(), "--watch"], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    const lines = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
    async function until(start: string): Promise<void> {
      for (let line = await lines.next(); !line.done; line = await lines.next())
        if (line.value.startsWith(start)) return;
      throw new Error("The watcher has ended");
    }
    const [rebuilds, builds]: [number[], number[]] = [[], []];
    try {
      await until("Watching");
      for (let save = 0; save < SAVES; save++) {
        if (save % SAVES_PER_BUILD === 0)
          builds.push(milliseconds(() => runNode([CLI, "build", folder, "-o", scratchFolder()], [0, 1])));
        await sleep(REST_MILLISECONDS);
        const [name, text] = bySize[Math.round((save * (bySize.length - 1)) / (SAVES - 1))] ?? ["", ""];
        const started = performance.now();
        writeFileSync(join(folder, name), `${text}\n// saved again\n`);
        await until("Built");
        rebuilds.push(performance.now() - started);
      }
    } finally {
      watcher.kill();
    }
    const full = median(builds);
    const detail = (time: number): string => `× the whole build (${Math.round(time)} and ${Math.round(full)} ms)`;
    const [usual, slowest] = [median(rebuilds), Math.max(...rebuilds)];
    bench.figure("the median rebuild", usual / full, detail(usual), { atMost: 0.1 });
    bench.figure("the slowest", slowest / full, detail(slowest));
  },
};
