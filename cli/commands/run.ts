import { resolve } from "node:path";
import { Exit, UsageError } from "../errors.js";
import { stdout } from "../io/output.js";
import { openProject } from "../project/project.js";
import type { CommonFlags } from "../project/settings.js";
import type { Platform } from "../run/platform.js";
import { Playback, ticksOf } from "../run/playback.js";
import { loadRunnable } from "../run/runnable.js";
import { NO_SCENARIO, readScenario, type Scenario } from "../run/scenario.js";
import { TracePrinter } from "../run/trace-printer.js";

export interface RunFlags extends CommonFlags {
  readonly ticks?: number;
  readonly scenario?: string;
  readonly seed?: number;
  readonly trace?: boolean;
  readonly screen?: boolean;
}

/** The scenario's file, if there is one, with the flags laid over it. */
async function scenarioOf(flags: RunFlags, platform: Platform): Promise<Scenario> {
  let scenario = NO_SCENARIO;
  if (flags.scenario !== undefined) {
    const fields = (await import("../io/toml.js")).readToml(resolve(flags.scenario));
    scenario = readScenario(fields, platform);
    fields.finish("a scenario");
  }
  return { ...scenario, ticks: flags.ticks ?? scenario.ticks, seed: flags.seed ?? scenario.seed };
}

export async function run(path: string, flags: RunFlags): Promise<Exit> {
  if (flags.trace && flags.screen) throw new UsageError("--trace and --screen both take standard output; choose one");
  const runnable = await loadRunnable(await openProject(path, flags, { tolerant: true }));
  const { platform, start } = runnable;
  const scenario = await scenarioOf(flags, platform);
  const printer = new TracePrinter(runnable, flags.trace ? "json" : flags.screen ? "silent" : "output");
  try {
    if (start) {
      const playback = new Playback(start, platform, scenario, { onTrace: printer.print });
      playback.runTo(ticksOf(scenario, platform));
      if (flags.screen) stdout.line(playback.script.screen.toText());
    }
  } finally {
    printer.finish();
  }
  return printer.failed ? Exit.ScriptFailed : Exit.Success;
}
