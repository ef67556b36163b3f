import type { Scene, SceneNode, Value } from "../../../core/api.js";
import { InputError } from "../../../core/errors.js";
import { type Point, Settings } from "../data.js";
import { chooseIntent, clicksApplyIntents, type Keyboard, setCamera } from "../input.js";
import { applyIntent, isWithinReach } from "../intents.js";
import { moveToSlot, putOnGround } from "../items.js";
import { boundsOf } from "../terrain.js";
import { Thing } from "../thing.js";
import type { World } from "../world.js";
import { drawGame } from "./game.js";
import { drawMessages } from "./messages.js";
import { drawAvatar, drawButton, drawDeco } from "./panels.js";
import { Pictures } from "./pictures.js";
import { drawText } from "./text.js";
import { allowsDragging, itemOfWidget, memberOf, slotOfWidget, type Widget } from "./widget.js";

type Draw = (widget: Widget, world: World, pictures: Pictures) => (SceneNode | undefined)[];

/** In drawing order, among widgets of one layer. */
const ROLES: ReadonlyMap<string, Draw> = new Map<string, Draw>([
  ["game", drawGame],
  ["deco", drawDeco],
  ["messages", drawMessages],
  ["text", drawText],
  ["avatar", drawAvatar],
  ["button", drawButton],
]);

/** The start screen's widgets: their state, what clicks and drags do, and the scene that they make. */
export class Interface {
  private readonly widgets: readonly Widget[];
  private readonly width: number;
  private readonly height: number;
  private readonly pictures: Pictures;

  constructor(
    private readonly world: World,
    private readonly keyboard: Keyboard | undefined,
  ) {
    const viewport = world.config.table("viewport");
    const grid = viewport.number("grid_size", 32);
    this.width = viewport.number("width", 1280);
    this.height = viewport.number("height", 720);
    this.pictures = new Pictures(world.game.data);
    this.widgets = world.game.data.screen.map((sector, index) => {
      const [left = 0, top = 0, right = 0, bottom = 0] = boundsOf(sector).map((edge) => edge * grid);
      const rect = { x: left + this.width / 2, y: top + this.height / 2, width: right - left, height: bottom - top };
      const data = new Settings(sector.data);
      const ui = data.table("ui");
      const camera = data.table("camera").text("type", "2d").toLowerCase();
      return {
        index,
        name: sector.name,
        role: ui.text("role"),
        rect,
        sector,
        data,
        ui,
        visible: true,
        active: false,
        camera,
      };
    });
    for (const widget of this.widgets) if (widget.role === "button" && widget.ui.flag("active")) this.activate(widget);
  }

  /** By name, or by the index that the scene's actions carry. */
  widgetNamed(name: unknown): Widget {
    const widget = this.widgets.find((candidate) => candidate.name === name || candidate.index === name);
    if (widget) return widget;
    const names = this.widgets.filter(({ role }) => ROLES.has(role)).map((known) => known.name);
    throw new InputError(`there is no widget ${JSON.stringify(name)}; the screen has ${names.join(", ") || "none"}`);
  }

  /** `NAME.visible`, `NAME.active`, `NAME.camera` or `NAME.item`. */
  stateOf(name: string): Value {
    const dot = name.lastIndexOf(".");
    const [widget, key] = [this.widgetNamed(name.slice(0, dot)), name.slice(dot + 1)];
    if (key === "visible" || key === "camera") return widget[key];
    if (key === "active") return this.isActive(widget);
    if (key === "item") return itemOfWidget(this.world, widget)?.name ?? null;
    throw new InputError(`\`widget.${name}\` must end in \`visible\`, \`active\`, \`camera\` or \`item\``);
  }

  click(aim: Widget | Thing | undefined): void {
    const { player } = this.world;
    if (!player || !aim) return;
    if (aim instanceof Thing) {
      if (clicksApplyIntents(player)) this.aimAt(player, aim, player.text("intent"));
      return;
    }
    if (aim.role !== "button" || !aim.visible) return;
    const { ui } = aim;
    if (slotOfWidget(aim) !== undefined)
      this.aimAt(player, itemOfWidget(this.world, aim), ui.text("intent") || player.text("intent"));
    else if (ui.text("action") !== "") this.keyboard?.tap(ui.text("action").toLowerCase());
    this.activate(aim);
  }

  /** Drags a slot's item, or one on the ground, to a slot or to a place on the map. */
  drag(from: Widget | Thing | undefined, to: Widget | Point): void {
    const { player } = this.world;
    const usable = (widget: Widget): boolean => widget.visible && allowsDragging(widget);
    const item = from instanceof Thing ? from : from && usable(from) ? itemOfWidget(this.world, from) : undefined;
    if (!player || player.dead || item?.kind !== "item" || item.region !== player.region) return;
    if (
      from instanceof Thing &&
      (item.holder || !item.visible || !isWithinReach(player, "take", player.distanceTo(item)))
    )
      return;
    if ("role" in to) {
      const [member, slot] = [memberOf(this.world, to), slotOfWidget(to)];
      if (member && slot !== undefined && usable(to)) moveToSlot(item, member, slot);
    } else if (item.holder && isWithinReach(player, "drop", Math.hypot(to[0] - player.x, to[1] - player.z))) {
      if (player.region.terrain.isClear(player.x, player.z, ...to)) putOnGround(item, ...to);
    }
  }

  draw(): Scene | undefined {
    if (this.widgets.length === 0) return undefined;
    const roles = [...ROLES.keys()];
    const layerOf = ({ role, ui }: Widget): number => (role === "game" ? -Number.MAX_VALUE : ui.number("layer", 0));
    const nodes = this.widgets
      .filter(({ visible }) => visible)
      .toSorted((a, b) => layerOf(a) - layerOf(b) || roles.indexOf(a.role) - roles.indexOf(b.role))
      .flatMap((widget) => {
        const active = this.isActive(widget);
        const { tile, activeTile } = widget.sector;
        const picture = widget.role === "game" ? undefined : ((active ? activeTile : undefined) ?? tile);
        const own = ROLES.get(widget.role)?.({ ...widget, active }, this.world, this.pictures) ?? [];
        return [this.pictures.tile(picture, widget.rect), ...own];
      });
    return { width: this.width, height: this.height, nodes: nodes.filter((node) => node !== undefined) };
  }

  private aimAt(player: Thing, target: Thing | undefined, verb: string | undefined): void {
    if (!target || !verb) return;
    this.keyboard?.perform(() => {
      const distance = Math.fround(player.distanceTo(target));
      if (player.dead || target.region !== player.region) return;
      if (verb === "spell" || isWithinReach(player, verb, distance)) applyIntent(player, verb, target, distance);
    });
  }

  private isActive(widget: Widget): boolean {
    const { ui } = widget;
    const { player } = this.world;
    if (ui.text("action") !== "") return player?.action === ui.text("action");
    if (ui.get("intent") === undefined || slotOfWidget(widget) !== undefined) return widget.active;
    const isChosen = (player?.text("intent") ?? "") === ui.text("intent");
    return isChosen && (ui.text("intent") !== "spell" || player?.text("spell") === ui.text("spell"));
  }

  private matching(patterns: readonly string[]): Widget[] {
    const fits = (name: string, pattern: string): boolean =>
      pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
    return this.widgets.filter(({ name }) => patterns.some((pattern) => fits(name, pattern)));
  }

  private activate(button: Widget): void {
    const { ui } = button;
    const { player } = this.world;
    const group = ui.text("group");
    for (const widget of this.matching(ui.texts("hide"))) widget.visible = false;
    for (const widget of this.matching(ui.texts("show"))) widget.visible = true;
    const others = [
      ...this.matching(ui.texts("deactivate")),
      ...this.widgets.filter((other) => group && other.ui.text("group") === group),
    ];
    for (const other of others) {
      if (player && other.ui.text("intent") !== "" && this.isActive(other)) chooseIntent(player, "");
      other.active = false;
    }
    button.active = slotOfWidget(button) === undefined;
    const views = ui.get("camera_target") === undefined ? this.widgets : this.matching(ui.texts("camera_target"));
    for (const view of views) view.camera = ui.text("camera", view.camera).toLowerCase();
    if (!player) return;
    if (ui.text("player_camera") !== "") setCamera(player, ui.text("player_camera").toLowerCase());
    if (button.active && ui.get("intent") !== undefined)
      chooseIntent(player, ui.text("intent"), ui.text("spell") || undefined);
  }
}
