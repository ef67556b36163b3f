import { InputError } from "../../core/errors.js";
import { isRecord } from "../../core/state.js";
import { Settings } from "./data.js";
import { fromPlain } from "./datum.js";
import type { Keyboard } from "./input.js";
import { choose } from "./menus.js";
import type { State } from "./state.js";
import type { Thing } from "./thing.js";
import type { Interface } from "./widgets/interface.js";

/** The events that stand for what a player does. In a world without one, they go to the script like any other. */
type InputEvent = "key" | "keys" | "key_down" | "key_up" | "click" | "drag" | "choose";

type Handlers = Record<InputEvent, (value: unknown) => void>;

function keyOf(value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError('a key is written by its name, such as "w"');
}

export function playerControls(player: Thing, keyboard: Keyboard, screen: Interface, state: State): Handlers {
  /** A widget's name, `{ widget }`, or `{ thing }` with a name or an id. A thing with an id may be gone by now. */
  function aimOf(value: unknown): Parameters<Interface["click"]>[0] {
    const given = new Settings(typeof value === "string" ? { widget: value } : value);
    const thing = given.get("thing");
    if (typeof thing === "number") return player.world.find(thing);
    if (typeof thing === "string") return state.thingNamed(thing);
    if (given.get("widget") !== undefined) return screen.widgetNamed(given.get("widget"));
    throw new InputError("name a widget, or write `{ thing = NAME }` for a character or an item");
  }

  return {
    key: (value) => keyboard.press(keyOf(value)),
    keys(value) {
      for (const key of Array.isArray(value) ? value : keyOf(value).replaceAll(/\s/g, "")) keyboard.press(keyOf(key));
    },
    key_down: (value) => keyboard.down(keyOf(value)),
    key_up: (value) => keyboard.up(keyOf(value)),
    click: (value) => screen.click(aimOf(value)),
    drag(value) {
      const given = new Settings(value);
      const isOntoGround = given.get("widget") === undefined;
      const at = [given.number("x", player.x), given.number("z", player.z)] as const;
      screen.drag(aimOf(given.get("dragged")), isOntoGround ? at : screen.widgetNamed(given.get("widget")));
    },
    choose(value) {
      const number = isRecord(value) ? value.number : value;
      if (typeof number !== "number") throw new InputError("`choose` takes the number that the menu shows");
      keyboard.perform(() => choose(player, number));
    },
  };
}

/** Handles `send`, which gives an event to any character or item. */
export function sendToAnother(value: unknown, state: State): void {
  const given = new Settings(value);
  if (given.text("to") === "" || given.text("name") === "") throw new InputError("`send` takes `{ to, name, value }`");
  const to = state.thingNamed(given.text("to"));
  to.world.events.deliver(to, given.text("name"), fromPlain(given.get("value")));
}
