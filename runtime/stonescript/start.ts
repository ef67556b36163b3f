import type { Value as PlainValue, Script, StartOptions } from "../core/api.js";
import { fail } from "../core/errors.js";
import { Host } from "../core/host.js";
import { createScript } from "../core/script.js";
import { Boundary } from "./boundary.js";
import { Scripts } from "./context.js";
import { gameOf } from "./game/game.js";
import type { Definition } from "./instance.js";
import { call } from "./members.js";
import type { Value } from "./values.js";

/** The game's own stack limit. */
const CALL_DEPTH = 215;

export function startScript(definition: Definition, options: StartOptions = {}): Script {
  const host = new Host(options, { callDepth: CALL_DEPTH });
  const game = host.use(gameOf);
  game.setState(options.state ?? {});
  const main = new Scripts(host).sharedInstance(definition);
  const boundary: Boundary = new Boundary((callee, args) =>
    host.call(definition.file, () => callPlainly(callee, args)),
  );

  function callPlainly(callee: Value, args: readonly unknown[]): PlainValue {
    return boundary.toPlain(call(callee, ...args.map((arg) => boundary.toScript(arg))));
  }

  return createScript(host, definition.file, {
    tick: () => game.runFrame(main),
    receive: (event, value) => game.input.receive(event, value),
    call: (name, args) => callPlainly(main.get(name) ?? fail(`there is no function \`${name}\``), args),
    setState: (state) => game.setState(state),
    getState: (name) => boundary.toPlain(game.getState(name)),
  });
}
