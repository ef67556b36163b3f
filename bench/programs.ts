import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "smol-toml";
import { packagePath } from "../cli/package-root.js";
import { CLI, runNode, scratchFolder } from "./measure.js";

interface Program {
  readonly name: string;
  readonly file: string;
  readonly expect: readonly string[];
  /** How many times slower than the baseline the platform's own interpreter is, where that is known. */
  readonly reference_ratio?: number;
}

/** The best times of a program, in milliseconds. */
export interface Timing {
  readonly program: Program;
  readonly compiled: number;
  readonly baseline: number;
}

/** Each `reference_ratio` is against the baseline's best of 7, so only the same measure can be divided into it. */
const ROUNDS = 7;

/** Builds and times those programs of one folder of `bench/programs` that are wanted. */
export function* timePrograms(name: string, isWanted: (program: string) => boolean): Generator<Timing> {
  const folder = packagePath(`bench/programs/${name}`);
  const all = parse(readFileSync(join(folder, "expected.toml"), "utf8")).bench as unknown as Program[];
  const programs = all.filter((program) => isWanted(program.name));
  if (programs.length === 0) return;
  const out = scratchFolder();
  runNode([CLI, "build", folder, "-o", out]);
  for (const program of programs) {
    const [module, baseline] = [join(out, program.file.replace(/\.\w+$/, ".mjs")), join(folder, "baseline.mjs")].map(
      (path) => pathToFileURL(path).href,
    );
    const job = JSON.stringify({ module, baseline, program, rounds: ROUNDS });
    const times = JSON.parse(runNode([packagePath("bench/program-worker.mjs"), job])) as Record<
      "compiled" | "baseline",
      number[]
    >;
    yield { program, compiled: Math.min(...times.compiled), baseline: Math.min(...times.baseline) };
  }
}
