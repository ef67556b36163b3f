import type { Value as PlainValue, Script, StartOptions } from "../core/api.js";
import { fail, InputError } from "../core/errors.js";
import { Host } from "../core/host.js";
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
  const boundary = new Boundary((callee, args) => callFromOutside(() => callee, args));
  const frame = (): void => game.runFrame(main);

  function callFromOutside(callee: () => Value, args: readonly unknown[]): PlainValue {
    const values = args.map((arg) => boundary.toScript(arg));
    let result: Value = null;
    const error = host.run(definition.file, () => (result = call(callee(), ...values)));
    if (error) throw error;
    return boundary.toPlain(result);
  }

  return {
    tick(count = 1) {
      if (!Number.isInteger(count) || count < 0) throw new InputError("`tick` takes a whole number of frames");
      for (let left = count; left > 0; left--) {
        host.run(definition.file, frame);
        game.endFrame();
        host.tick++;
        if (host.halted) return;
      }
    },
    call: (name, ...args) => callFromOutside(() => main.get(name) ?? fail(`there is no function \`${name}\``), args),
    send: (event, value) => game.input.receive(event, value),
    setState: (state) => game.setState(state),
    getState: (name) => boundary.toPlain(game.getState(name)),
    screen: host.screen,
    get ticks() {
      return host.tick;
    },
    get halted() {
      return host.halted;
    },
  };
}
