import type { Host } from "../../core/host.js";
import { charge, checkCollectionSize } from "../../core/meter.js";
import { type Game, Settings, type Template } from "./data.js";
import { type Argument, within, xOf } from "./datum.js";
import { Events } from "./events.js";
import { Audio } from "./audio.js";
import { expireMenu } from "./menus.js";
import { Locale } from "./messages.js";
import { nearestTo, Region, Store } from "./region.js";
import { advanceSequence } from "./sequences.js";
import { Thing } from "./thing.js";

const MINUTES_PER_DAY = 24 * 60;
const EMPTY_REGION = { name: "", config: {}, characters: [], items: [], sectors: [], lines: [] };
/** What making a character or an item costs, in steps. */
const SPAWN_COST = 2000;
const TILES_PER_TICK = 20_000;

/** One run of a game: its regions, things and clock. */
export class World {
  readonly config: Settings;
  readonly rules: Settings;
  /** The attributes that hold these three. */
  readonly names: { readonly health: string; readonly level: string; readonly experience: string };
  readonly ticksPerMinute: number;
  readonly secondsPerTick: number;
  readonly framesPerTick: number;
  /** How far speed 1 goes in a frame. */
  readonly stride: number;
  readonly isTurnBased: boolean;
  readonly charactersBlock: boolean;

  readonly regions: readonly [Region, ...Region[]];
  readonly things = new Map<number, Thing>();
  /** What the world's script runs as. Those of the regions follow it in `scopes`. */
  readonly director: Thing;
  readonly scopes: Thing[] = [];
  readonly events = new Events(this);
  readonly store = new Store();
  readonly audio = new Audio();
  readonly locale: Locale;
  player: Thing | undefined;
  tick = 0;
  startMinute: number;
  /** How many more tiles path-finding may search in this tick. Walkers that find none left wait for the next. */
  searchAllowance = TILES_PER_TICK;
  private lastId = 0;

  constructor(
    readonly host: Host,
    readonly game: Game,
  ) {
    const { data } = game;
    this.config = new Settings(data.config);
    this.rules = new Settings(data.rules);
    const settings = this.config.table("game");
    this.names = {
      health: settings.text("health", "HP"),
      level: settings.text("level", "LEVEL"),
      experience: settings.text("experience", "EXP"),
    };
    this.ticksPerMinute = Math.max(1, settings.number("ticks_per_minute", 4));
    this.secondsPerTick = within(settings.number("game_tick_ms", 250), 1, 60_000) / 1000;
    this.framesPerTick = Math.round(within(settings.number("target_fps", 30) * this.secondsPerTick, 1, 60));
    this.stride =
      (within(settings.number("movement_units_per_sec", 4), 0, 1000) * this.secondsPerTick) / this.framesPerTick;
    this.isTurnBased = /^(turn_?based|hybrid)$/.test(settings.text("simulation_mode"));
    this.charactersBlock = settings.text("entity_block_mode", "always") === "always";
    this.locale = new Locale(this, new Settings(data.locales), settings.text("locale", "en"));
    this.startMinute = data.startMinute;
    const [first = EMPTY_REGION, ...others] = data.regions;
    const config = new Store(data.config);
    this.regions = [new Region(first, config), ...others.map((region) => new Region(region, config))];
    this.director = this.scope(this.regions[0], data.script);
  }

  /** Minutes since midnight. */
  get minute(): number {
    return (this.startMinute + Math.floor(this.tick / this.ticksPerMinute)) % MINUTES_PER_DAY;
  }

  ticksIn(minutes: number): number {
    return minutes > 0 ? Math.max(1, Math.round(minutes * this.ticksPerMinute)) : 0;
  }

  /** A timer's or a rest's length, which a turn-based game counts in turns. */
  delayOf(minutes: number): number {
    return this.ticksIn(this.isTurnBased ? minutes / this.ticksPerMinute : minutes);
  }

  find(id: Argument): Thing | undefined {
    return this.things.get(Math.trunc(xOf(id)));
  }

  character(id: Argument): Thing | undefined {
    const thing = this.find(id);
    return thing?.kind === "character" ? thing : undefined;
  }

  scope(region: Region, script: number | undefined): Thing {
    charge(SPAWN_COST);
    const scope = new Thing(this, region, "scope", 0, { name: "", script, data: {}, integers: [] });
    this.scopes.push(scope);
    return scope;
  }

  /** A new thing with its class's attributes. It has no place yet, and its script has not started. */
  create(kind: "character" | "item", template: Template, region: Region): Thing {
    charge(SPAWN_COST);
    checkCollectionSize(this.things.size * 20);
    const thing = new Thing(this, region, kind, ++this.lastId, template);
    this.things.set(thing.id, thing);
    if (template.name !== "") {
      for (const key of ["name", "class_name"]) thing.store(key, template.name);
      if (kind === "character") thing.store("mode", "active");
    }
    for (const [key, value] of Object.entries(thing.declared.values)) thing.store(key, value);
    charge(thing.attributes.size);
    return thing;
  }

  destroy(thing: Thing): void {
    thing.region.remove(thing);
    thing.life++;
    this.things.delete(thing.id);
  }

  /** Gives a thing its class's script, and runs the top level. */
  begin(thing: Thing): void {
    thing.program = this.game.programs[thing.template.script ?? -1];
    thing.controller = thing.program?.instantiate(thing);
    this.guarded(() => thing.controller?.begin());
  }

  /** Runs script code, whose error ends that code alone. */
  guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.host.report(error, this.game.file, 1);
    }
  }

  /** `takeInput` lets the player act, once the clock has moved on. */
  runTick(takeInput: () => void): void {
    const { events, things } = this;
    const before = this.minute;
    this.tick++;
    this.searchAllowance = TILES_PER_TICK;
    if (this.minute !== before && this.minute % 60 === 0)
      for (const thing of [...things.values(), ...this.scopes]) events.post(thing, "time", this.minute / 60);
    for (const thing of things.values()) if (thing.menu) expireMenu(thing);
    for (const scope of this.scopes) events.post(scope, "tick", Math.fround(this.tick));
    events.runTimers();
    takeInput();
    for (const thing of things.values()) {
      if (thing.tracking !== undefined) this.warnOfProximity(thing, thing.tracking);
      if (thing.sequence) advanceSequence(thing, thing.sequence);
    }
    for (let frame = 0; frame < this.framesPerTick; frame++) {
      for (const thing of things.values()) {
        const { order } = thing;
        if (order && !thing.dead && !order() && thing.order === order) thing.order = undefined;
      }
      events.runQueues();
    }
  }

  private warnOfProximity(tracker: Thing, radius: number): void {
    const { x, z, region } = tracker.body;
    const near = region
      .touching(x, z, radius)
      .filter((other) => other.kind === "character" && other !== tracker && !other.dead);
    const nearest = nearestTo(x, z, near);
    if (nearest) this.events.post(tracker, "proximity_warning", nearest.id);
  }
}
