import { step } from "../../core/meter.js";
import type { Settings } from "./data.js";
import { packet, roundHalfAway } from "./datum.js";
import { equipmentOf, itemsMatching, putOnGround } from "./items.js";
import { tell } from "./messages.js";
import { attributeOf, chain, evaluate, layersOf, levelOf, type Names, namesOf, statOf } from "./rules.js";
import type { Thing } from "./thing.js";

export interface Blow {
  readonly attacker: Thing;
  readonly defender: Thing;
  /** The weapon, spell or trap. */
  readonly source: Thing | undefined;
  readonly kind: string;
}

/** How far a blow reaches from one sector into another. */
const REACH_ACROSS_SECTORS = 2.1;
/** A formula that does not grow with the level would otherwise raise it for ever. */
const MOST_LEVELS_AT_ONCE = 1000;

export function targetOf(thing: Thing): number {
  return thing.number("target");
}

/** An id of 0 clears the target. */
export function setTarget(thing: Thing, id: number): void {
  for (const key of ["target", "attack_target"]) thing.store(key, id || "");
}

function combatNames({ attacker, defender, source }: Blow): Names {
  const names = namesOf({ attacker, defender, source }, attacker);
  return (name) => (name.startsWith("armor.") ? attributeOf(defender, name) : names(name));
}

/** Sends the message that a table of the rules has for an occasion, if it has one. */
function announce(
  to: Thing,
  tables: readonly Settings[],
  occasion: string,
  values: Record<string, string | number>,
): void {
  const first = (key: string): string => tables.map((table) => table.text(key)).find(Boolean) ?? "";
  const key = first(`${occasion}_key`);
  const text = key ? `{${key}}` : first(occasion);
  if (text) tell(to, text, first(`${occasion}_category`), { values });
}

function announceBlow({ attacker, defender, kind }: Blow, amount: number): void {
  const { rules, audio } = attacker.world;
  const tables = (name: string): Settings[] => [
    rules.table("combat", "kinds", kind, name),
    rules.table("combat", name),
  ];
  const values = {
    attacker: attacker.name,
    defender: defender.name,
    amount,
    kind,
    from_id: attacker.id,
    target_id: defender.id,
  };
  for (const [side, thing] of Object.entries({ incoming: defender, outgoing: attacker })) {
    if (!thing.isPlayer) continue;
    announce(thing, tables("messages"), side, values);
    const tableWith = (key: string): Settings | undefined =>
      tables("audio").find((table) => table.get(key) !== undefined);
    const [fx, bus, gain] = [`${side}_fx`, `${side}_bus`, `${side}_gain`];
    const sound = tableWith(fx)?.text(fx);
    if (sound) audio.play(sound, tableWith(bus)?.text(bus) ?? "sfx", tableWith(gain)?.number(gain, 1) ?? 1, false);
  }
}

export function gainExperience(thing: Thing, amount: number): void {
  const { world } = thing;
  const gain = roundHalfAway(amount);
  if (!(gain > 0)) return;
  const total = thing.number(world.names.experience) + gain;
  const layers = layersOf(thing).toReversed();
  const messages = layers.map((layer) => layer.table("progression", "messages"));
  const rule = layers
    .map((layer) => layer.table("progression", "level").get("xp_for_level"))
    .find((found) => found !== undefined);
  thing.store(world.names.experience, total);
  announce(thing, messages, "xp", { amount: gain, level: levelOf(thing), xp_total: total });
  for (let gained = 0; gained < MOST_LEVELS_AT_ONCE; gained++) {
    step(0);
    const level = levelOf(thing) + 1;
    if (!(total >= (evaluate(world, rule, namesOf({ level }, thing)) ?? Number.NaN))) return;
    thing.store(world.names.level, level);
    world.events.post(thing, "level_up", level);
    announce(thing, messages, "level_up", { amount: gain, level, xp_total: total });
  }
}

export function dropItems(owner: Thing, filter: string): void {
  for (const item of itemsMatching(owner, filter)) putOnGround(item, owner.x, owner.z);
}

function kill(blow: Blow): void {
  const { attacker, defender } = blow;
  const { world } = defender;
  defender.set("mode", "dead");
  defender.life++;
  defender.order = defender.sequence = defender.tracking = defender.menu = undefined;
  defender.action = "none";
  for (const thing of world.things.values()) if (targetOf(thing) === defender.id) setTarget(thing, 0);
  if (defender.flag("autodrop")) dropItems(defender, "");
  world.events.post(defender, "death");
  if (attacker.dead) return;
  world.events.post(attacker, "kill", defender.id);
  const rules = layersOf(attacker).map((layer) => layer.table("progression", "xp").get("kill"));
  if (attacker.kind === "character") gainExperience(attacker, chain(world, rules, 0, combatNames(blow)));
}

function wound(blow: Blow, amount: number): void {
  const { defender } = blow;
  const { health } = defender.world.names;
  if (defender.dead || !(amount > 0)) return;
  announceBlow(blow, amount);
  if (!defender.attributes.has(health)) return;
  defender.set(health, Math.max(0, defender.number(health) - amount));
  if (defender.number(health) <= 0) kill(blow);
}

export function canReach({ body: a }: Thing, b: Thing): boolean {
  if (a.kind === "scope") return true;
  if (a.region !== b.region) return false;
  return (
    a.sector === b.sector || (a.distanceTo(b) <= REACH_ACROSS_SECTORS && a.region.terrain.isClear(a.x, a.z, b.x, b.z))
  );
}

/** Runs an amount through the rules, and delivers what is left. */
export function strike(blow: Blow, base: number): void {
  const { attacker, defender, source, kind } = blow;
  const { world } = defender;
  const stage = (value: number, ...keys: string[]): number => {
    const rules = layersOf(attacker).map((layer) =>
      [layer.table("combat", "kinds", kind), layer.table("combat")]
        .flatMap((table) => keys.map((key) => table.get(key)))
        .find((rule) => rule !== undefined),
    );
    return chain(world, rules, value, combatNames(blow));
  };
  const amount = stage(stage(base, "outgoing_damage"), "incoming_damage", "received_damage");
  if (!(amount > 0) || defender.dead) return;
  if (defender.flag("autodamage")) return wound(blow, amount);
  const name = defender.program?.damageEvent ?? "take_damage";
  world.events.post(defender, name, packet(attacker.id, amount, source?.id ?? 0, kind), (deliver) => {
    const pending = (defender.pendingDamage = { from: attacker.id, amount });
    deliver();
    defender.pendingDamage = undefined;
    wound({ ...blow, attacker: world.find(pending.from) ?? attacker }, pending.amount);
  });
}

export function attack(attacker: Thing, defender: Thing | undefined): void {
  if (!defender || !canReach(attacker, defender)) return;
  const [source] = equipmentOf(attacker, "weapon");
  const base = roundHalfAway(statOf(attacker, "damage") ?? attacker.number("DMG", 1));
  strike({ attacker, defender, source, kind: source?.text("damage_kind") ?? "physical" }, base);
}
