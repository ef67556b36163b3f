import { join, resolve } from "node:path";
import { isatty } from "node:tty";
import type { Script } from "../../runtime/core/api.js";
import { Exit, UsageError } from "../errors.js";
import { writeAtomically } from "../io/files.js";
import { stdout } from "../io/output.js";
import { openProject } from "../project/project.js";
import type { CommonFlags } from "../project/settings.js";
import type { Platform } from "../run/platform.js";
import { Playback, ticksOf } from "../run/playback.js";
import { loadRunnable } from "../run/runnable.js";
import { NO_SCENARIO, readScenario, type Scenario } from "../run/scenario.js";
import type { StorageFile } from "../run/storage-file.js";
import { TracePrinter } from "../run/trace-printer.js";
import { visibleText } from "../run/visible-text.js";

export interface RunFlags extends CommonFlags {
  readonly ticks?: number;
  readonly scenario?: string;
  readonly seed?: number;
  readonly trace?: boolean;
  readonly screen?: boolean;
  readonly screenshot?: string;
  readonly storage?: string;
  readonly color?: boolean;
  readonly play?: boolean;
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

/** Where `storage` is kept in play, under the script's root. */
const PLAY_STORAGE = ".ssc/storage.json";

async function openStorage(path: string): Promise<StorageFile> {
  return new (await import("../run/storage-file.js")).StorageFile(path);
}

function shouldPlay(flags: RunFlags, scenario: Scenario, platform: Platform): boolean {
  const isPossible = platform.playsInTerminal && stdout.isTerminal && isatty(0);
  const wantsResult = flags.trace === true || flags.screen === true || flags.screenshot !== undefined;
  if (flags.play && (!isPossible || wantsResult)) {
    throw new UsageError(
      "--play needs a terminal and a script that draws on cells, and goes with no other kind of output",
    );
  }
  return flags.play ?? (isPossible && !wantsResult && scenario.ticks === undefined);
}

async function showScreen(script: Script, flags: RunFlags): Promise<void> {
  const { screen } = script;
  if (flags.screenshot !== undefined)
    writeAtomically(resolve(flags.screenshot), (await import("../../hosts/svg.js")).screenToSvg(screen));
  if (!flags.screen) return;
  stdout.line(
    flags.color
      ? (await import("../../hosts/terminal/ansi.js")).screenToAnsi(screen, stdout.palette === "256" ? "256" : "true")
      : visibleText(script),
  );
}

export async function run(path: string, flags: RunFlags): Promise<Exit> {
  if (flags.trace && flags.screen) throw new UsageError("--trace and --screen both take standard output; choose one");
  if (flags.screenshot !== undefined && !/\.svg$/i.test(flags.screenshot))
    throw new UsageError("--screenshot writes SVG, so the file's name must end in .svg");
  const project = await openProject(path, flags, { tolerant: true, incremental: stdout.isTerminal });
  const runnable = await loadRunnable(project);
  const { platform, start } = runnable;
  const scenario = await scenarioOf(flags, platform);
  if (start && shouldPlay(flags, scenario, platform)) {
    const file = flags.storage ?? join(project.host.roots[0] ?? ".", PLAY_STORAGE);
    return (await import("../run/play.js")).play(project, runnable, scenario, await openStorage(resolve(file)));
  }

  const storage = flags.storage === undefined ? undefined : await openStorage(resolve(flags.storage));
  const printer = new TracePrinter(runnable, flags.trace ? "json" : flags.screen ? "silent" : "output");
  // A closed pipe ends the process from inside a write.
  const save = (): void => storage?.save();
  process.once("exit", save);
  try {
    if (start) {
      const playback = new Playback(start, platform, scenario, { onTrace: printer.print, storage });
      playback.runTo(ticksOf(scenario, platform));
      await showScreen(playback.script, flags);
    }
  } finally {
    process.off("exit", save);
    save();
    printer.finish();
  }
  return printer.failed ? Exit.ScriptFailed : Exit.Success;
}
