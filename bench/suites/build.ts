import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import { corpusOf, linesIn, scriptsIn } from "../corpus.js";
import { CLI, race, runNode, scratchFolder, usageOf } from "../measure.js";
import type { Suite } from "../suite.js";

const ROUNDS = 9;
const TRANSFORMS = 8;
/** A corpus may hold a script with errors. */
const STATUSES = [0, 1];

export const suite: Suite = {
  title: "ssc build, as a whole process with source maps, against esbuild.transformSync on lodash.js",
  run(bench) {
    const corpus = corpusOf(bench);
    const scripts = scriptsIn(corpus);
    const lodash = readFileSync(createRequire(import.meta.url).resolve("lodash/lodash.js"), "utf8");
    let out = "";
    const command = (): string[] => [CLI, "build", corpus, "-o", (out = scratchFolder())];
    // The first calls start esbuild's service, which is not its speed.
    race(3, { warm: () => transformSync(lodash) });
    const times = race(ROUNDS, {
      ssc: () => runNode(command(), STATUSES),
      // Several in a row, since the first after a pause is slow.
      esbuild: () => Array.from({ length: TRANSFORMS }, () => transformSync(lodash)),
    });
    const lines = linesIn(scripts.values());
    const [ours, theirs] = [(lines / times.ssc) * 1000, ((linesIn([lodash]) * TRANSFORMS) / times.esbuild) * 1000];
    const modules = readdirSync(out, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".mjs.map"));
    bench.note(
      `${scripts.size} scripts of ${lines} lines gave ${modules.length} modules in ${Math.round(times.ssc)} ms.`,
    );
    bench.figure("lines a second", ours / theirs, `× esbuild (${Math.round(ours)}, ${Math.round(theirs)})`, {
      atLeast: 0.3,
    });
    bench.figure("peak memory", usageOf(command(), STATUSES).megabytes, "MB", { atMost: 400 });
  },
};
