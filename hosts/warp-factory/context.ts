import { locate, ScriptError } from "../../runtime/core/errors.js";
import type { Host } from "../../runtime/core/host.js";
import { Binding, type Implementations } from "./api/binding.js";
import { type Api, fromLua } from "./api/types.js";
import { LevelError, type Place, type Problem } from "./errors.js";
import { type Chunk, Sandbox } from "./lua/sandbox.js";
import { formatValue, type LuaValue, weightOf } from "./lua/values.js";
import type { Wasm } from "./lua/wasm.js";
import { type LevelFiles, SETUP, Sources } from "./sources.js";

/** So that the budget's own clock comes before the watchdog wherever it can. */
const GRACE_MILLISECONDS = 500;

/** Runs an action, and gives false if it had to be cut off after that long. */
export type Watchdog = (milliseconds: number, action: () => void) => boolean;

export interface Environment {
  readonly files: LevelFiles;
  readonly api: Api;
  readonly wasm: Wasm;
  readonly memory: number;
  readonly watchdog: Watchdog | undefined;
}

/** A script that the level has handed over. */
export interface GivenScript {
  readonly chunk: Chunk;
  readonly arg: LuaValue;
}

/** What the loading side and the user side of one run share: files, the trace, and the making of Lua states. */
export class Context {
  sources: Sources;
  /** The newest Lua state, which is the one that runs. */
  private sandbox: Sandbox | undefined;
  private keptBytes = 0;

  constructor(
    readonly environment: Environment,
    readonly host: Host,
    private readonly onProblem?: (problem: Problem) => void,
  ) {
    this.sources = new Sources(environment.files);
  }

  get lua(): Sandbox {
    if (!this.sandbox) throw new Error("The level is closed");
    return this.sandbox;
  }

  /** Replaces the Lua state with a fresh one. The API hides any of `globals` that has a name of its own. */
  openSandbox(implementations: Implementations, globals: Iterable<readonly [string, LuaValue]>): Sandbox {
    const { api, wasm, memory } = this.environment;
    const binding = new Binding(api, implementations);
    this.close();
    this.keptBytes = 0;
    this.sandbox = new Sandbox(wasm, {
      memory,
      seed: Math.floor(this.host.random() * 2 ** 32),
      start: { file: SETUP, line: 1 },
      metamethods: binding.metamethods,
      placeOf: (chunk, line) => this.sources.placeOf(chunk, line),
      host: {
        print: ([text]) => {
          this.host.output(text as string);
          return [];
        },
        name_of: ([text]) => [this.sources.pathOf(text as string)?.replace(/^/, "@")],
        find_module: ([name]) => this.findModule(fromLua(name, "string", "the name given to `require`", {}) as string),
      },
    });
    for (const [name, value] of [...globals, ...binding.globals]) this.sandbox.setGlobal(name, value);
    return this.sandbox;
  }

  close(): void {
    this.sandbox?.close();
    this.sandbox = undefined;
  }

  /** Counts what the host keeps for a script against a memory cap of its own. */
  keep<Value>(value: Value): Value {
    this.keptBytes += weightOf(value);
    if (this.keptBytes <= this.environment.memory) return value;
    throw new LevelError("limit", "not enough memory: the level has handed the game too much to keep");
  }

  /** Runs a part of the level. Its mistake is traced, and the other parts go on. */
  attempt<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof LevelError)) throw thrown;
      const { code, reason: message, file, line } = thrown;
      this.onProblem?.({ severity: "error", code, message, file, line });
      if (code !== "lua-syntax") this.host.report(thrown, file, line);
      else this.host.emit({ tick: this.host.tick, type: "error", phase: "compile", message, file, line });
      return undefined;
    }
  }

  /** Says whether an action ended in time. The budget's hook cannot interrupt Lua's library or compiler, but a watchdog can. */
  finishes(action: () => void): boolean {
    const { watchdog } = this.environment;
    const { milliseconds } = this.host.limits;
    if (watchdog && milliseconds < Infinity) return watchdog(milliseconds + GRACE_MILLISECONDS, action);
    action();
    return true;
  }

  /** Runs a tick or an event. */
  guard(action: () => void): void {
    if (this.finishes(action)) return;
    const { milliseconds } = this.host.limits;
    const error = new ScriptError(`stopped after ${milliseconds} ms in one tick; is this an endless loop?`);
    error.halts = true;
    const { file, line } = this.lua.place;
    throw locate(error, file, line);
  }

  warn(code: Problem["code"], message: string): void {
    this.onProblem?.({ severity: "warning", code, message, ...this.lua.place });
  }

  trace(op: string, ...args: string[]): void {
    this.host.action("call", op, args);
  }

  /** Names a script, and reports it if it does not compile. */
  accept(source: string, arg: LuaValue, call: Place = this.lua.place): GivenScript | undefined {
    const chunk = this.sources.chunkOf(source, call);
    return this.attempt(() => {
      this.lua.checkSyntax(chunk);
      return { chunk, arg };
    });
  }

  /** Physics is not simulated, so this is all that happens to its scripts. */
  tracePhysics(op: string, { chunk, arg }: GivenScript): void {
    const isFile = this.sources.pathOf(chunk.text) === chunk.name;
    this.trace(op, isFile ? chunk.name : chunk.text.trim(), ...(arg === undefined ? [] : [formatValue(arg)]));
  }

  private findModule(name: string): LuaValue[] {
    const chunk = this.sources.open(name) ?? this.sources.open(name.replaceAll(".", "/"));
    if (!chunk) throw new LevelError("missing-file", `there is no module \`${name}\` in the level or its library`);
    return [chunk.text, `@${chunk.name}`];
  }
}
