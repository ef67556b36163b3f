import { type Point, Settings } from "./data.js";
import { packet } from "./datum.js";
import { isBlocked } from "./events.js";
import { take } from "./items.js";
import { tell } from "./messages.js";
import { nearestTo } from "./region.js";
import { evaluate, namesOf } from "./rules.js";
import { castSpell } from "./spells.js";
import type { Thing } from "./thing.js";

const DEFAULT_DISTANCE = 2;
/** How far from the middle of the next tile a thing may stand and still be "that way". */
const AIM = 0.9;

export function isWithinReach(actor: Thing, verb: string, distance: number): boolean {
  const limits = actor.data.table("intent_distance");
  if (distance <= limits.number(verb, limits.number("default", DEFAULT_DISTANCE))) return true;
  tell(actor, "{system.too_far_away}", "warning");
  return false;
}

/** Applies `on_look` and its kin. It gives true if that replaces the event. */
function answerWithoutScript(actor: Thing, verb: string, target: Thing): boolean {
  const isTaking = verb === "take" || verb === "pickup";
  const text = isTaking ? (target.text("on_pickup") ?? target.text("on_take")) : target.text(`on_${verb}`);
  if (!text) return false;
  if (isTaking && (text === "pickup" || text === "take")) take(actor, target);
  else tell(actor, text, "system", { sender: target });
  return verb === "look";
}

export function applyIntent(actor: Thing, verb: string, target: Thing, distance: number): void {
  const { world } = actor;
  const rule = new Settings({
    ...world.rules.table("intents", verb).values,
    ...actor.data.table("intents", verb).values,
  });
  if (evaluate(world, rule.get("allowed"), namesOf({ distance, subject: actor, actor, target })) === 0)
    return tell(actor, rule.text("deny_message", "{system.cant_do_that}"), "warning");
  if (isBlocked(actor, "intent", verb) || !actor.useUp(`intent:${verb}`, world.ticksIn(rule.number("cooldown", 0))))
    return tell(actor, "{system.cant_do_that_yet}", "warning");
  if (verb === "spell") return void castSpell(actor, actor.text("spell") ?? "", target);
  if (answerWithoutScript(actor, verb, target)) return;
  world.events.post(actor, "intent", packet(target.id, distance, 0, verb));
  if (target !== actor) world.events.post(target, "intent", packet(actor.id, distance, 0, verb));
}

/** Uses up the chosen intent on the character, or else the item, that is one step away. */
export function applyIntentToward(actor: Thing, verb: string, [dx, dz]: Point): void {
  const [x, z] = [actor.x + dx, actor.z + dz];
  const there = actor.region
    .touching(x, z, AIM)
    .filter((thing) => thing !== actor && thing.visible && !thing.dead && Math.hypot(thing.x - x, thing.z - z) < AIM);
  const target =
    nearestTo(
      x,
      z,
      there.filter(({ kind }) => kind === "character"),
    ) ?? nearestTo(x, z, there);
  actor.store("intent", "");
  if (target) applyIntent(actor, verb, target, 1);
  else if (verb === "spell") castSpell(actor, actor.text("spell") ?? "", [actor.x + dx * 100, actor.z + dz * 100]);
  else tell(actor, "{system.cant_do_that}", "warning");
}
