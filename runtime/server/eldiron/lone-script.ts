import type { Scene, Screen, Script } from "../../core/api.js";
import { fromPlain } from "./datum.js";
import type { Thing } from "./thing.js";

/**
 * A script with no player's controls and no library to claim an event, to which a host may send millions. Each goes
 * straight to the handler. The getters are shared, since an object with its own is slow to read any member of.
 */
export class LoneScript implements Script {
  readonly tick: Script["tick"];
  readonly send: Script["send"];
  readonly call: Script["call"];
  readonly setState: Script["setState"];
  readonly getState: Script["getState"];
  readonly #script: Script;

  constructor(script: Script, self: Thing) {
    const { host, events, game } = self.world;
    const { attachments } = host;
    const count = attachments.length;
    this.#script = script;
    this.tick = (ticks) => script.tick(ticks);
    this.call = (name, ...args) => script.call(name, ...args);
    this.setState = (state) => script.setState(state);
    this.getState = (name) => script.getState(name);
    this.send = (name, given) => {
      if (attachments.length > count) return script.send(name, given);
      const value = fromPlain(given);
      host.run(game.file, () => events.deliver(self, name, value));
    };
  }

  get screen(): Screen {
    return this.#script.screen;
  }

  get scene(): Scene {
    return this.#script.scene;
  }

  get ticks(): number {
    return this.#script.ticks;
  }

  get halted(): boolean {
    return this.#script.halted;
  }
}
