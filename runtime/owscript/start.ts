import type { Value as PlainValue, Script, StartOptions } from "../core/api.js";
import { InputError } from "../core/errors.js";
import { Host } from "../core/host.js";
import { createScript } from "../core/script.js";
import { requestOf } from "../server/openworlds/requests.js";
import { toHex } from "../server/openworlds/wire.js";
import { DEFAULT_REQUEST, type Request, type World } from "../server/openworlds/world.js";
import { toPlain, toScript } from "./boundary.js";
import { callByName, type Definition, type Instance } from "./instance.js";
import { Widget } from "./widget.js";

/** Stands in the trace for the bytes of a reply that never came. */
export const FAILED_REPLY = "error";

function refuseState(state: Readonly<Record<string, unknown>>): void {
  const [name] = Object.keys(state);
  if (name !== undefined)
    throw new InputError(`OWScript has no state such as \`${name}\` to set; send requests instead`);
}

/** `games` is their number, `game.ID` the state of one, and `store.USER.KEY` a saved value. */
function stateOf({ games, settings }: World, name: string): PlainValue {
  const [kind, owner, ...rest] = name.split(".");
  if (name === "games") return games.count;
  if (kind === "game" && owner !== undefined && rest.length === 0) return games.find(Number(owner))?.state ?? "";
  if (kind !== "store" || owner === undefined || rest.length === 0)
    throw new InputError(`\`${name}\` is not a state of OWScript; there are games, game.ID and store.USER.KEY`);
  const { ints = [], texts = [] } = settings.vault.load(owner) ?? {};
  return [...ints, ...texts].find(([key]) => key === rest.join("."))?.[1] ?? null;
}

/** Runs a widget in memory. */
export function startScript(definition: Definition, options: StartOptions = {}): Script {
  const { file } = definition;
  refuseState(options.state ?? {});
  const host = new Host(options);
  const widget = new Widget(definition, host);
  /** The controller that `call` reaches. The first request takes it over, so that the top level does not run twice. */
  let resident: Instance | undefined;
  let isFirstRequest = true;
  const startFailure = definition.topLevelNeedsRequest
    ? undefined
    : host.run(file, () => (resident = widget.startController()));

  function answer(request: Request): string {
    const [isFirst, controller] = [isFirstRequest, resident];
    isFirstRequest = false;
    if (!isFirst || definition.topLevelNeedsRequest) return toHex(widget.answer(request));
    return startFailure ? FAILED_REPLY : toHex(widget.answer(request, controller));
  }

  function call(name: string, args: readonly unknown[]): PlainValue {
    isFirstRequest = false;
    widget.world.begin(DEFAULT_REQUEST);
    return toPlain(
      widget.weighed(() => callByName((resident ??= widget.startController()), file, name, args.map(toScript))),
    );
  }

  /** A borrowed library's event goes to the controller's function of that name, if it has one. */
  function raise(event: string, value: unknown): void {
    widget.world.begin(DEFAULT_REQUEST);
    const handler = (resident ??= widget.startController()).find(event);
    if (handler) call(event, [value].slice(0, handler.params.length));
  }

  return createScript(host, file, {
    raise,
    tick() {},
    receive(event, value) {
      const request = requestOf(event, value);
      let reply = FAILED_REPLY;
      try {
        reply = answer(request);
      } finally {
        // A run that describes no request is a plain program, unless it writes something.
        if (value !== undefined || (reply !== "" && reply !== FAILED_REPLY))
          host.emit({
            tick: host.tick,
            type: "call",
            op: "reply",
            args: [request.session, String(request.command), reply],
          });
      }
    },
    call,
    setState: refuseState,
    getState: (name) => stateOf(widget.world, name),
  });
}
