import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../cli/package-root.js";
import { scriptsIn } from "../corpus.js";
import { CLI, runNode, scratchFolder } from "../measure.js";
import type { Suite } from "../suite.js";

const FRAME_MILLISECONDS = 1000 / 30;
const SURVEY_FRAMES = 600;
const TRIAL_FRAMES = 2000;
const LONG_FRAMES = 100_000;
const GROWTH = 1.1;

interface Result {
  readonly milliseconds: number;
  /** The heap in MB after a collection, at each tenth of the run. */
  readonly heaps: readonly number[];
  /** Script errors after the first frame. */
  readonly faults: number;
}

function play(module: string, frames: number): Result {
  return JSON.parse(
    runNode(["--expose-gc", packagePath("bench/frame-worker.mjs"), pathToFileURL(module).href, String(frames)]),
  ) as Result;
}

export const suite: Suite = {
  title: "A frame of a game: script, layout and drawing",
  run(bench) {
    const folder = bench.corpus ?? packagePath("examples/stonescript");
    if (!bench.corpus) bench.note("No --corpus was given, so this is our own example, not the game's library.");
    const out = scratchFolder();
    runNode([CLI, "build", folder, "-o", out], [0, 1]);
    const games = [...scriptsIn(folder).keys()].filter((name) =>
      (bench.corpus ? /^Games[\\/][^\\/]+$/ : /^lanterns/).test(name),
    );
    const moduleOf = (name: string): string => join(out, name.replace(/\.txt$/, ".mjs"));
    const surveyed = games
      .map((name) => ({ name, ...play(moduleOf(name), SURVEY_FRAMES) }))
      .toSorted((a, b) => b.milliseconds - a.milliseconds);
    // Such a game makes each frame slower than the last, so a long run of it would never end.
    const pilesUp = ({ heaps }: Result): boolean => (heaps.at(-1) ?? 0) > (heaps[heaps.length >> 1] ?? 0) * GROWTH;
    const steady = surveyed.find((game) => !pilesUp(game));
    if (!steady) return bench.note("The corpus has no Games folder with a game whose heap is steady.");
    for (const game of surveyed.slice(0, surveyed.indexOf(steady) + 1))
      bench.figure(
        `${game === steady ? "heaviest steady" : "growing"}: ${game.name}`,
        game.milliseconds / FRAME_MILLISECONDS,
        `× the frame time (${game.milliseconds.toFixed(2)} ms; ${games.length} games tried)`,
        { atMost: 0.1 },
      );
    // Blind input can lead a game into an error of its own, which then skips its cleaning up.
    const lasts = (game: string): boolean => {
      const { faults } = play(moduleOf(game), TRIAL_FRAMES);
      if (faults > 0)
        bench.note(`${game} has ${faults} script errors in ${TRIAL_FRAMES} frames, so it gets no long run.`);
      return faults === 0;
    };
    const name = surveyed.find((game) => !pilesUp(game) && lasts(game.name))?.name;
    if (name === undefined) return;
    const [, early = Number.NaN, ...later] = play(moduleOf(name), LONG_FRAMES).heaps;
    bench.figure(
      `heap over ${LONG_FRAMES} frames: ${name}`,
      Math.max(...later) / early,
      `× that at a fifth of the way (${early.toFixed(1)} MB)`,
      { atMost: GROWTH },
    );
  },
};
