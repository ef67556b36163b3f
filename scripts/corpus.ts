// npm run corpus -- DIR [--ticks N] [--verbose]: checks every Stonescript file under a folder, and runs each entry
// script twice, with default state and through a fight. It fails on a fault of ssc, not on a script's own mistakes.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { isError, toDiagnostic } from "../compiler/core/diagnostics.js";
import type { Unit } from "../compiler/core/program.js";
import { UsageError } from "../cli/errors.js";
import { readToml } from "../cli/io/toml.js";
import { packagePath } from "../cli/package-root.js";
import { openProject } from "../cli/project/project.js";
import { Playback } from "../cli/run/playback.js";
import { type Runnable, runnableOf } from "../cli/run/runnable.js";
import { NO_SCENARIO, readScenario, type Scenario } from "../cli/run/scenario.js";
import type { ErrorEntry } from "../runtime/core/api.js";

const MOST_SHOWN = 3;

function errorsOfRun({ start, platform }: Runnable, scenario: Scenario, ticks: number): ErrorEntry[] {
  const errors = new Map<string, ErrorEntry>();
  if (!start) return [];
  const playback = new Playback(start, platform, scenario, {
    onTrace(entry) {
      if (entry.type !== "error") return;
      const place = `${entry.phase} ${entry.file}:${entry.line}`;
      if (!errors.has(place)) errors.set(place, entry);
    },
  });
  playback.runTo(ticks);
  return [...errors.values()];
}

/** A part, such as `Games/Fishing/RodData`, lies two or more folders down and is imported by another script. */
function isPart({ analysis: { source } }: Unit, imported: ReadonlySet<string>): boolean {
  return imported.has(source.path) && source.path.split("/").length > 2;
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    options: { ticks: { type: "string", default: "300" }, verbose: { type: "boolean" } },
    allowPositionals: true,
  });
  const [folder] = positionals;
  if (folder === undefined) throw new UsageError("usage: npm run corpus -- DIR [--ticks N] [--verbose]");
  const project = await openProject(
    resolve(process.env.INIT_CWD ?? ".", folder),
    {},
    { tolerant: true, incremental: true },
  );
  const units = [...project.units()].filter(({ language }) => language.name === "stonescript");
  const shown = <Item>(items: Item[]): Item[] => (values.verbose ? items : items.slice(0, MOST_SHOWN));

  for (const problem of project.host.problems) console.log(problem);
  const broken = units.filter(({ findings }) => findings.some(isError));
  for (const { findings } of broken) {
    for (const { file, line, message } of shown(findings.filter(isError)).map(toDiagnostic))
      console.log(`${file}:${line}: error: ${message}`);
  }

  const imported = new Set(units.flatMap(({ analysis }) => analysis.dependencies.map(({ path }) => path)));
  const entries = units.filter((unit) => !isPart(unit, imported) && !broken.includes(unit));
  const fight = readToml(packagePath("scripts/corpus-fight.toml"));
  const clean = { "default state": 0, "a fight": 0 };
  let faults = 0;
  for (const {
    analysis: { source },
    language,
  } of entries) {
    const runnable = await runnableOf([...project.units([[source, language]])], {});
    for (const name of ["default state", "a fight"] as const) {
      const errors = errorsOfRun(
        runnable,
        name === "a fight" ? readScenario(fight, runnable.platform) : NO_SCENARIO,
        Number(values.ticks),
      );
      const internal = errors.filter(({ phase }) => phase === "internal");
      clean[name] += Number(errors.length === 0);
      faults += internal.length;
      for (const { phase, file, line, tick, message } of internal.length > 0 ? internal : shown(errors)) {
        console.log(`${source.path}, with ${name}: ${phase} error at ${file}:${line}, tick ${tick}: ${message}`);
      }
    }
  }

  const lines = units.reduce((sum, { analysis }) => sum + analysis.source.lineStarts.length, 0);
  const warnings = units.flatMap(({ findings }) => findings).filter((finding) => !isError(finding)).length;
  console.log(
    `\n${units.length} scripts of ${lines} lines: ${broken.length} with errors, ${((warnings / lines) * 1000).toFixed(2)} warnings per 1,000 lines.`,
  );
  for (const [name, count] of Object.entries(clean))
    console.log(
      `With ${name}, ${count} of ${entries.length} entry scripts ran ${values.ticks} frames without an error.`,
    );
  console.log(`Internal faults: ${faults}.`);
  return Number(faults > 0);
}

process.exitCode = await main().catch((error: unknown) => {
  if (!(error instanceof UsageError)) throw error;
  console.error(error.message);
  return 2;
});
