import { checkCollectionSize } from "../../core/meter.js";
import { type Controller, type Point, type Program, type Sector, Settings, type Template } from "./data.js";
import { type Argument, type Datum, datumOf, isTrue, textOf, within, xOf } from "./datum.js";
import type { Menu } from "./menus.js";
import type { Message } from "./messages.js";
import type { Region } from "./region.js";
import type { Sequence } from "./sequences.js";
import type { World } from "./world.js";

/** Moves a thing on by one frame. It gives false when it is done. */
export type Order = () => boolean;

const DEFAULT_RADIUS = 0.5;
const MOST_SLOTS = 1000;

/** The attributes that keep the type that their class declares. */
type Kinds = ReadonlyMap<string, "integer" | "flag">;

const kindsByTemplate = new WeakMap<Template, Kinds>();

function kindsOf(template: Template, declared: Settings): Kinds | undefined {
  const kinds =
    kindsByTemplate.get(template) ??
    new Map<string, "integer" | "flag">([
      ...Object.keys(declared.values)
        .filter((key) => typeof declared.get(key) === "boolean")
        .map((key) => [key, "flag"] as const),
      ...template.integers.map((key) => [key, "integer"] as const),
    ]);
  kindsByTemplate.set(template, kinds);
  return kinds.size > 0 ? kinds : undefined;
}

/** A character or an item. The world's and the regions' scripts run as a `scope`, which has no place or id. */
export class Thing {
  readonly attributes = new Map<string, unknown>();
  readonly data: Settings;
  /** The attributes that its class starts with. */
  readonly declared: Settings;
  private readonly kinds: Kinds | undefined;
  x = 0;
  z = 0;
  facing: Point = [1, 0];
  home: { readonly region: Region; readonly position: Point } | undefined;
  sector: Sector | undefined;

  // Copies of the attributes that movement reads on every frame.
  radius = DEFAULT_RADIUS;
  speed = 1;
  dead = false;
  visible = true;
  blocking = false;

  /** An empty slot is `undefined`. */
  readonly inventory: (Thing | undefined)[] = [];
  readonly equipped = new Map<string, Thing>();
  holder: Thing | undefined;

  program: Program | undefined;
  controller: Controller | undefined;
  /** Goes up at each death, which cancels the timers and events of the life before. */
  life = 0;
  /** The last tick on which each event, or `intent: verb`, is blocked. */
  readonly blocked = new Map<string, number>();
  /** The tick on which each once-a-tick event last came. */
  readonly lastSent = new Map<string, number>();
  /** The tick from which each intent, attack or spell is ready again. */
  readonly cooldowns = new Map<string, number>();

  order: Order | undefined;
  sequence: Sequence | undefined;
  tracking: number | undefined;
  /** The movement action that is held, and how actions become movement. */
  action = "none";
  camera = "2d";
  /** Set while `take_damage` runs, for `took_damage` to change. */
  pendingDamage: { from: number; amount: number } | undefined;

  emitsLight: boolean;
  speech: { readonly text: string; readonly category: string; readonly tick: number } | undefined;
  readonly messages: Message[] = [];
  menu: Menu | undefined;

  constructor(
    readonly world: World,
    public region: Region,
    readonly kind: "character" | "item" | "scope",
    readonly id: number,
    readonly template: Template,
  ) {
    this.data = new Settings(template.data);
    this.declared = this.data.table("attributes");
    this.kinds = kindsOf(template, this.declared);
    this.emitsLight = this.data.get("light") !== undefined;
  }

  /** What gives it its place: a carried item is wherever its holder is. */
  get body(): Thing {
    return this.holder ?? this;
  }

  get name(): string {
    return this.text("name") ?? this.template.name;
  }

  get isPlayer(): boolean {
    return this.kind === "character" && this.flag("player");
  }

  get possessions(): Thing[] {
    return [...this.inventory, ...this.equipped.values()].filter((item) => item !== undefined);
  }

  get slotCount(): number {
    return Math.trunc(within(this.number("inventory_slots"), 0, MOST_SLOTS));
  }

  get(key: string): Datum {
    return datumOf(this.attributes.get(key));
  }

  number(key: string, otherwise = 0): number {
    return this.attributes.has(key) ? xOf(this.get(key)) : otherwise;
  }

  text(key: string): string | undefined {
    return textOf(this.get(key));
  }

  flag(key: string): boolean {
    return isTrue(this.get(key));
  }

  /** Stores an attribute as it is given. */
  store(key: string, value: unknown): void {
    checkCollectionSize(this.attributes.set(key, value).size);
    if (key === "radius") this.region.noteRadius((this.radius = within(this.number(key), 0, 100)));
    else if (key === "speed") this.speed = within(this.number(key), 0, 100);
    else if (key === "mode") this.dead = value === "dead";
    else if (key === "visible") this.visible = this.flag(key);
    else if (key === "blocking") this.blocking = this.flag(key);
  }

  /** Sets an attribute as a script does, with all that follows from it. */
  set(key: string, value: Argument): void {
    const { health } = this.world.names;
    const text = textOf(value);
    const kind = this.kinds?.get(key);
    if (text !== undefined) this.store(key, text);
    else if (key === health || kind === "integer") this.store(key, Math.trunc(xOf(value)) + 0);
    else this.store(key, kind === "flag" ? isTrue(value) : value);

    if (key === "mode" && (text === "dead" || text === "active")) this.store("visible", text === "active");
    if (key === "mode" && text === "active" && this.number(health, 1) <= 0) this.store(health, 1);
    if (key === "active" && this.kind === "item") this.world.events.post(this, "active", Number(this.flag(key)));
  }

  distanceTo(other: Thing): number {
    const dx = this.body.x - other.body.x;
    const dz = this.body.z - other.body.z;
    return Math.sqrt(dx * dx + dz * dz);
  }

  /** Starts a cooldown, unless it is running. */
  useUp(what: string, ticks: number): boolean {
    if ((this.cooldowns.get(what) ?? 0) > this.world.tick) return false;
    if (ticks > 0) this.cooldowns.set(what, this.world.tick + ticks);
    return true;
  }
}
