import { locate, ScriptError } from "../core/errors.js";
import type { Host } from "../core/host.js";
import { type Request, type World, worldOf } from "../server/openworlds/world.js";
import { callByName, type Definition, gameScriptOf, type Instance } from "./instance.js";

/** A controller and its game script, which answer requests in a host's world. All of it runs on the host's budget. */
export class Widget {
  readonly world: World;

  /** Games that are going on keep their code when `definition` is replaced. */
  constructor(
    public definition: Definition,
    private readonly host: Host,
  ) {
    this.world = host.use(worldOf).current;
    this.world.games.makeScript = () => this.definition.game && gameScriptOf(this.definition.game(), host);
  }

  /** A fresh controller whose top level has run. */
  startController(): Instance {
    const controller = this.definition.instantiate(this.host);
    controller.topLevel();
    return controller;
  }

  /** Gives the bytes of the reply. `controller` stands in for a fresh one. */
  answer(request: Request, controller?: Instance): Uint8Array<ArrayBuffer> {
    const { output } = this.world.begin(request);
    this.weighed(() => callByName(controller ?? this.startController(), this.definition.file, "main", []));
    return output.toBytes();
  }

  /** Runs script code, and then holds the games that it played to their memory limits, even if it failed. */
  weighed<Result>(action: () => Result): Result {
    let result: Result;
    try {
      result = action();
    } catch (error) {
      const problem = this.world.finish();
      if (problem !== undefined) this.host.report(new ScriptError(problem), this.gameFile, 1);
      throw error;
    }
    const problem = this.world.finish();
    if (problem !== undefined) throw locate(new ScriptError(problem), this.gameFile, 1);
    return result;
  }

  private get gameFile(): string {
    return (this.definition.game?.() ?? this.definition).file;
  }
}
