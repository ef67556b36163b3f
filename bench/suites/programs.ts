// SSC_PROGRAMS=owscript,eldiron/fib chooses folders of bench/programs, or single programs.
import { geometricMean } from "../measure.js";
import { timePrograms } from "../programs.js";
import type { Bench, Suite } from "../suite.js";

/** The folders that the targets are about. */
const HELD = ["owscript", "eldiron", "stonescript"];
const SHOWN_APART = ["universal"];
const INTERPRETERS: Readonly<Record<string, string>> = { owscript: "FScript", eldiron: "Eldiron's VM" };
const MOST_FOR_EACH = 4;
const MOST_FOR_MEAN = 1.75;

const chosen = process.env.SSC_PROGRAMS ? process.env.SSC_PROGRAMS.split(",") : undefined;

/** Prints a folder's figures, and gives each program's time as a multiple of its baseline's. */
function measureFolder(folder: string, bench: Bench, atMost?: number): number[] {
  const isWanted = (name: string): boolean =>
    !chosen || chosen.includes(folder) || chosen.includes(`${folder}/${name}`);
  const ratios: number[] = [];
  const speedUps: (readonly [label: string, value: number])[] = [];
  for (const { program, compiled, baseline } of timePrograms(folder, isWanted)) {
    const [label, ratio] = [`${folder}/${program.name}`, compiled / baseline];
    bench.figure(label, ratio, `× baseline (${compiled.toFixed(1)} ms, ${baseline.toFixed(1)} ms)`, { atMost });
    ratios.push(ratio);
    if (program.reference_ratio !== undefined) speedUps.push([label, program.reference_ratio / ratio]);
  }
  if (ratios.length > 1) bench.figure(`${folder}, geometric mean`, geometricMean(ratios), "× baseline");
  for (const [label, value] of speedUps)
    bench.figure(`${label}, derived`, value, `× as fast as ${INTERPRETERS[folder]}, from its reference_ratio`);
  return ratios;
}

export const suite: Suite = {
  title: "Compiled programs against the same programs in plain JavaScript",
  run(bench) {
    const held = HELD.flatMap((folder) => measureFolder(folder, bench, MOST_FOR_EACH));
    if (!chosen)
      bench.figure(`these ${held.length}, geometric mean`, geometricMean(held), "× baseline", {
        atMost: MOST_FOR_MEAN,
      });
    const apart = SHOWN_APART.flatMap((folder) => measureFolder(folder, bench));
    if (held.length + apart.length === 0)
      throw new Error(`SSC_PROGRAMS names no program; the folders are ${[...HELD, ...SHOWN_APART].join(", ")}`);
  },
};
