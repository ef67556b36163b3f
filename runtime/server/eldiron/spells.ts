import { strike } from "./combat.js";
import { type Point, Settings } from "./data.js";
import { within } from "./datum.js";
import { itemClassNamed, putOnGround, spawnItem } from "./items.js";
import { nearestTo } from "./region.js";
import type { Order, Thing } from "./thing.js";

function land(spell: Thing, caster: Thing, target: Thing): void {
  const { health } = spell.world.names;
  const amount = spell.number("spell_amount", 1);
  if (spell.text("spell_effect") === "heal")
    target.set(health, Math.min(target.number(`MAX_${health}`, Infinity), target.number(health) + amount));
  else strike({ attacker: caster, defender: target, source: spell, kind: spell.text("spell_kind") ?? "spell" }, amount);
}

/** A spell flies at its target until it meets a character or a wall, or its time is up. */
function flight(spell: Thing, caster: Thing, target: Thing | Point): Order {
  const { world, region } = spell;
  const seconds = world.secondsPerTick / world.framesPerTick;
  const stride = within(spell.number("spell_speed", 6) * seconds, 0, 1);
  let age = -spell.number("spell_cast_time");
  return () => {
    if ((age += seconds) < 0) return true;
    const [goalX, goalZ] = "id" in target ? [target.x, target.z] : target;
    const share = Math.min(1, stride / Math.hypot(goalX - spell.x, goalZ - spell.z)) || 0;
    const [x, z] = [spell.x + (goalX - spell.x) * share, spell.z + (goalZ - spell.z) * share];
    const isClear = region.terrain.isClear(spell.x, spell.z, x, z);
    const met = region
      .touching(x, z, spell.number("spell_radius", 0.4))
      .filter((other) => other.kind === "character" && !other.dead && (other !== caster || target === caster));
    const hit = isClear ? nearestTo(x, z, met) : undefined;
    if (hit) land(spell, caster, hit);
    const fliesOn = isClear && !hit && share < 1 && age < spell.number("spell_lifetime", 3);
    if (fliesOn) region.move(spell, x, z);
    else world.destroy(spell);
    return fliesOn;
  };
}

export function castSpell(
  caster: Thing,
  name: string,
  target: Thing | Point | undefined,
  percent = 100,
): Thing | undefined {
  const { world } = caster;
  const template = itemClassNamed(world, name);
  if (!template || !target) return undefined;
  const cooldown = new Settings(template.data).table("attributes").number("spell_cooldown", 0);
  if (!caster.useUp(`spell:${template.name}`, Math.ceil(cooldown / world.secondsPerTick))) return undefined;
  if (percent < 100 && world.host.random() * 100 >= percent) {
    world.events.post(caster, "cast_failed");
    return undefined;
  }
  const spell = spawnItem(caster, template, (item) => putOnGround(item, caster.body.x, caster.body.z));
  spell.store("static", true);
  spell.order = flight(spell, caster, target);
  return spell;
}
