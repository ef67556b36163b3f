import { join } from "node:path";
import { CLI, median, type Usage, usageOf, scratchFolder } from "../measure.js";
import { DIALECTS, type Shape, shapesOf } from "../shapes.js";
import type { Suite } from "../suite.js";

const ROUNDS = 3;
const FACTOR = 10;
const TARGET = { atMost: 12 };

/** Builds a program and runs it. Their times are added, and the greater memory counts. */
function costOf(folder: string, main: string, size: number): Usage {
  const built = usageOf([CLI, "build", folder, "-o", scratchFolder()]);
  const ran = usageOf([CLI, "run", join(folder, main)]);
  if (ran.output.trim() !== String(size)) throw new Error(`${main} of size ${size} printed ${ran.output}`);
  return {
    ...ran,
    milliseconds: built.milliseconds + ran.milliseconds,
    megabytes: Math.max(built.megabytes, ran.megabytes),
  };
}

/** The costs at size 1, which is all start-up, at the shape's own size, and at ten times that. */
function costsOf(shape: Shape, main: string): Usage[][] {
  const programs = [1, shape.size, shape.size * FACTOR].map((size) => ({
    size,
    folder: scratchFolder(shape.files(size)),
  }));
  return Array.from({ length: ROUNDS }, () => programs.map(({ size, folder }) => costOf(folder, main, size)));
}

export const suite: Suite = {
  title: "Ten times the input: ssc build and ssc run as whole processes",
  run(bench) {
    for (const [language, dialect] of Object.entries(DIALECTS)) {
      for (const shape of shapesOf(dialect)) {
        const rounds = costsOf(shape, `main.${dialect.extension}`);
        for (const [what, measure, unit] of [
          ["time", "milliseconds", "ms"],
          ["memory", "megabytes", "MB"],
        ] as const) {
          const [least = 0, small = 0, large = 0] = [0, 1, 2].map((column) =>
            median(rounds.map((row) => row[column]?.[measure] ?? Number.NaN)),
          );
          const beyond = ((large - least) / (small - least)).toFixed(1);
          const detail = `× (${Math.round(small)} and ${Math.round(large)} ${unit}; ${beyond} × without start-up)`;
          bench.figure(`${language}, ${shape.name}: ${what}`, large / small, detail, TARGET);
        }
      }
    }
  },
};
