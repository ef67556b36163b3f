import type { Script, StartOptions } from "../core/api.js";
import { fail } from "../core/errors.js";
import { Host } from "../core/host.js";
import { createScript } from "../core/script.js";
import { osdFunctions, osdOf } from "../osd/index.js";
import { TICKS_PER_SECOND } from "./clock.js";
import { runCommand } from "./commands.js";
import { receiveEvent } from "./events.js";
import { request, systemFunctions } from "./functions.js";
import { type Handler, Server } from "./server.js";
import { State } from "./state.js";
import { systemTables, systemValues } from "./system-values.js";
import { fromPlain, type Value } from "./values.js";

type Role = "player" | "buildingowner" | "killer" | "target";

/** What compiled code knows as `$`. */
export class Natives {
  readonly host;
  readonly system;
  readonly osd;
  readonly values;
  readonly tables;

  constructor(private readonly server: Server) {
    this.host = server.host;
    this.system = systemFunctions(server);
    this.osd = server.host.use(osdFunctions);
    this.values = systemValues(server);
    this.tables = systemTables(server);
  }

  on(type: string, selector: string, handler: Handler): void {
    this.server.on(type, selector, handler);
  }

  command(name: string, text: string): void {
    runCommand(this.server, name, text);
  }

  request(name: string, ...args: Value[]): Value {
    return request(this.server, name, args);
  }

  answer(name: string): Value {
    return this.server.world.answers.get(name);
  }

  /** What `%PLAYER%` and its like become. With nobody in that role, they stay as they are. */
  nameOf(role: Role): string {
    const { context } = this.server;
    return (role === "buildingowner" ? context.building.owner : context[role])?.name ?? `%${role.toUpperCase()}%`;
  }
}

export interface Definition {
  readonly file: string;
  instantiate(natives: Natives): {
    readonly load: () => void;
    /** By name in lower case. */
    readonly functions: readonly (readonly [string, (...args: Value[]) => Value])[];
  };
}

/** A nested event takes a dozen JavaScript frames, and must not reach the engine's own limit. */
const CALL_DEPTH = 500;

export function startScript(definition: Definition, options: StartOptions = {}): Script {
  const { file } = definition;
  const host = new Host(options, { callDepth: CALL_DEPTH });
  const server = new Server(host, file);
  const osd = host.use(osdOf);
  osd.ticksPerSecond = TICKS_PER_SECOND;
  osd.recipient = () => server.context.player?.id ?? osd.viewer;
  // After the OSD's own turn, so that a layout sent on waking lasts its full time.
  host.attachments.push({ afterTick: () => server.clock.advance() });
  const state = new State(server, osd);
  state.set(options.state ?? {});
  let functions = new Map<string, (...args: Value[]) => Value>();

  function call(name: string, args: readonly unknown[]): Value {
    const callee = functions.get(name.toLowerCase()) ?? fail(`there is no function \`${name}\``);
    // A function of very many parameters takes them as one list, and has no length.
    const values = Array.from(
      { length: callee.length || args.length },
      (_, index) => fromPlain(args[index] ?? 0) ?? fail(`\`${name}\` takes only numbers and strings`),
    );
    const { world } = server;
    return server.within({ player: world.player(osd.viewer), building: world.firstBuilding, params: [] }, () =>
      callee(...values),
    );
  }

  const script = createScript(host, file, {
    tick() {},
    receive: (event, value) => receiveEvent(server, osd, event, value),
    call,
    setState: (values) => state.set(values),
    getState: (name) => state.get(name),
  });
  host.run(file, () => {
    const instance = definition.instantiate(new Natives(server));
    functions = new Map(instance.functions);
    instance.load();
  });
  return script;
}
