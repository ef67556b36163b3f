import type { SceneNode } from "../../runtime/core/api.js";
import type { Implementations } from "./api/binding.js";
import { type Rectangle, rectangle, type Vector, vector, vectord, type Viewport } from "./api/geometry.js";
import type { Alignment, Color, Interaction, Text } from "./api/objects.js";
import type { Context, GivenScript } from "./context.js";
import { LevelError, wrongArgument } from "./errors.js";
import type { Grid } from "./grid.js";
import { type Constant, copyOf, formatValue, type Instance, type LuaReference, type LuaValue } from "./lua/values.js";
import type { Keys } from "./saves.js";
import { atlasPicture, filled, PANELS, SCREEN, textLines, toScreen } from "./scene/draw.js";

const CALLBACKS = [
  "filter_interactions",
  "filter_user_interactions",
  "on_interface_update",
  "on_interface_render_lower",
  "on_interface_render_upper",
  "on_save",
  "on_info_key_click",
] as const;
export type CallbackKind = (typeof CALLBACKS)[number];

export const FRAMES_PER_SECOND = 30;
const HINT_FRAMES = 5 * FRAMES_PER_SECOND;
const MOST_HINTS = 1000;
const LONGEST_HINT = 2000;
const MOST_NODES = 50_000;

export interface Hint {
  readonly is: "HintHandle";
  /** Such as `info`. */
  readonly kind: string;
  readonly message: string;
  /** The tick on which it goes. */
  readonly until: number;
}

/** The part of the game that outlasts a refresh. */
export interface Game {
  readonly size: { readonly width: number; readonly height: number };
  readonly grid: Grid;
  readonly isAtStart: boolean;
  readonly speed: number;
  readonly openTab: number | undefined;
  readonly aim: Interaction | undefined;
}

/** A handle that is good only during its callback keeps what it gathers out of Lua's memory count. */
class Lent<Store> implements Instance {
  #store: Store | undefined;

  constructor(
    readonly is: string,
    store: Store,
  ) {
    this.#store = store;
  }

  get store(): Store {
    return this.#store ?? wrongArgument(`a ${this.is} can be used only during the callback that it was given to`);
  }

  expire(): void {
    this.#store = undefined;
  }
}

type Collector = Lent<SceneNode[]>;

function draw({ store }: Collector, nodes: readonly SceneNode[]): void {
  if (store.length + nodes.length > MOST_NODES)
    throw new LevelError("limit", `more than ${MOST_NODES} things are drawn in one layer`);
  for (const node of nodes) store.push(node);
}

const LENT_METHODS: Implementations = {
  "CollectorHandle:draw_rectangle": (self: Collector, region: Rectangle, color: Color) =>
    draw(self, filled(SCREEN, region, color)),
  "CollectorHandle:draw_menu_item": (self: Collector, name: string, region: Rectangle, color: Color) =>
    draw(self, atlasPicture(name, region, color)),
  "CollectorHandle:draw_text": (
    self: Collector,
    text: Text,
    color: Color,
    across: Alignment,
    up: Alignment,
    point: Vector,
  ) => draw(self, textLines(SCREEN, text, color, across, up, point)),
  "SaveHandle:set"({ store }: Lent<Map<string, LuaValue>>, key: string, value: LuaValue) {
    if (value === undefined) store.delete(key);
    else store.set(key, value);
  },
};

export interface FrameFacts {
  readonly viewport: Viewport;
  readonly time: number;
  readonly aspect: number;
  readonly step_time: number;
  readonly step_count: number;
}

/** One life of the user scripts, from a refresh to the next. */
export class UserSide {
  hints: Hint[] = [];
  visibleRegion: Rectangle | undefined;
  interactionRegion: Rectangle | undefined;
  /** The keys to change at the refresh that a script has asked for. */
  requestedRefresh: Map<string, LuaValue> | undefined;
  readonly suppressed = new Set<"toolbar" | "transport" | "hints">();
  readonly infoKeys = new Map<string, string>();
  private readonly callbacks = new Map<CallbackKind, LuaReference[]>(CALLBACKS.map((kind) => [kind, []]));

  constructor(
    private readonly context: Context,
    private readonly game: Game,
  ) {}

  start(keys: Keys, scripts: readonly GivenScript[]): void {
    const state = { is: "StateHandle", grid: { is: "GridHandle" } };
    const copies = Array.from(keys, ([name, value]) => [name, structuredClone(value)] as const);
    this.context.openSandbox(this.implementations, [...copies, ["state", state]]);
    for (const script of scripts) this.run(script);
  }

  run({ chunk, arg }: GivenScript): void {
    const { lua } = this.context;
    if (!lua.isUsable) return;
    lua.setGlobal("arg", structuredClone(arg));
    // The local keeps a script's own `arg` for its callbacks, after later scripts have run.
    this.context.attempt(() => lua.run({ ...chunk, text: `local arg = arg; ${chunk.text}` }));
  }

  /** Calls each callback of a kind in turn, as far as the caller reads their results. */
  *results(kind: CallbackKind, argument: () => LuaValue): Generator<LuaValue> {
    const { lua } = this.context;
    for (const callback of this.callbacks.get(kind)?.slice() ?? []) {
      if (lua.isUsable) yield this.context.attempt(() => lua.call(callback, argument()));
    }
  }

  notify(kind: CallbackKind, argument: LuaValue): void {
    Array.from(this.results(kind, () => argument));
  }

  render(kind: CallbackKind, facts: FrameFacts): SceneNode[] {
    return this.gather(kind, Object.assign(new Lent<SceneNode[]>("CollectorHandle", []), facts));
  }

  /** The keys as the save callbacks leave them. */
  collectKeys(keys: Keys): Map<string, LuaValue> {
    return this.gather("on_save", new Lent("SaveHandle", new Map(keys)));
  }

  addHint(kind: string, message: string, frames = HINT_FRAMES): Hint {
    const until = this.context.host.tick + frames;
    // Slicing the parts, unlike slicing the text, lets go of a long original.
    const hint = {
      is: "HintHandle",
      kind,
      message: Array.from(message.slice(0, LONGEST_HINT)).join(""),
      until,
    } as const;
    this.context.trace("hint", kind, message);
    if (this.hints.push(hint) > MOST_HINTS) this.hints.shift();
    return hint;
  }

  private gather<Store>(kind: CallbackKind, handle: Lent<Store>): Store {
    const { store } = handle;
    this.notify(kind, handle);
    handle.expire();
    return store;
  }

  get implementations(): Implementations {
    const { context, game } = this;
    const kindOf = ({ constant }: Constant): string => constant.slice("Hint.".length);
    const suppress =
      (part: "toolbar" | "transport" | "hints") =>
      (_: Instance, isHidden: boolean = true) =>
        isHidden ? this.suppressed.add(part) : this.suppressed.delete(part);
    const register = (kind: CallbackKind) => (_: Instance, callback: LuaReference) =>
      this.callbacks.get(kind)?.push(context.keep(callback));
    return {
      ...LENT_METHODS,
      ...Object.fromEntries(CALLBACKS.map((kind) => [`StateHandle:${kind}`, register(kind)])),
      "StateHandle:send_script"(_: Instance, source: string, arg: LuaValue) {
        const script = context.accept(source, arg);
        if (script) context.tracePhysics("send_script", script);
      },
      "StateHandle:begin_interaction": (_: Instance, specification: LuaValue) =>
        context.trace("begin_interaction", formatValue(specification)),
      "StateHandle:get_extent": () => [game.size.width, game.size.height],
      "StateHandle:set_visible_region": (_: Instance, region?: Rectangle) => (this.visibleRegion = region),
      "StateHandle:set_interaction_region": (_: Instance, region?: Rectangle) => (this.interactionRegion = region),
      "StateHandle:add_hint": (_: Instance, kind: Constant, message: string) => this.addHint(kindOf(kind), message),
      "StateHandle:add_continuous_hint": (_: Instance, kind: Constant, message: string) =>
        this.addHint(kindOf(kind), message, Infinity),
      "HintHandle:dismiss": (self: Hint) => (this.hints = this.hints.filter((hint) => hint !== self)),
      "StateHandle:is_at_start": () => game.isAtStart,
      "StateHandle:get_partial_interaction": () =>
        game.aim && { is: "PartialInteraction", interaction: copyOf(game.aim) },
      "StateHandle:is_info_tab_open": () => game.openTab !== undefined,
      "StateHandle:suppress_toolbar_menu": suppress("toolbar"),
      "StateHandle:suppress_transport_menu": suppress("transport"),
      "StateHandle:suppress_interface_hints": suppress("hints"),
      "StateHandle:lookup_interface_parameter"(_: Instance, key: string) {
        const panel = Object.entries(PANELS).find(([name]) => name === key)?.[1];
        if (panel)
          return rectangle(toScreen(panel.x, panel.y + panel.height), toScreen(panel.x + panel.width, panel.y));
        context.trace("lookup_interface_parameter", key);
        return rectangle(vectord(0, 0), vectord(0, 0));
      },
      "StateHandle:get_simulation_speed": () => game.speed,
      "StateHandle:set_info_menu_key": (_: Instance, key: string, value: string) => {
        if (value.length > (this.infoKeys.get(key)?.length ?? -1)) context.keep([key, value]);
        this.infoKeys.set(key, value);
      },
      "StateHandle:request_level_refresh": (_: Instance, updates: Keys = new Map()) => {
        this.requestedRefresh ??= new Map();
        for (const [key, value] of updates) this.requestedRefresh.set(key, value);
      },
      "GridHandle:at"(_: Instance, position: Vector | number, y?: number) {
        if ((typeof position === "number") === (y === undefined)) wrongArgument("`at` takes a Vector, or x and y");
        const block = game.grid.at(typeof position === "number" ? vector(position, y ?? 0) : position);
        return block && copyOf({ is: "VisibleBlock", what: block.what, view: block.view });
      },
    };
  }
}
