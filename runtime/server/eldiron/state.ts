// The names by which a host reads and changes a running game.
import type { Value } from "../../core/api.js";
import { InputError } from "../../core/errors.js";
import { isRecord } from "../../core/state.js";
import { datumOf, fromPlain, toPlain } from "./datum.js";
import { relocate } from "./movement.js";
import { pointOf } from "./scenario.js";
import type { Thing } from "./thing.js";
import type { Interface } from "./widgets/interface.js";
import type { World } from "./world.js";

const rounded = (value: number): number => Math.round(value * 1000) / 1000 + 0;

/** What a thing has besides its attributes. */
const PROPERTIES: ReadonlyMap<string, (thing: Thing) => Value> = new Map<string, (thing: Thing) => Value>([
  ["id", ({ id }) => id],
  ["position", ({ body }) => [rounded(body.x), rounded(body.z)]],
  ["direction", ({ facing }) => facing.map(rounded)],
  ["region", ({ region }) => region.name],
  ["inventory", ({ inventory }) => inventory.flatMap((item) => item?.name ?? [])],
  ["equipped", ({ equipped }) => Object.fromEntries(Array.from(equipped, ([slot, item]) => [slot, item.name]))],
  ["holder", ({ holder }) => holder?.name ?? null],
  ["messages", ({ messages }) => messages.map(({ text }) => text)],
  ["menu", ({ menu }) => menu?.choices.map(({ label }) => label) ?? []],
  ["speech", ({ speech }) => speech?.text ?? ""],
  ["light", ({ emitsLight }) => emitsLight],
  ["camera", ({ camera }) => camera],
]);

export function clockText(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

function split(name: string): [head: string, rest: string] {
  const dot = name.indexOf(".");
  return dot < 0 ? ["self", name] : [name.slice(0, dot), name.slice(dot + 1)];
}

export class State {
  constructor(
    private readonly world: World,
    private readonly self: Thing,
    private readonly screen: Interface,
  ) {}

  /** `self`, `player`, `#ID`, or the first thing with this name or class. */
  thingNamed(name: string, written = name): Thing {
    const { world } = this;
    const things = [...world.things.values()];
    const thing =
      (name === "self" ? this.self : name === "player" ? world.player : undefined) ??
      things.find((candidate) => candidate.name === name || `#${candidate.id}` === name) ??
      things.find(({ template }) => template.name === name);
    if (thing) return thing;
    throw new InputError(`\`${written}\` names no character or item`);
  }

  get(name: string): Value {
    const { world } = this;
    const [head, rest] = split(name);
    if (name === "time") return clockText(world.minute);
    if (name === "clock.milliseconds") return world.secondsPerTick * 1000;
    if (name === "clock.turnBased") return world.isTurnBased;
    if (head === "world" || head === "region") return toPlain(this.self[head].store.read(rest));
    if (head === "widget") return this.screen.stateOf(rest);
    if (head === "audio") return this.audio(rest);
    const thing = name === "messages" || name === "menu" ? (world.player ?? this.self) : this.thingNamed(head, name);
    if (rest.startsWith("equipped.")) return thing.equipped.get(split(rest)[1])?.name ?? null;
    const [property, stored] = [PROPERTIES.get(rest), thing.attributes.get(rest)];
    if (property) return property(thing);
    if (typeof stored === "boolean" || Array.isArray(stored)) return stored as Value;
    return stored === undefined ? null : toPlain(datumOf(stored));
  }

  set(state: Readonly<Record<string, unknown>>, prefix = ""): void {
    for (const [key, value] of Object.entries(state)) {
      const isPacket = isRecord(value) && Object.keys(value).every((part) => /^([xyz]|text)$/.test(part));
      if (isRecord(value) && !isPacket) this.set(value, `${prefix}${key}.`);
      else this.setOne(prefix + key, value);
    }
  }

  private audio(name: string): Value {
    const dot = name.lastIndexOf(".");
    const bus = this.world.audio.buses.get(name.slice(0, dot));
    if (name.endsWith(".volume")) return toPlain(Math.fround(bus?.volume ?? 1));
    if (name.endsWith(".playing")) return bus?.sounds.map((sound) => sound.name) ?? [];
    if (name.endsWith(".sounds")) return bus?.sounds.map((sound) => ({ ...sound })) ?? [];
    throw new InputError(`\`audio.${name}\` must end in a bus and then \`volume\`, \`playing\` or \`sounds\``);
  }

  private setOne(name: string, value: unknown): void {
    const { world } = this;
    const [head, rest] = split(name);
    if (name === "time") {
      const [, hours, minutes] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(String(value)) ?? [];
      if (!hours) throw new InputError('`time` must be a time such as "18:30"');
      world.startMinute += (Number(hours) * 60 + Number(minutes) - world.minute + 24 * 60) % (24 * 60);
      return;
    }
    if (head === "world" || head === "region") return this.self[head].store.write(rest, fromPlain(value));
    const thing = this.thingNamed(head, name);
    if (rest === "position") relocate(thing, thing.region, pointOf(value, `\`${name}\``));
    else if (PROPERTIES.has(rest)) throw new InputError(`\`${name}\` can only be read`);
    else if (Array.isArray(value)) thing.store(rest, value);
    else thing.set(rest, typeof value === "boolean" ? value : fromPlain(value));
  }
}
