import type { ErrorEntry, TraceEntry } from "../../runtime/core/api.js";
import type { Fields } from "../io/toml.js";
import type { Assertion, Platform } from "../run/platform.js";
import { Playback, ticksOf } from "../run/playback.js";
import { compileErrorsOf, type Runnable } from "../run/runnable.js";
import { readScenario } from "../run/scenario.js";
import { readAssertions } from "./assertions.js";
import type { TestCase } from "./cases.js";

export interface Outcome {
  readonly test: TestCase;
  /** Empty if it passed. */
  readonly failures: readonly string[];
  readonly milliseconds: number;
}

/** Assertions for just after one tick. They see that tick's part of the trace. */
interface Check {
  readonly tick: number;
  readonly assertions: readonly Assertion[];
}

const PHASES: Readonly<Record<string, readonly string[]>> = {
  compile: ["compile"],
  runtime: ["runtime"],
  any: ["compile", "runtime"],
};
const MOST_ERRORS_SHOWN = 5;

function readChecks(fields: Fields, platform: Platform): Check[] {
  const checks = (fields.tables("check") ?? []).map((check) => {
    const [tick, assertions] = [check.integer("tick"), readAssertions(check, platform)];
    check.finish("a check");
    if (assertions.length === 0) check.complain(undefined, "this check asserts nothing");
    return { tick: tick ?? check.complain(undefined, "a check needs a `tick`"), assertions };
  });
  return checks.toSorted((a, b) => a.tick - b.tick);
}

function errorFailures(trace: readonly TraceEntry[], wanted: string | undefined, runnable: Runnable): string[] {
  const errors = trace.filter((entry) => entry.type === "error");
  const describe = ({ phase, file, line, message }: ErrorEntry): string =>
    `${phase} error at ${runnable.displayPathOf(file)}:${line}: ${message}`;
  const unexpected = errors.filter(({ phase }) => !PHASES[wanted ?? ""]?.includes(phase));
  if (wanted !== undefined && errors.length === 0)
    return [`expected ${wanted === "any" ? "an" : `a ${wanted}`} error, but there was none`];
  return [...new Set(unexpected.map(describe))].slice(0, MOST_ERRORS_SHOWN);
}

async function failuresOf({ fields, load }: TestCase): Promise<string[]> {
  const runnable = await load();
  const { platform, start } = runnable;
  const scenario = readScenario(fields, platform);
  const [assertions, checks, error] = [
    readAssertions(fields, platform),
    readChecks(fields, platform),
    fields.string("error"),
  ];
  fields.finish("a case");
  if (error !== undefined && !Object.hasOwn(PHASES, error))
    fields.complain("error", '`error` must be "compile", "runtime" or "any"');
  const lastCheck = checks.at(-1)?.tick ?? -1;
  const ticks = scenario.ticks ?? Math.max(ticksOf(scenario, platform), lastCheck + 1);
  if (lastCheck >= ticks)
    fields.complain("ticks", `a check is at tick ${lastCheck}, but the run's last tick is ${ticks - 1}`);

  const trace: TraceEntry[] = compileErrorsOf(runnable);
  const failures: string[] = [];
  if (start) {
    const playback = new Playback(start, platform, scenario, { onTrace: (entry) => trace.push(entry) });
    const verify = (list: readonly Assertion[], entries: readonly TraceEntry[]): string[] =>
      list.flatMap((assertion) => assertion(playback.script, entries) ?? []);
    for (const { tick, assertions: list } of checks) {
      playback.runTo(tick + 1);
      failures.push(
        ...verify(
          list,
          trace.filter((entry) => entry.tick === tick),
        ).map((failure) => `at tick ${tick}, ${failure}`),
      );
    }
    playback.runTo(ticks);
    failures.push(...verify(assertions, trace));
  } else if (error !== undefined && (fields.strings("expect")?.length ?? 0) + checks.length > 0) {
    failures.push("the script has errors, so it did not run and gave no output");
  }
  return [...errorFailures(trace, error, runnable), ...failures];
}

/** Throws `UsageError` if the case itself is malformed. */
export async function execute(test: TestCase): Promise<Outcome> {
  const started = performance.now();
  return { test, failures: await failuresOf(test), milliseconds: performance.now() - started };
}
