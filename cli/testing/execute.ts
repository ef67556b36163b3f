import { shortened } from "../../compiler/core/code-frame.js";
import type { ErrorEntry, TraceEntry } from "../../runtime/core/api.js";
import type { Fields } from "../io/toml.js";
import type { Assertion, Platform } from "../run/platform.js";
import { Playback, ticksOf } from "../run/playback.js";
import { compileErrorsOf, type Runnable } from "../run/runnable.js";
import { readScenario } from "../run/scenario.js";
import { readAssertions } from "./assertions.js";
import type { TestCase } from "./cases.js";
import { Recording } from "./recording.js";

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

/** Judges a run's errors as they come, and keeps only the first few that were not expected. */
class ErrorJudge {
  private hasSeenAny = false;
  private readonly unexpected = new Set<string>();

  constructor(
    private readonly wanted: string | undefined,
    private readonly runnable: Runnable,
  ) {}

  add({ phase, file, line, message }: ErrorEntry): void {
    this.hasSeenAny = true;
    if (this.unexpected.size < MOST_ERRORS_SHOWN && !PHASES[this.wanted ?? ""]?.includes(phase))
      this.unexpected.add(`${phase} error at ${this.runnable.displayPathOf(file)}:${line}: ${shortened(message)}`);
  }

  get failures(): string[] {
    const { wanted } = this;
    if (wanted === undefined || this.hasSeenAny) return [...this.unexpected];
    return [`expected ${wanted === "any" ? "an" : `a ${wanted}`} error, but there was none`];
  }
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

  const errors = new ErrorJudge(error, runnable);
  for (const entry of compileErrorsOf(runnable, MOST_ERRORS_SHOWN)) errors.add(entry);
  const failures: string[] = [];
  if (start) {
    const { length } = fields.document.text;
    const whole = new Recording(length);
    const byTick = new Map(checks.map(({ tick }) => [tick, new Recording(length)]));
    function onTrace(entry: TraceEntry): void {
      if (entry.type === "error") return errors.add(entry);
      whole.add(entry);
      byTick.get(entry.tick)?.add(entry);
    }
    const playback = new Playback(start, platform, scenario, { onTrace });
    const verify = (list: readonly Assertion[], recording: Recording | undefined): string[] =>
      list.flatMap((assertion) => assertion(playback.script, recording?.entries ?? []) ?? []);
    for (const [index, { tick, assertions: list }] of checks.entries()) {
      playback.runTo(tick + 1);
      failures.push(...verify(list, byTick.get(tick)).map((failure) => `at tick ${tick}, ${failure}`));
      if (checks[index + 1]?.tick !== tick) byTick.delete(tick);
    }
    playback.runTo(ticks);
    failures.push(...verify(assertions, whole));
  } else if (error !== undefined && (fields.strings("expect")?.length ?? 0) + checks.length > 0) {
    failures.push("the script has errors, so it did not run and gave no output");
  }
  return [...errors.failures, ...failures];
}

/** Throws `UsageError` if the case itself is malformed. */
export async function execute(test: TestCase): Promise<Outcome> {
  const started = performance.now();
  return { test, failures: await failuresOf(test), milliseconds: performance.now() - started };
}
