import type { SceneNode } from "../../runtime/core/api.js";
import { InputError } from "../../runtime/core/errors.js";
import { isRecord } from "../../runtime/core/state.js";
import { basic, createPin, LAST_TEXTURE, paint, place } from "./api/constructors.js";
import { type Point, vector } from "./api/geometry.js";
import type { Interaction } from "./api/objects.js";
import { EVENT_NAMES, type EventName } from "./event-names.js";
import type { Level } from "./level.js";
import { LEAST_SIZE } from "./loading.js";
import { type Button, BUTTONS } from "./mouse.js";
import { toScreen } from "./scene/draw.js";
import { sceneOf } from "./scene/index.js";

type Details = Readonly<Record<string, unknown>>;

function refuse(problem: string): never {
  throw new InputError(problem);
}

function detailsOf(value: unknown, names: readonly string[]): Details {
  if (!isRecord(value)) refuse(`this event takes a table with ${names.join(", ")}`);
  const stray = Object.keys(value).find((name) => !names.includes(name));
  return stray === undefined ? value : refuse(`this event has no \`${stray}\`; it takes ${names.join(", ")}`);
}

function integer(value: unknown, name: string, least = -Infinity, most = Infinity): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least && value <= most) return value;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? `, ${least} or more` : "";
  return refuse(`\`${name}\` must be a whole number${range}`);
}

function pointOf([x, y]: readonly unknown[]): Point {
  if (typeof x === "number" && typeof y === "number" && Number.isFinite(x + y)) return { x, y };
  return refuse("the mouse needs `x` and `y` in pixels, or `at = [x, y]` in screen units");
}

/** Picks by name, or by position from 0. */
function indexIn(names: readonly string[], given: unknown, what: string): number {
  const index = typeof given === "number" ? given : names.findIndex((name) => name === given);
  if (names[index] !== undefined) return index;
  return refuse(
    `there is no ${what} ${JSON.stringify(given)}; the level has ${names.map((name) => `\`${name}\``).join(", ") || "none"}`,
  );
}

/** A scene's action holds its value in a table, where a timeline may give it bare. */
function unwrapped(value: unknown, name: string): unknown {
  return isRecord(value) ? detailsOf(value, [name])[name] : value;
}

function interactionOf(value: unknown): Interaction {
  const { type = "Place", x, y, block = 0 } = detailsOf(value, ["type", "x", "y", "block"]);
  const [cell, base] = [vector(integer(x, "x"), integer(y, "y")), integer(block, "block", 0, LAST_TEXTURE)];
  if (type === "Place") return place(cell, basic(base));
  if (type === "Paint") return paint(cell, base);
  return type === "CreatePin" ? createPin(cell) : refuse('`type` must be "Place", "Paint" or "CreatePin"');
}

/** What the player does, as events. A wrong one throws `InputError`. */
export class Events {
  /** A browser follows a release with `click`, which must not count as a second press. */
  private releasedAt: number | undefined;

  constructor(private readonly level: Level) {}

  receive(event: string, value: unknown): void {
    const name =
      EVENT_NAMES.find((known) => known === event) ??
      refuse(`\`${event}\` is not an event of a level; they are ${EVENT_NAMES.join(", ")}`);
    this.handlers[name](value);
  }

  private readonly handlers: Readonly<Record<EventName, (value: unknown) => void>> = {
    pointerMove: (value) => void this.move(value),
    pointerDown: (value) => this.level.mouse.set(this.move(value), true),
    pointerUp: (value) => {
      this.level.mouse.set(this.move(value), false);
      this.releasedAt = this.level.context.host.tick;
    },
    click: (value) => this.click(value),
    aim: (value) => this.level.aimAt(interactionOf(value)),
    interact: (value) => {
      const interaction = interactionOf(value);
      if (this.level.allows("interact")) this.level.interact(interaction);
    },
    menu: (value) => {
      const entries = this.level.blueprint.menu.flatMap((section) => section.entries);
      const entry =
        entries[
          indexIn(
            entries.map(({ image }) => image),
            unwrapped(value, "entry"),
            "menu entry",
          )
        ];
      if (entry && this.level.allows("menu")) this.level.choose(entry);
    },
    infoTab: (value) => {
      const titles = this.level.blueprint.tabs.map(({ title }) => title);
      const tab = unwrapped(value, "tab") ?? true;
      const index = tab === true ? 0 : indexIn(titles, tab, "info tab");
      if (this.level.allows("infoTab")) [this.level.openTab, this.level.infoScroll] = [index, 0];
    },
    infoScroll: (value) => void (this.level.infoScroll = integer(unwrapped(value, "to"), "to", 0)),
    infoKey: (value) => {
      const keys = [...this.level.user.infoKeys.keys()];
      const key = keys[indexIn(keys, unwrapped(value, "key"), "info toggle")];
      if (this.level.allows("infoKey")) this.level.user.notify("on_info_key_click", key);
    },
    closeInfo: () => {
      if (this.level.allows("closeInfo")) this.level.openTab = undefined;
    },
    console: (value) => {
      const text = unwrapped(value, "text");
      if (typeof text !== "string") refuse("`console` takes Lua text");
      const script = this.level.context.accept(text, undefined, { file: "console", line: 1 });
      if (script) this.level.user.run(script);
    },
    play: () => {
      if (this.level.allows("play")) this.level.isAtStart = false;
    },
    restart: () => {
      if (this.level.allows("restart")) this.level.restart();
    },
    resize: (value) => {
      const { width, height } = detailsOf(value, ["width", "height"]);
      const size = { width: integer(width, "width", LEAST_SIZE), height: integer(height, "height", LEAST_SIZE) };
      if (!this.level.allows("resize")) return;
      this.level.size = size;
      this.level.restart();
    },
    save: () => this.level.save(),
    reload: () => this.level.load(),
  };

  /** Moves the pointer, unless no place is given, and gives the button that the event is about. */
  private move(value: unknown): Button {
    const { mouse } = this.level;
    const given =
      value === true || value === undefined ? {} : detailsOf(value, ["x", "y", "at", "button", "shift", "ctrl"]);
    const { x, y, at, button = "left", shift, ctrl } = given;
    const which =
      BUTTONS.find((name, index) => button === name || button === index) ??
      refuse('`button` must be "left", "middle" or "right"');
    let point: Point = mouse.pointer;
    if (at !== undefined) point = pointOf(Array.isArray(at) ? at : []);
    else if (x !== undefined || y !== undefined) {
      const pixel = pointOf([x, y]);
      point = toScreen(pixel.x, pixel.y);
    }
    mouse.pointer = { x: point.x, y: point.y, shift: shift === true, ctrl: ctrl === true };
    return which;
  }

  private click(value: unknown): void {
    if (typeof value === "string") return this.clickText(value);
    const { mouse, context } = this.level;
    const before = mouse.pointer;
    const button = this.move(value);
    const isEcho =
      this.releasedAt === context.host.tick &&
      Math.hypot(before.x - mouse.pointer.x, before.y - mouse.pointer.y) < 0.01;
    this.releasedAt = undefined;
    if (isEcho) return;
    mouse.set(button, true);
    mouse.set(button, false);
  }

  private clickText(text: string): void {
    const shows = (node: SceneNode): boolean => node.kind === "text" && node.text === text;
    const node =
      sceneOf(this.level).nodes.findLast(shows) ?? refuse(`no text on the screen reads ${JSON.stringify(text)}`);
    if (node.onClick) this.receive(node.onClick.event, node.onClick.value);
    else this.click({ x: node.x + node.width / 2, y: node.y + node.height / 2 });
  }
}
