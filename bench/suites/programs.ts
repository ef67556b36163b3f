import { readdirSync } from "node:fs";
import { geometricMean } from "../measure.js";
import { measurePrograms } from "../programs.js";
import type { Suite } from "../suite.js";

const TARGETS: Readonly<Record<string, number>> = { owscript: 2.5, eldiron: 2.5 };

export const suite: Suite = {
  title: "Compiled programs against the same programs in plain JavaScript",
  run(bench) {
    const ratios = readdirSync(new URL("../programs", import.meta.url)).flatMap((name) => {
      const own = measurePrograms(name, bench);
      bench.figure(`${name}, geometric mean`, geometricMean(own), "× baseline", { atMost: TARGETS[name] });
      return own;
    });
    bench.figure(`all ${ratios.length}, geometric mean`, geometricMean(ratios), "× baseline");
  },
};
