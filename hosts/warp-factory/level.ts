import type { SceneNode } from "../../runtime/core/api.js";
import { contains, type Rectangle, rectangle, vector, vectord, type Viewport } from "./api/geometry.js";
import type { Interaction } from "./api/objects.js";
import type { Context } from "./context.js";
import { cellOf, Grid } from "./grid.js";
import { Blueprint, BORDER, type MenuEntry, runSetup } from "./loading.js";
import { copyOf } from "./lua/values.js";
import { Mouse } from "./mouse.js";
import { type Keys, readSave, writeSave } from "./saves.js";
import { ASPECT } from "./scene/draw.js";
import { isOverInterface } from "./scene/interface.js";
import { Sources } from "./sources.js";
import { FRAMES_PER_SECOND, type Game, UserSide } from "./user-side.js";

const STEPS_PER_SECOND = 4;
/** The share of the screen that the visible region fills, until a scenario moves the camera. */
const FIT = 0.8;

/** A level that is open: what the player can do to it, and what it does on each frame. */
export class Level implements Game {
  blueprint = new Blueprint();
  user: UserSide;
  size = this.blueprint.size;
  grid = new Grid();
  /** Those of `start_save`. */
  startKeys: Keys = new Map();
  /** The user side's globals at the next refresh. */
  keys: Keys = new Map();
  isAtStart = true;
  speed = 1;
  openTab: number | undefined;
  infoScroll = 0;
  aim: Interaction | undefined;
  camera: Partial<Pick<Viewport, "center" | "zoom">> = {};
  overlays: Readonly<Record<"lower" | "upper", readonly SceneNode[]>> = { lower: [], upper: [] };
  readonly mouse = new Mouse();
  /** Simulated frames, weighted by speed. */
  private progress = 0;

  constructor(readonly context: Context) {
    this.user = new UserSide(context, this);
  }

  get steps(): number {
    return (this.progress * STEPS_PER_SECOND) / FRAMES_PER_SECOND;
  }

  get usableRegion(): Rectangle {
    return rectangle(vector(BORDER, BORDER), vector(this.size.width - BORDER, this.size.height - BORDER));
  }

  get viewport(): Viewport {
    const { lesser, greater } = this.user.visibleRegion ?? this.usableRegion;
    const span = Math.max(1, (greater.x - lesser.x) / ASPECT, greater.y - lesser.y);
    const center = vectord((lesser.x + greater.x) / 2, (lesser.y + greater.y) / 2);
    return copyOf({ is: "Viewport", center, zoom: (2 * FIT) / span, ...this.camera });
  }

  /** Opens the level from its files and its last save. */
  load(): void {
    const { context } = this;
    this.keys = readSave(context.host.storage) ?? this.startKeys;
    context.sources = new Sources(context.environment.files);
    this.blueprint = new Blueprint();
    this.user = new UserSide(context, this);
    this.grid = new Grid();
    this.openTab = this.aim = undefined;
    runSetup(context, this.blueprint, structuredClone(this.startKeys));
    this.size = this.blueprint.size;
    this.refresh();
  }

  save(): void {
    this.keys = this.user.collectKeys(this.keys);
    writeSave(this.context.host.storage, this.keys);
    this.context.trace("save");
  }

  /** Goes back to the start of the simulation, as if the game were saved and loaded. */
  restart(): void {
    this.keys = new Map([...this.user.collectKeys(this.keys), ...(this.user.requestedRefresh ?? [])]);
    this.refresh();
  }

  /** Grants a script's request for a refresh. One that the new scripts make waits for the next frame or event. */
  settle(): void {
    if (this.user.requestedRefresh && this.isAtStart) this.restart();
  }

  frame(): void {
    const { user } = this;
    const { tick } = this.context.host;
    user.hints = user.hints.filter(({ until }) => until > tick);
    this.update();
    const step_count = Math.floor(this.steps);
    const facts = { time: tick / FRAMES_PER_SECOND, aspect: ASPECT, step_count, step_time: this.steps - step_count };
    this.overlays = {
      lower: user.render("on_interface_render_lower", { viewport: this.viewport, ...facts }),
      upper: user.render("on_interface_render_upper", { viewport: this.viewport, ...facts }),
    };
    if (!this.isAtStart) this.progress += this.speed;
  }

  /** Asks the level whether the player may do something. */
  allows(name: string): boolean {
    for (const result of this.user.results("filter_user_interactions", () => ({ is: "UserAction", name }))) {
      if (result !== false) continue;
      this.context.trace("blocked", name);
      return false;
    }
    return true;
  }

  choose({ script }: MenuEntry): void {
    if (script) this.user.run(script);
  }

  /** Holds a tool over a cell. The filters are asked, as they are in the game, but nothing comes of it. */
  aimAt(interaction: Interaction): void {
    this.aim = interaction;
    this.objectionTo(interaction);
  }

  interact(interaction: Interaction): void {
    const { x, y } = cellOf(interaction);
    const objection = this.objectionTo(interaction);
    this.aim = undefined;
    this.context.trace(objection === undefined ? "interact" : "refused", interaction.type, String(x), String(y));
    if (objection === undefined) this.grid.apply(interaction);
    else this.user.addHint("error", objection);
  }

  private objectionTo(interaction: Interaction): string | undefined {
    const regions = [this.usableRegion, this.user.interactionRegion];
    if (regions.some((region) => region && !contains(region, cellOf(interaction)))) return "You cannot build there.";
    const base =
      interaction.is === "Place" && interaction.what.is === "Basic" ? interaction.what.extra.base_index : undefined;
    if (base !== undefined && this.blueprint.userBlocks?.includes(base) === false)
      return "You cannot place that block.";
    for (const result of this.user.results("filter_interactions", () => copyOf(interaction))) {
      if (typeof result === "string") return result;
    }
    return undefined;
  }

  private update(): void {
    const { x, y, shift, ctrl, buttons } = this.mouse.nextFrame();
    const [lmb, mmb, rmb] = buttons;
    let captured = isOverInterface(this, { x, y });
    const info = () => ({
      is: "MouseInfo",
      where: vectord(x, y),
      lmb,
      mmb,
      rmb,
      captured,
      aspect: ASPECT,
      shift,
      ctrl,
    });
    for (const result of this.user.results("on_interface_update", info)) captured ||= result === true;
  }

  private refresh(): void {
    this.isAtStart = true;
    this.progress = 0;
    this.overlays = { lower: [], upper: [] };
    this.user = new UserSide(this.context, this);
    this.user.start(this.keys, this.blueprint.userScripts);
    for (const script of this.blueprint.physicsScripts) this.context.tracePhysics("physics_script", script);
  }
}
