// SSC_PROGRAMS=owscript,eldiron/fib chooses folders of bench/programs, or single programs.
import { geometricMean, median } from "../measure.js";
import { timePrograms } from "../programs.js";
import type { Bench, Suite } from "../suite.js";

/** The folders that the targets are about. */
const HELD = ["owscript", "eldiron", "stonescript"];
const SHOWN_APART = ["universal"];
const INTERPRETERS: Readonly<Record<string, string>> = { owscript: "FScript", eldiron: "Eldiron's VM" };
const MOST_FOR_EACH = 4;
const MOST_FOR_MEAN = 1.75;

const chosen = process.env.SSC_PROGRAMS ? process.env.SSC_PROGRAMS.split(",") : undefined;

/** A program's time as a multiple of its baseline's, by the best round of each and by the median. */
interface Ratio {
  readonly best: number;
  readonly usual: number;
}

function showMean(label: string, ratios: readonly Ratio[], bench: Bench, atMost?: number): void {
  const byMedians = geometricMean(ratios.map(({ usual }) => usual)).toFixed(2);
  const mean = geometricMean(ratios.map(({ best }) => best));
  bench.figure(`${label}, geometric mean`, mean, `× baseline (${byMedians} by medians)`, { atMost });
}

function measureFolder(folder: string, bench: Bench, atMost?: number): Ratio[] {
  const isWanted = (name: string): boolean =>
    !chosen || chosen.includes(folder) || chosen.includes(`${folder}/${name}`);
  const ratios: Ratio[] = [];
  const speedUps: (readonly [label: string, value: number])[] = [];
  for (const { program, compiled, baseline } of timePrograms(folder, isWanted)) {
    const label = `${folder}/${program.name}`;
    // Each `reference_ratio` is against the baseline's best of 7, so only the same measure can be divided into it.
    const [ours, theirs] = [Math.min(...compiled), Math.min(...baseline)];
    const ratio = { best: ours / theirs, usual: median(compiled) / median(baseline) };
    const detail = `× baseline (${ours.toFixed(1)} and ${theirs.toFixed(1)} ms; ${ratio.usual.toFixed(2)} by medians)`;
    bench.figure(label, ratio.best, detail, { atMost });
    ratios.push(ratio);
    if (program.reference_ratio !== undefined) speedUps.push([label, program.reference_ratio / ratio.best]);
  }
  if (ratios.length > 1) showMean(folder, ratios, bench);
  for (const [label, value] of speedUps)
    bench.figure(`${label}, derived`, value, `× as fast as ${INTERPRETERS[folder]}, from its reference_ratio`);
  return ratios;
}

export const suite: Suite = {
  title: "Compiled programs against the same programs in plain JavaScript",
  run(bench) {
    const held = HELD.flatMap((folder) => measureFolder(folder, bench, MOST_FOR_EACH));
    if (!chosen) showMean(`these ${held.length}`, held, bench, MOST_FOR_MEAN);
    const apart = SHOWN_APART.flatMap((folder) => measureFolder(folder, bench));
    if (held.length + apart.length === 0)
      throw new Error(`SSC_PROGRAMS names no program; the folders are ${[...HELD, ...SHOWN_APART].join(", ")}`);
  },
};
