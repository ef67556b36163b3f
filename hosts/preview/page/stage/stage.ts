import type { TraceEntry } from "../../../../runtime/core/api.js";
import type { Frame, Playable, Profile, ScriptEvent } from "../../protocol.js";
import { element, setText } from "../dom.js";
import { CELL_SHAPE, CellView } from "./cells.js";
import { FONTS } from "./fonts.js";
import { Keyboard } from "./keyboard.js";
import { Pictures } from "./pictures.js";
import { SceneView } from "./scene.js";

const EMPTY_SIZE = { width: 960, height: 600 };
const CELL_WIDTH = 10;
const LARGEST_ZOOM = 2;
const CHAT_LINES = 60;
const LONGEST_LINE = 2000;

/** Shows both surfaces, the scene over the cells, and turns what the user does to them into events. */
export class Stage {
  private readonly pictures: Pictures;
  private readonly cells = new CellView();
  private readonly scene: SceneView;
  private readonly keyboard: Keyboard;
  private readonly chat = element("div.chat", { role: "log", ariaLabel: "Messages" });
  private readonly placeholder = element("p.placeholder");
  private readonly screen = element("div.screen", { tabIndex: 0, role: "group", ariaLabel: "Screen" });
  private readonly room = element("div.room", {}, this.screen);
  private readonly legend = element("div.legend");
  readonly root: HTMLElement;
  private profile: Profile | undefined;
  private frame: Frame | undefined;
  private isDrawDue = false;

  constructor(
    hasServer: boolean,
    private readonly send: (event: ScriptEvent) => Promise<unknown>,
  ) {
    this.pictures = new Pictures(hasServer, () => this.redraw());
    this.scene = new SceneView(this.pictures, ({ event, value }, more) =>
      send({ name: event, value: { ...value, ...more } }),
    );
    this.screen.append(this.placeholder, this.cells.root, this.chat, this.scene.root);
    this.root = element("section.stage", {}, this.pictures.notice, this.room, this.legend);
    addEventListener("keydown", (event) => this.escape(event));
    this.keyboard = new Keyboard((event) => void send(event));
    this.followPointer();
    new ResizeObserver(() => this.draw()).observe(this.room);
  }

  begin({ profile, setup }: Playable): void {
    this.profile = profile;
    this.keyboard.keys = profile.keys;
    this.pictures.reset(setup.files);
    this.chat.replaceChildren();
    this.screen.classList.toggle("world", profile.chats === true);
    this.legend.replaceChildren(
      ...profile.legend.map(([keys, use]) =>
        element("span", {}, ...keys.split(" ").map((key) => element("kbd", {}, key)), use),
      ),
    );
  }

  /** What to say while there is nothing to show. */
  explain(text: string): void {
    setText(this.placeholder, text);
  }

  show(frame: Frame, trace: readonly TraceEntry[]): void {
    this.frame = frame;
    this.redraw();
    const lines = this.profile?.chats ? trace.filter((entry) => entry.type === "output") : [];
    if (lines.length === 0) return;
    this.chat.append(...lines.slice(-CHAT_LINES).map(({ text }) => element("p", {}, text.slice(0, LONGEST_LINE))));
    while (this.chat.childElementCount > CHAT_LINES) this.chat.firstChild?.remove();
  }

  focus(): void {
    this.screen.focus({ preventScroll: true });
  }

  private redraw(): void {
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    this.isDrawDue = false;
    const { cells, scene = { ...EMPTY_SIZE, nodes: [] } } = this.frame ?? {};
    const fit = (size: typeof EMPTY_SIZE, width: number, height: number): number =>
      Math.min(width / size.width, height / size.height, LARGEST_ZOOM) || 0;
    const sceneSize = scene.width > 0 && scene.height > 0 ? scene : EMPTY_SIZE;
    const size = cells
      ? { width: cells.width * CELL_WIDTH, height: cells.height * CELL_WIDTH * CELL_SHAPE }
      : sceneSize;
    const zoom = fit(size, this.room.clientWidth, this.room.clientHeight);
    const [width, height] = [Math.floor(size.width * zoom), Math.floor(size.height * zoom)];
    Object.assign(this.screen.style, { width: `${width}px`, height: `${height}px` });
    this.screen.classList.toggle("empty", !cells && scene.nodes.length === 0);
    this.cells.draw(cells, Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    this.scene.draw(scene, fit(sceneSize, width, height), FONTS[this.profile?.font ?? "sans"]);
  }

  /** Any language may have a dialog open. */
  private escape(event: KeyboardEvent): void {
    if (event.key !== "Escape" || !this.frame?.scene.nodes.some(({ id }) => id?.startsWith("osd/"))) return;
    event.preventDefault();
    void this.send({ name: "osdEscape", value: {} });
  }

  private followPointer(): void {
    const { screen } = this;
    const pressed = new Set<number>();
    screen.addEventListener("pointerdown", (event) => {
      if (this.point("pointerDown", event)) pressed.add(event.button);
    });
    // A press is followed out of the screen, so that its release is never missed.
    addEventListener("pointermove", (event) => {
      if (pressed.size > 0 || event.composedPath().includes(screen)) this.point("pointerMove", event);
    });
    addEventListener("pointerup", (event) => {
      for (const button of pressed) this.point("pointerUp", event, button);
      pressed.clear();
    });
    screen.addEventListener("contextmenu", (event) => this.profile?.pointer === "pixels" && event.preventDefault());
  }

  /** Says whether the script was told. */
  private point(name: string, event: PointerEvent, button = Math.max(0, event.button)): boolean {
    const told = this.eventOf(name, event, button);
    if (told) void this.send(told);
    return told !== undefined;
  }

  private eventOf(name: string, event: PointerEvent, button: number): ScriptEvent | undefined {
    const { pointer } = this.profile ?? {};
    const { shiftKey: shift, ctrlKey: ctrl } = event;
    if (pointer === "pixels")
      return button > 2 ? undefined : { name, value: { ...this.scene.pointAt(event), button, shift, ctrl } };
    const [cell, isPress] = [this.cells.cellAt(event), name === "pointerDown"];
    if (!cell || button !== 0 || (isPress && this.scene.covers(event))) return undefined;
    if (pointer === "cells") return { name, value: cell };
    return isPress ? { name: "uiClick", value: cell } : undefined;
  }
}
