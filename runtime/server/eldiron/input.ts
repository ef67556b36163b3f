import { checkCollectionSize } from "../../core/meter.js";
import type { Point } from "./data.js";
import { applyIntentToward } from "./intents.js";
import { choose } from "./menus.js";
import { stepTo } from "./movement.js";
import type { Order, Thing } from "./thing.js";
import { Walker } from "./walker.js";

/** Each action's direction on the map, and in first person as the share of "ahead" and of "to the right". */
const ACTIONS: ReadonlyMap<string, { readonly onMap: Point; readonly ahead: number; readonly right: number }> = new Map(
  [
    ["forward", { onMap: [0, -1], ahead: 1, right: 0 }],
    ["backward", { onMap: [0, 1], ahead: -1, right: 0 }],
    ["left", { onMap: [-1, 0], ahead: 0, right: -1 }],
    ["right", { onMap: [1, 0], ahead: 0, right: 1 }],
    ["strafe_left", { onMap: [-1, 0], ahead: 0, right: -1 }],
    ["strafe_right", { onMap: [1, 0], ahead: 0, right: 1 }],
  ],
);
const CAMERAS = /^(2d|iso|firstp)(_grid)?$/;

export function setCamera(player: Thing, mode: string): void {
  player.camera = CAMERAS.test(mode) ? mode : "2d";
}

/** One tick of an action: a tile or a quarter turn in a grid mode, and a tick's way or an eighth otherwise. */
function tickOf(player: Thing, name: string): Order | undefined {
  const action = ACTIONS.get(name);
  if (!action || player.dead) return undefined;
  const [isFirstPerson, isGrid] = [player.camera.startsWith("firstp"), player.camera.endsWith("_grid")];
  const [x, z] = player.facing;
  if (isFirstPerson && (name === "left" || name === "right")) {
    const [cosine, sine] = isGrid ? [0, action.right] : [Math.SQRT1_2, Math.SQRT1_2 * action.right];
    player.facing = [x * cosine - z * sine + 0, x * sine + z * cosine + 0];
    return undefined;
  }
  const [dx, dz] = isFirstPerson
    ? [x * action.ahead - z * action.right, z * action.ahead + x * action.right]
    : action.onMap;
  if (!isFirstPerson) player.facing = action.onMap;
  const verb = player.text("intent");
  if (verb && player.camera.startsWith("2d") && !clicksApplyIntents(player)) {
    player.action = "none";
    applyIntentToward(player, verb, [dx, dz]);
    return undefined;
  }
  if (isGrid) return void stepTo(player, player.x + Math.round(dx), player.z + Math.round(dz));
  const [walker, facing, tick] = [new Walker(player, 1), player.facing, player.world.tick];
  return () => {
    if (player.world.tick > tick) return false;
    const progress = walker.straightTo([player.x + dx * 1000, player.z + dz * 1000]);
    player.facing = facing;
    return progress === "moving";
  };
}

/** In 2D a direction key uses the intent up, unless the project asks for clicks. */
export function clicksApplyIntents({ camera, world }: Thing): boolean {
  return !camera.startsWith("2d") || world.config.table("game").flag("click_intents_2d");
}

export function chooseIntent(player: Thing, verb: string, spell?: string): void {
  player.store("intent", verb);
  if (spell !== undefined) player.store("spell", spell);
}

/** The player's keys. A press waits its turn: each tick takes presses up to one that acts. */
export class Keyboard {
  private readonly presses: (() => void)[] = [];
  private held: string | undefined;
  /** An action that lasts one tick, even if its key is already up. */
  private tapped: string | undefined;

  constructor(private readonly player: Thing) {}

  press(key: string): void {
    this.enqueue(() => {
      this.down(key);
      this.up(key);
    });
  }

  tap(action: string): void {
    this.enqueue(() => (this.tapped = action));
  }

  /** Spends a turn on something other than a key, such as a click. */
  perform(deed: () => void): void {
    this.enqueue(() => {
      this.tapped = "none";
      deed();
    });
  }

  down(written: string): void {
    const { player } = this;
    const key = written.toLowerCase();
    if (player.menu && /^\d$/.test(key)) {
      this.tapped = "none";
      return choose(player, Number(key));
    }
    const bindings = Object.entries(player.data.table("input").values);
    const binding = bindings.find(([name]) => name.toLowerCase() === key)?.[1];
    if (typeof binding === "string") this.obey(binding.trim(), key);
    else this.tellScript("key_down", key);
    if (player.action !== "none") this.tapped = player.action;
  }

  up(written: string): void {
    const key = written.toLowerCase();
    if (key === this.held) [this.held, this.player.action] = [undefined, "none"];
    else this.tellScript("key_up", key);
  }

  takeTurn(): void {
    const { player } = this;
    while (this.tapped === undefined && this.presses.length > 0) this.presses.shift()?.();
    player.order = tickOf(player, this.tapped ?? player.action) ?? player.order;
    this.tapped = undefined;
  }

  private enqueue(press: () => void): void {
    checkCollectionSize(this.presses.push(press));
  }

  private obey(binding: string, key: string): void {
    const [, form = "action", argument = binding] =
      /^intent\.(spell):(.*)$/.exec(binding) ?? /^(\w+)\((.*)\)$/.exec(binding) ?? /^(\w+)\.(.*)$/.exec(binding) ?? [];
    if (form === "intent") chooseIntent(this.player, argument.trim());
    else if (form === "spell") chooseIntent(this.player, "spell", argument.trim());
    else if (form === "action" || form === "control")
      [this.held, this.player.action] = [key, argument.trim().toLowerCase()];
  }

  /** Older projects read keys in a function of their own. */
  private tellScript(event: string, key: string): void {
    this.player.world.guarded(() => this.player.controller?.find("user_event")?.(event, key));
  }
}
