import { isatty } from "node:tty";
import { printableLine } from "../../compiler/core/code-frame.js";
import { Player, type Session, type Terminal } from "../../hosts/terminal/player.js";
import type { TraceEntry } from "../../runtime/core/api.js";
import { DEFAULT_SCREEN } from "../../runtime/core/host.js";
import { flattenState } from "../../runtime/core/state.js";
import { Exit, UsageError } from "../errors.js";
import { SIGNALS } from "../io/interrupt.js";
import { stdout } from "../io/output.js";
import { watch } from "../io/watch.js";
import type { Project } from "../project/project.js";
import { Playback } from "./playback.js";
import { compileErrorsOf, loadRunnable, type Runnable } from "./runnable.js";
import type { Scenario } from "./scenario.js";
import type { StorageFile } from "./storage-file.js";
import { TracePrinter } from "./trace-printer.js";

const SAVE_MILLISECONDS = 1000;
/** Shipped scripts put buttons as far as 46 columns from the centre. */
const WIDEST_SCREEN = 92;

function realTerminal(): Terminal {
  return {
    get columns() {
      return process.stdout.columns || DEFAULT_SCREEN.width;
    },
    get rows() {
      return process.stdout.rows || DEFAULT_SCREEN.height + 1;
    },
    palette: stdout.palette,
    write: (text) => stdout.write(text),
  };
}

/** As much of a wide screen as the terminal holds, unless the scenario has chosen a size. */
function fittedSize({ columns, rows }: Terminal, scenario: Scenario): Record<string, number> {
  const chosen = new Set(flattenState(scenario.state?.values ?? {}).map(([name]) => name.toLowerCase()));
  const size = {
    "screen.w": Math.min(columns, WIDEST_SCREEN),
    "screen.h": Math.max(1, Math.min(rows - 1, DEFAULT_SCREEN.height)),
  };
  return Object.fromEntries(Object.entries(size).filter(([name]) => !chosen.has(name)));
}

/** Plays until the user quits. Errors show in the status row, and again in full once the terminal is restored. */
export async function play(project: Project, first: Runnable, scenario: Scenario, storage: StorageFile): Promise<Exit> {
  const terminal = realTerminal();
  let runnable = first;
  let errors = new Map<string, TraceEntry>();
  let player: Player | undefined;
  const announce = (text: string, isError: boolean, frames?: number): void =>
    player?.announce(printableLine(text.replaceAll(/\s/g, " ")), isError, frames);

  function onTrace(entry: TraceEntry): void {
    if (entry.type === "effect") announce([entry.op, ...entry.args].join(" "), false, 30);
    if (entry.type !== "error") return;
    const place = `${runnable.displayPathOf(entry.file)}:${entry.line}`;
    if (entry.phase !== "compile" && !errors.has(place)) errors.set(place, entry);
    announce(`${place}: ${entry.message}`, true, entry.phase === "compile" ? Infinity : undefined);
  }

  function newSession(): Session {
    if (!runnable.start) throw new UsageError("the script has errors, so it cannot be played");
    errors = new Map();
    const playback = new Playback(runnable.start, runnable.platform, scenario, {
      onTrace,
      storage,
      startTime: Date.now(),
    });
    playback.script.setState(fittedSize(terminal, scenario));
    compileErrorsOf(runnable, 1).forEach(onTrace);
    return playback;
  }

  /** Keeps playing when something outside the script goes wrong. */
  async function tolerating(action: () => void | Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      announce(error.message, true);
    }
  }

  const watcher = await watch([...project.host.roots, ...project.targets.map(({ base }) => base)], (changed) =>
    tolerating(async () => {
      const before = [...project.units()];
      project.host.forget(changed);
      const after = [...project.units()];
      if (after.length === before.length && after.every((unit, index) => unit === before[index])) return;
      runnable = await loadRunnable(project);
      player?.restart();
    }),
  );
  const saver = setInterval(() => void tolerating(() => storage.save()), SAVE_MILLISECONDS);
  const close = (): void => player?.close();
  try {
    player = new Player(terminal, newSession);
    compileErrorsOf(runnable, 1).forEach(onTrace);
    // A crash must give the terminal back too, and before its message is printed.
    for (const event of ["exit", "uncaughtExceptionMonitor", ...SIGNALS]) process.on(event, close);
    process.stdin
      .setRawMode(true)
      .setEncoding("utf8")
      .on("data", (chunk: string) => player?.receive(chunk))
      .on("end", close)
      .on("error", close);
    player.open();
    await player.finished;
  } finally {
    close();
    clearInterval(saver);
    process.stdin.setRawMode(false).pause();
    await watcher.close();
    storage.save();
  }
  // Node would abort on its way out, in restoring a terminal whose window has been closed.
  if (!isatty(0)) process.off("SIGHUP", close).kill(process.pid, "SIGHUP");
  const printer = new TracePrinter(runnable, "silent");
  errors.forEach(printer.print);
  printer.finish();
  return printer.failed ? Exit.ScriptFailed : Exit.Success;
}
