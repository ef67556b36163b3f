import { attack, canReach, gainExperience, setTarget, strike, targetOf } from "../combat.js";
import { type Argument, textOf, within, xOf } from "../datum.js";
import { FARTHEST } from "../movement.js";
import { castSpell } from "../spells.js";
import type { Thing } from "../thing.js";
import { type Commands, named, textOr, traced } from "./command.js";

function currentTarget(self: Thing): Thing | undefined {
  return self.world.character(targetOf(self));
}

function dealDamage(self: Thing, ...args: Argument[]): void {
  if (args.length === 0) return attack(self, currentTarget(self));
  const hasId = args.length > 2 || (args[1] !== undefined && textOf(args[1]) === undefined);
  const [id = 0, amount = 0, kind] = hasId ? args : [targetOf(self), ...args];
  const defender = self.world.character(id);
  if (!defender || !canReach(self, defender)) return;
  const source = self.kind === "item" ? self : undefined;
  strike({ attacker: self, defender, source, kind: textOr(kind) || "physical" }, Math.trunc(xOf(amount)));
}

export const combatCommands: Commands = {
  set_target(self, id) {
    const target = self.world.character(id);
    if (target) setTarget(self, target.id);
    return target !== undefined;
  },
  target: targetOf,
  has_target: (self) => currentTarget(self)?.dead === false,
  clear_target(self) {
    setTarget(self, 0);
    return true;
  },
  ...traced({
    attack: (self) => attack(self, currentTarget(self)),
    deal_damage: dealDamage,
    took_damage({ pendingDamage }, from, amount) {
      if (pendingDamage) Object.assign(pendingDamage, { from: xOf(from), amount: Math.trunc(xOf(amount)) });
    },
    gain_xp: (self, amount) => gainExperience(self, xOf(amount)),
    cast_spell: named((self, name, at = 0, percent = 100) => {
      const onMap = (coordinate: number): number => within(coordinate, -FARTHEST, FARTHEST);
      const isPosition = typeof at === "object" && at.text === undefined;
      const target = isPosition ? ([onMap(at.x), onMap(at.z)] as const) : self.world.character(at);
      return castSpell(self, name, target, xOf(percent))?.id ?? -1;
    }, -1),
  }),
};
