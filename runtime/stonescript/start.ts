import type { Script, StartOptions } from "../core/api.js";
import { fail } from "../core/errors.js";
import { Host } from "../core/host.js";
import { createScript } from "../core/script.js";
import { boundaryOf } from "./boundary.js";
import { Scripts } from "./context.js";
import { gameOf } from "./game/game.js";
import { EVENTS } from "./game/input.js";
import { FRAMES_PER_SECOND } from "./game/state.js";
import type { Definition } from "./instance.js";
import { callBack } from "./members.js";

/** The game's own stack limit. */
const CALL_DEPTH = 215;

export function startScript(definition: Definition, options: StartOptions = {}): Script {
  const host = new Host(options, { callDepth: CALL_DEPTH });
  host.ticksPerSecond = FRAMES_PER_SECOND;
  const game = host.use(gameOf);
  game.setState(options.state ?? {});
  const main = new Scripts(host).sharedInstance(definition);
  const boundary = host.use(boundaryOf);

  /** An event that is not the player's input goes to the script's function of that name, if it has one. */
  function raise(event: string, value: unknown): void {
    const handler = main.get(event);
    if (typeof handler === "function") callBack(handler, boundary.toScript(value));
  }

  return createScript(host, definition.file, {
    tick: () => game.runFrame(main),
    receive: (event, value) => (EVENTS.includes(event) ? game.input.receive(event, value) : raise(event, value)),
    raise,
    call: (name, args) => boundary.call(main.get(name) ?? fail(`there is no function \`${name}\``), args),
    setState: (state) => game.setState(state),
    getState: (name) => boundary.toPlain(game.getState(name)),
  });
}
