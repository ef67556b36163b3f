import type { Script, StartOptions } from "../../runtime/core/api.js";
import { InputError } from "../../runtime/core/errors.js";
import { Host } from "../../runtime/core/host.js";
import { createScript } from "../../runtime/core/script.js";
import type { Api } from "./api/types.js";
import { Context, type Environment, type Watchdog } from "./context.js";
import type { Problem } from "./errors.js";
import { Events } from "./events.js";
import { Level } from "./level.js";
import { loadWasm } from "./lua/wasm.js";
import { sceneOf } from "./scene/index.js";
import { type LevelFiles, SETUP } from "./sources.js";
import { getState, setState } from "./state.js";

export { type LevelFiles, memoryFiles } from "./sources.js";

export const DEFAULT_MEMORY = 64 * 2 ** 20;

export interface LevelOptions {
  readonly files: LevelFiles;
  /** `warpFactoryApi` of `compiler/libraries/warp-factory`. */
  readonly api: Api;
  /** The URL or path of wasmoon's `dist/glue.wasm`. A browser needs it. */
  readonly wasm?: string;
  /** The bytes that a Lua state may use. */
  readonly memory?: number;
  readonly watchdog?: Watchdog;
}

export interface LevelScript extends Script {
  /** Frees its Lua state, which otherwise lasts as long as the open level. Nothing may be sent afterwards. */
  close(): void;
}

export interface OpenLevel {
  /** Runs `setup.lua` and the user scripts. Each start is independent of the others. */
  readonly start: (options?: StartOptions) => LevelScript;
  /** The syntax errors of these files. It stops at one that takes too long, with the code `limit`. */
  checkSyntax(paths: readonly string[], options?: Pick<StartOptions, "limits">): Problem[];
  /** What goes wrong when the level is loaded, drawn and saved, with nothing kept. */
  rehearse(options?: Pick<StartOptions, "limits">): Problem[];
}

function start(environment: Environment, options: StartOptions, onProblem?: (problem: Problem) => void): LevelScript {
  const host = new Host(options);
  const context = new Context(environment, host, onProblem);
  const level = new Level(context);
  const events = new Events(level);
  const act = (action: () => void): void =>
    context.guard(() => {
      action();
      level.settle();
    });
  host.attachments.push({ draw: () => sceneOf(level) });
  const script = createScript(host, SETUP, {
    tick: () => act(() => level.frame()),
    receive: (event, value) => act(() => events.receive(event, value)),
    call() {
      throw new InputError("a level has no functions to call; send it Lua text with the `console` event");
    },
    setState: (state) => setState(level, state),
    getState: (name) => getState(level, name),
  });
  setState(level, options.state ?? {});
  host.run(SETUP, () => act(() => level.load()));
  return Object.assign(script, { close: context.close.bind(context) });
}

function checkSyntax(environment: Environment, paths: readonly string[], options: StartOptions = {}): Problem[] {
  const problems: Problem[] = [];
  const context = new Context(environment, new Host(options), (problem) => problems.push(problem));
  const lua = context.openSandbox({}, []);
  try {
    for (const chunk of paths.map((path) => context.sources.open(path))) {
      if (!chunk || context.finishes(() => context.attempt(() => lua.checkSyntax(chunk)))) continue;
      const message = `Lua took more than ${context.host.limits.milliseconds} ms to compile this file; has it a very long chain of \`or\`, \`and\` or \`elseif\`?`;
      problems.push({ severity: "error", code: "limit", message, file: chunk.name, line: 1 });
      break;
    }
    return problems;
  } finally {
    context.close();
  }
}

function rehearse(environment: Environment, options: StartOptions = {}): Problem[] {
  const problems: Problem[] = [];
  const onTrace: StartOptions["onTrace"] = (entry) => {
    if (entry.type !== "error") return;
    const { message, file, line } = entry;
    if (entry.phase === "internal") throw new Error(`${file}:${line}: ${message}`);
    // A level's own mistakes have been reported already, with their codes.
    if (problems.at(-1)?.message !== message) problems.push({ severity: "error", code: "limit", message, file, line });
  };
  const script = start(environment, { ...options, onTrace }, (problem) => problems.push(problem));
  if (!script.halted) script.tick();
  if (!script.halted) script.send("save");
  script.close();
  return problems;
}

/** Loads Lua for a level. It needs nothing of Node. */
export async function openLevel({
  files,
  api,
  wasm,
  memory = DEFAULT_MEMORY,
  watchdog,
}: LevelOptions): Promise<OpenLevel> {
  const environment = { files, api, memory, watchdog, wasm: await loadWasm(wasm) };
  return {
    start: (options = {}) => start(environment, options),
    checkSyntax: (paths, options) => checkSyntax(environment, paths, options),
    rehearse: (options) => rehearse(environment, options),
  };
}
