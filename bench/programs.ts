import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "smol-toml";
import { packagePath } from "../cli/package-root.js";
import { CLI, median, runNode, scratchFolder } from "./measure.js";
import type { Bench } from "./suite.js";

interface Program {
  readonly name: string;
  readonly file: string;
  readonly expect: readonly string[];
  /** How many times slower than the baseline the platform's own interpreter is, where that is known. */
  readonly reference_ratio?: number;
}

const ROUNDS = 7;

/** Builds the programs of one folder of `bench/programs`, and gives each one's time as a multiple of its baseline's. */
export function measurePrograms(name: string, bench: Bench, atMost?: number): number[] {
  const folder = packagePath(`bench/programs/${name}`);
  const out = scratchFolder();
  runNode([CLI, "build", folder, "-o", out]);
  const programs = parse(readFileSync(join(folder, "expected.toml"), "utf8")).bench as unknown as Program[];
  return programs.map((program) => {
    const [module, baseline] = [join(out, program.file.replace(/\.\w+$/, ".mjs")), join(folder, "baseline.mjs")].map(
      (path) => pathToFileURL(path).href,
    );
    const job = JSON.stringify({ module, baseline, program, rounds: ROUNDS });
    const times = JSON.parse(runNode([packagePath("bench/program-worker.mjs"), job])) as Record<
      "compiled" | "baseline",
      number[]
    >;
    const [compiled, plain] = [median(times.compiled), median(times.baseline)];
    const ratio = compiled / plain;
    const derived =
      program.reference_ratio === undefined
        ? ""
        : `; derived: ${Math.round(program.reference_ratio / ratio)} × the platform's own`;
    bench.figure(
      `${name}/${program.name}`,
      ratio,
      `× baseline (${compiled.toFixed(1)} ms, ${plain.toFixed(1)} ms${derived}); prints ${JSON.stringify(program.expect.at(-1))}`,
      { atMost },
    );
    return ratio;
  });
}
