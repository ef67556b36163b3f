import type { Pace, Playable, Reply, ScriptEvent, StateTable } from "../protocol.js";
import { Run } from "./run.js";
import type { BrowserStorage } from "./storage.js";

/** Faster than this, several ticks share a picture. */
const MOST_FRAMES_A_SECOND = 60;

export type Phase = "waiting" | "running" | "paused" | "stopped";

export interface PlayerListener {
  /** A new run begins. */
  begin(playable: Playable): void;
  reply(reply: Reply): void;
  /** Something went wrong that the trace does not tell. */
  trouble(message: string): void;
  phase(): void;
}

/** Keeps a script running on the clock, through pauses, restarts and new versions. */
export class Player {
  speed = 1;
  /** State that the user has set. Every later run starts with it. */
  readonly overrides = new Map<string, unknown>();
  private playable: Playable | undefined;
  private run: Run | undefined;
  private watched: readonly string[] = [];
  /** In a turn-based game, the clock runs only while a key is down. */
  private readonly heldKeys = new Set<unknown>();
  private pace: Pace = { ticksPerSecond: 1, isTurnBased: false };
  private isPaused = false;
  private isStopped = false;
  private timer: number | undefined;
  /** Tells a tick that is still under way that the clock has since been set again. */
  private setting = 0;

  constructor(
    private readonly storage: BrowserStorage,
    private readonly listener: PlayerListener,
    /** The seed of a run whose scenario has none. */
    private readonly newSeed: () => number,
  ) {}

  get phase(): Phase {
    if (!this.run) return "waiting";
    return this.isStopped ? "stopped" : this.isPaused ? "paused" : "running";
  }

  /** Starts afresh. The first tick runs even when paused, so that there is something to see. */
  start(playable = this.playable): void {
    if (!playable) return;
    this.run?.end();
    [this.playable, this.isStopped] = [playable, false];
    const run = (this.run = new Run(playable, {
      reply: (reply) => this.receive(reply),
      failure: (message) => this.stop(message),
    }));
    this.listener.begin(playable);
    const { seed = this.newSeed(), state } = playable.setup;
    const setup = { ...playable.setup, seed, state: { ...state, ...Object.fromEntries(this.overrides) } };
    void run.order({ kind: "watch", names: this.watched });
    void run
      .order({ kind: "start", setup, stored: this.storage.values, profile: playable.profile })
      .then((refusal) => refusal !== undefined && this.stop(refusal));
    this.setClock(1);
  }

  togglePause(): void {
    this.isPaused = !this.isStopped && !this.isPaused;
    if (this.isStopped) this.start();
    else this.setClock(0);
  }

  step(): void {
    this.isPaused = true;
    this.setClock(1);
  }

  /** Each of these gives the reason if the script refuses. */
  async send(event: ScriptEvent): Promise<string | undefined> {
    const refusal = this.run?.order({ kind: "send", event });
    const { down, up } = this.playable?.profile.keys ?? {};
    if (event.name === down) this.heldKeys.add(event.value);
    if (event.name === up) this.heldKeys.delete(event.value);
    else if (this.pace.isTurnBased && this.phase === "running") this.setClock(1);
    return refusal;
  }

  async set(state: StateTable): Promise<string | undefined> {
    const refusal = await this.run?.order({ kind: "set", state });
    if (refusal === undefined) for (const [name, value] of Object.entries(state)) this.overrides.set(name, value);
    return refusal;
  }

  watch(names: readonly string[]): void {
    this.watched = names;
    void this.run?.order({ kind: "watch", names });
  }

  private setClock(ticksNow: number): void {
    clearTimeout(this.timer);
    void this.advance(++this.setting, ticksNow, performance.now());
    this.listener.phase();
  }

  private async advance(setting: number, count: number, due: number): Promise<void> {
    const refusal = await this.run?.order({ kind: "tick", count });
    if (refusal !== undefined) this.listener.trouble(refusal);
    if (setting !== this.setting || this.phase !== "running") return;
    const rate = this.pace.ticksPerSecond * this.speed;
    const ticks = Math.ceil(rate / MOST_FRAMES_A_SECOND);
    // A late tick is not made up for: the game slows down rather than jumps.
    const next = Math.max(due + (1000 * ticks) / rate, performance.now());
    this.timer = setTimeout(() => {
      if (!this.pace.isTurnBased || this.heldKeys.size > 0) void this.advance(setting, ticks, next);
    }, next - performance.now());
  }

  private receive(reply: Reply): void {
    this.pace = reply.frame?.pace ?? this.pace;
    if (reply.stored) this.storage.save(reply.stored);
    this.listener.reply(reply);
    if (reply.frame?.halted) this.stop();
  }

  private stop(message?: string): void {
    this.isStopped = true;
    if (message !== undefined) this.listener.trouble(message);
    this.listener.phase();
  }
}
