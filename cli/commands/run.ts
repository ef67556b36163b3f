import { join, resolve } from "node:path";
import { printable } from "../../compiler/core/code-frame.js";
import type { Script } from "../../runtime/core/api.js";
import { Exit, UsageError } from "../errors.js";
import { heedSignals, holdingSignals } from "../io/interrupt.js";
import { isTerminal, stdout } from "../io/output.js";
import { openProject } from "../project/project.js";
import type { CommonFlags, Settings } from "../project/settings.js";
import type { Platform } from "../run/platform.js";
import { Playback, ticksOf } from "../run/playback.js";
import { loadRunnable } from "../run/runnable.js";
import { NO_SCENARIO, readWholeScenario, type Scenario } from "../run/scenario.js";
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
async function scenarioOf(flags: RunFlags, { limits }: Settings, platform: Platform): Promise<Scenario> {
  let scenario = NO_SCENARIO;
  if (flags.scenario !== undefined) {
    const { readToml } = await import("../io/toml.js");
    scenario = readWholeScenario(readToml(resolve(flags.scenario), limits.fileSize), platform);
  }
  return { ...scenario, ticks: flags.ticks ?? scenario.ticks, seed: flags.seed ?? scenario.seed };
}

/** Where `storage` is kept in play, under the script's root. */
const PLAY_STORAGE = ".ssc/storage.json";
/** How long ticks may run before their output is shown and signals are heard. */
const SLICE_MILLISECONDS = 50;

async function openStorage(path: string, { limits }: Settings): Promise<StorageFile> {
  return new (await import("../run/storage-file.js")).StorageFile(resolve(path), limits.fileSize);
}

/** Runs for as long as there is a reader. */
async function runInSlices(playback: Playback, ticks: number): Promise<void> {
  const { script } = playback;
  let due = Date.now() + SLICE_MILLISECONDS;
  while (script.ticks < ticks && !script.halted && !stdout.isClosed) {
    if (stdout.isFull || Date.now() >= due) {
      await stdout.drain();
      await heedSignals();
      due = Date.now() + SLICE_MILLISECONDS;
    }
    playback.step();
  }
}

/** Saves what the script has stored, however the run ends. */
async function keeping(storage: StorageFile, work: () => Promise<void>): Promise<void> {
  // Output that cannot be written ends the process from inside a tick.
  process.once("exit", storage.saveOrReport);
  await holdingSignals(async () => {
    try {
      await work();
    } finally {
      process.off("exit", storage.saveOrReport);
      storage.save();
    }
  }, storage.saveOrReport);
}

function shouldPlay(flags: RunFlags, scenario: Scenario, platform: Platform): boolean {
  const isPossible = platform.playsInTerminal && stdout.isTerminal && isTerminal(0);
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
  if (flags.screenshot !== undefined) {
    const { screenToSvg } = await import("../../hosts/svg.js");
    await (await import("../io/result-file.js")).writeResult(flags.screenshot, screenToSvg(screen));
  }
  if (!flags.screen) return;
  stdout.line(
    flags.color
      ? (await import("../../hosts/terminal/ansi.js")).screenToAnsi(screen, stdout.palette === "256" ? "256" : "true")
      : printable(visibleText(script)),
  );
}

export async function run(path: string, flags: RunFlags): Promise<Exit> {
  if (flags.trace && flags.screen) throw new UsageError("--trace and --screen both take standard output; choose one");
  if (flags.screenshot !== undefined && !/\.svg$/i.test(flags.screenshot))
    throw new UsageError("--screenshot writes SVG, so the file's name must end in .svg");
  stdout.endsProcess = false;
  const project = await openProject(path, flags, { tolerant: true, incremental: stdout.isTerminal });
  const runnable = await loadRunnable(project);
  const { platform, start } = runnable;
  const scenario = await scenarioOf(flags, project.settings, platform);
  if (start && shouldPlay(flags, scenario, platform)) {
    const file = flags.storage ?? join(project.host.roots[0] ?? ".", PLAY_STORAGE);
    return (await import("../run/play.js")).play(
      project,
      runnable,
      scenario,
      await openStorage(file, project.settings),
    );
  }

  const storage = flags.storage === undefined ? undefined : await openStorage(flags.storage, project.settings);
  const printer = new TracePrinter(runnable, flags.trace ? "json" : flags.screen ? "silent" : "output");
  async function perform(): Promise<void> {
    if (!start) return;
    const playback = new Playback(start, platform, scenario, { onTrace: printer.print, storage });
    await runInSlices(playback, ticksOf(scenario, platform));
    await showScreen(playback.script, flags);
  }
  try {
    await (storage ? keeping(storage, perform) : perform());
  } finally {
    printer.finish();
  }
  return printer.failed ? Exit.ScriptFailed : Exit.Success;
}
