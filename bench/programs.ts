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

/** The times of a program, in milliseconds, one for each round. */
export interface Timing {
  readonly program: Program;
  readonly compiled: readonly number[];
  readonly baseline: readonly number[];
}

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
    yield { program, ...times };
  }
}
