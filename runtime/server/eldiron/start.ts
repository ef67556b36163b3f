import type { Script, StartOptions } from "../../core/api.js";
import { fail, InputError, ScriptError } from "../../core/errors.js";
import { Host } from "../../core/host.js";
import { withBudget } from "../../core/meter.js";
import { createScript } from "../../core/script.js";
import { isRecord } from "../../core/state.js";
import { playerControls, sendToAnother } from "./controls.js";
import type { Game, Program } from "./data.js";
import { fromPlain, toPlain } from "./datum.js";
import { Keyboard } from "./input.js";
import { LoneScript } from "./lone-script.js";
import { populate } from "./populate.js";
import { scenarioWorld } from "./scenario.js";
import { State } from "./state.js";
import type { Thing } from "./thing.js";
import { Interface } from "./widgets/interface.js";
import { paintText } from "./widgets/text-view.js";
import { World } from "./world.js";

/** Eldiron has no limit but its stack, so ours is as high as a JavaScript stack safely goes. */
const CALL_DEPTH = 3000;

/** `self` gets the host's events, and `callee` its calls. */
type Cast = (world: World) => { self: Thing; callee: Thing; unsent?: Thing };

/** Work that runs no script and costs what the game's size does is bounded only by time and memory. */
function unmetered<Result>({ limits }: Host, action: () => Result): Result {
  return withBudget({ ...limits, steps: Infinity, collectionSize: Infinity }, action);
}

function tooLarge(thrown: unknown, what: string): ScriptError {
  if (!(thrown instanceof ScriptError)) throw thrown;
  const error = new ScriptError(`this game is too large to ${what}: ${thrown.reason.replace(/ in one tick;.*/, "")}`);
  error.halts = thrown.halts;
  return error;
}

/** A game that cannot be placed gives way to an empty one, whose start reports that. */
function place(host: Host, game: Game): [World, boot: (unsent?: Thing) => void] {
  try {
    return unmetered(host, () => {
      const world = new World(host, game);
      return [world, populate(world)];
    });
  } catch (thrown) {
    const error = tooLarge(thrown, "start");
    const world = new World(host, { ...game, data: scenarioWorld({}) });
    populate(world);
    return [
      world,
      () => {
        throw error;
      },
    ];
  }
}

function run(game: Game, options: StartOptions, initialState: Readonly<Record<string, unknown>>, cast: Cast): Script {
  const host = new Host(options, { callDepth: CALL_DEPTH });
  const [world, boot] = place(host, game);
  const { self, callee, unsent } = cast(world);
  const { player } = world;
  const keyboard = player && new Keyboard(player);
  const screen = new Interface(world, keyboard);
  const state = new State(world, self, screen);
  const controls = new Map(Object.entries(player && keyboard ? playerControls(player, keyboard, screen, state) : {}));
  if (player || world.things.size > 1) controls.set("send", (value) => sendToAnother(value, state));
  host.ticksPerSecond = 1 / world.secondsPerTick;
  function drawn<Result>(draw: () => Result): Result | undefined {
    try {
      return unmetered(host, draw);
    } catch (thrown) {
      const { reason } = tooLarge(thrown, "draw");
      host.emit({ tick: host.tick, type: "error", phase: "runtime", message: reason, file: game.file, line: 1 });
      return undefined;
    }
  }
  host.attachments.push({ draw: () => drawn(() => screen.draw()), paint: () => drawn(() => paintText(world)) });
  const setState = (values: Readonly<Record<string, unknown>>): void => unmetered(host, () => state.set(values));
  setState(initialState);
  host.run(game.file, () => boot(unsent));

  const takeInput = (): void => keyboard?.takeTurn();
  const script = createScript(host, game.file, {
    tick: () => world.runTick(takeInput),
    receive(name, value) {
      const control = controls.get(name);
      if (control) control(value);
      else world.events.deliver(self, name, fromPlain(value));
    },
    call(name, args) {
      const found = callee.controller?.find(name) ?? fail(`there is no function \`${name}\``);
      return toPlain(found(...args.map(fromPlain)));
    },
    setState,
    getState: (name) => state.get(name),
  });
  const isAlone = controls.size === 0 && host.attachments.every((attachment) => attachment.receive === undefined);
  return isAlone ? new LoneScript(script, self) : script;
}

/** Starts a project. Its scripts get `startup` at once, as a region's start is part of starting the game. */
export function startGame(game: Game, options: StartOptions): Script {
  const { state = {} } = options;
  if (describesWorld(state.world)) throw new InputError("a project has its own world; only a lone script takes one");
  return run(game, options, state, ({ player, director }) => ({ self: player ?? director, callee: director }));
}

/** `world` is also the first word of the names in the world's store. */
function describesWorld(world: unknown): boolean {
  const isList = (value: unknown): boolean => Array.isArray(value);
  return (
    isRecord(world) &&
    (Object.values(world).some(isList) || ["map", "config", "locales", "rules"].some((key) => key in world))
  );
}

/** Starts one script, in the world that `state.world` describes, or else as a bare character in an empty one. */
export function startAlone(program: Program, options: StartOptions): Script {
  const { world: given, ...rest } = options.state ?? {};
  const data = scenarioWorld(describesWorld(given) ? given : {});
  const game = { file: program.file, data, programs: [program], formulas: new Map() };
  return run(game, options, describesWorld(given) ? rest : (options.state ?? {}), (world) => {
    const self = [...world.things.values()].find(({ template }) => template.script === 0);
    if (!self) throw new InputError("the item that has `script = true` needs an `at`");
    return { self, callee: self, unsent: self };
  });
}

/** For a script of another language: a bare character in an empty world, to pass to `commands` as their caller. */
export function characterOf(host: Host): Thing {
  const world = new World(host, { file: "", data: scenarioWorld({}), programs: [], formulas: new Map() });
  populate(world)();
  host.attachments.push({ afterTick: () => world.runTick(() => {}) });
  const [self = world.director] = world.things.values();
  self.controller = { begin() {}, event: (name, value) => host.raise(name, toPlain(value)), find: () => undefined };
  return self;
}
