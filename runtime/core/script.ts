import type { Scene, Script, Value } from "./api.js";
import { InputError } from "./errors.js";
import type { Host } from "./host.js";

/** What a language adds to a run. `tick`, `receive` and `call` run on a fresh budget, and their errors are traced. */
export interface Behaviour {
  tick(): void;
  receive(event: string, value: unknown): void;
  /** Takes an event from a library, where that differs from one from the host. */
  raise?(event: string, value: unknown): void;
  call(name: string, args: readonly unknown[]): Value;
  setState(state: Readonly<Record<string, unknown>>): void;
  getState(name: string): Value;
}

/** Each library's scene lies over those before it, from the same corner. */
function sceneOf({ attachments }: Host): Scene {
  const scenes = attachments.flatMap((attachment) => attachment.draw?.() ?? []);
  return {
    width: Math.max(0, ...scenes.map(({ width }) => width)),
    height: Math.max(0, ...scenes.map(({ height }) => height)),
    nodes: scenes.flatMap(({ nodes }) => nodes),
  };
}

/** The object that `start` gives, which is the same for every language. `file` is the entry script. */
export function createScript(host: Host, file: string, behaviour: Behaviour): Script {
  host.raise = (event, value) => (behaviour.raise ? behaviour.raise(event, value) : behaviour.receive(event, value));

  function deliver(event: string, value: unknown): void {
    for (const attachment of host.attachments) if (attachment.receive?.(event, value)) return;
    behaviour.receive(event, value);
  }

  function tickOnce(): void {
    behaviour.tick();
    for (const attachment of host.attachments) attachment.afterTick?.();
  }

  return {
    tick(count = 1) {
      if (!Number.isInteger(count) || count < 0) throw new InputError("`tick` takes a whole number");
      for (let left = count; left > 0; left--) {
        host.run(file, tickOnce);
        host.tick++;
        if (host.halted) return;
      }
    },
    send: (event, value) => void host.run(file, () => deliver(event, value)),
    call: (name, ...args) => host.call(file, () => behaviour.call(name, args)),
    setState: (state) => behaviour.setState(state),
    getState(name) {
      const shared = host.attachments
        .map((attachment) => attachment.getState?.(name))
        .find((value) => value !== undefined);
      return shared === undefined ? behaviour.getState(name) : shared;
    },
    get screen() {
      const painters = host.attachments.filter((attachment) => attachment.paint !== undefined);
      if (painters.length > 0) host.screen.clear();
      for (const painter of painters) painter.paint?.();
      return host.screen;
    },
    get scene() {
      return sceneOf(host);
    },
    get ticks() {
      return host.tick;
    },
    get halted() {
      return host.halted;
    },
  };
}
