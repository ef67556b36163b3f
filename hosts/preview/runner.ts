// The worker's side of the page. A script runs here so that the page can always end it.
import type { Screen, Script, StartOptions, Storage, StoredValue, TraceEntry } from "../../runtime/core/api.js";
import { SPACE } from "../../runtime/core/cells.js";
import { BLACK } from "../../runtime/core/color.js";
import type { Session } from "../terminal/player.js";
import type { Cells, Command, Frame, Pace, Profile, Reading, Reply, Setup, Stored } from "./protocol.js";

export type Launch = (setup: Setup, options: StartOptions) => Promise<Session>;

/** Of errors, and of all else, in one reply. */
const MOST_ENTRIES = 400;

function cellsOf(screen: Screen, evenIfBlank: boolean): Cells | undefined {
  const { width, height } = screen;
  const data = new Uint32Array(width * height * 3);
  let isShown = evenIfBlank;
  for (let index = 0; index < width * height; index++) {
    const { glyph, foreground, background } = screen.cell(index % width, Math.floor(index / width));
    data.set([glyph.codePointAt(0) ?? SPACE, foreground, background], index * 3);
    isShown ||= glyph !== " " || background !== BLACK;
  }
  return isShown ? { width, height, data } : undefined;
}

/** A compiled module has its own copy of `InputError`, so the name is all that tells. */
function refusalOf(error: unknown): string {
  if (error instanceof Error && error.name === "InputError") return error.message;
  throw error;
}

function read(script: Script, name: string): Reading {
  try {
    return { value: script.getState(name) };
  } catch (error) {
    return { refusal: refusalOf(error) };
  }
}

function paceOf(script: Script, { pace, ticksPerSecond }: Profile): Pace {
  if (!pace) return { ticksPerSecond, isTurnBased: false };
  const milliseconds = Number(script.getState(pace.milliseconds));
  return { ticksPerSecond: 1000 / milliseconds, isTurnBased: script.getState(pace.turnBased) === true };
}

class Runner {
  private session: Session | undefined;
  private profile: Profile | undefined;
  private watched: readonly string[] = [];
  private trace: TraceEntry[] = [];
  private counts = { errors: 0, others: 0 };
  private changedStorage: Stored | undefined;

  constructor(private readonly launch: Launch) {}

  async answer(commands: readonly Command[]): Promise<Reply> {
    const refusals: (string | undefined)[] = [];
    for (const command of commands) refusals.push(await this.obey(command).then(() => undefined, refusalOf));
    const { trace, counts, changedStorage: stored } = this;
    [this.trace, this.counts, this.changedStorage] = [[], { errors: 0, others: 0 }, undefined];
    const skipped = counts.errors + counts.others - trace.length;
    const frame = this.session && this.profile && this.frameOf(this.session.script, this.profile);
    return { refusals, trace, skipped, stored, frame };
  }

  private async obey(command: Command): Promise<void> {
    if (command.kind === "watch") this.watched = command.names;
    if (command.kind === "start") {
      this.profile = command.profile;
      const options = { onTrace: this.onTrace, storage: this.storageOn(command.stored), startTime: Date.now() };
      this.session = await this.launch(command.setup, options);
    }
    // Any later event would clear `halted`, and hide that the run has stopped.
    const { session } = this;
    if (!session || session.script.halted) return;
    if (command.kind === "send") session.script.send(command.event.name, command.event.value);
    if (command.kind === "set") session.script.setState(command.state);
    if (command.kind === "tick")
      for (let left = command.count; left > 0 && !session.script.halted; left--) session.step();
  }

  private readonly onTrace = (entry: TraceEntry): void => {
    if (++this.counts[entry.type === "error" ? "errors" : "others"] <= MOST_ENTRIES) this.trace.push(entry);
  };

  private storageOn(stored: Stored): Storage {
    return {
      valuesOf(file) {
        const values = stored.get(file) ?? new Map<string, StoredValue>();
        stored.set(file, values);
        return values;
      },
      changed: () => void (this.changedStorage = stored),
    };
  }

  private frameOf(script: Script, profile: Profile): Frame {
    const { ticks, halted, scene } = script;
    const isCovered = profile.cells === "stand-in" && scene.nodes.length > 0;
    const cells = isCovered ? undefined : cellsOf(script.screen, profile.cells === "always");
    const state = new Map(this.watched.map((name) => [name, read(script, name)]));
    return { ticks, halted, scene, cells, state, pace: paceOf(script, profile) };
  }
}

interface WorkerScope {
  onmessage: (event: { data: readonly Command[] }) => void;
  postMessage(reply: Reply): void;
  reportError(error: unknown): void;
}

/** Answers the page, which waits for each reply before it sends more. */
export function serveThePage(launch: Launch): void {
  const scope = globalThis as unknown as WorkerScope;
  const runner = new Runner(launch);
  scope.onmessage = ({ data }) =>
    void runner
      .answer(data)
      .then((reply) => scope.postMessage(reply))
      .catch((error: unknown) => scope.reportError(error));
}
