import { chargeLength } from "../../../core/meter.js";
import { type Argument, within, xOf } from "../datum.js";
import { chooseIntent, setCamera } from "../input.js";
import { face, FARTHEST, relocate, teleport } from "../movement.js";
import { closeIn, followAndAttack, patrol, walkToSector, wander } from "../orders.js";
import { pauseSequence } from "../sequences.js";
import type { Order, Thing } from "../thing.js";
import { type Commands, named, textOr, traced } from "./command.js";

const PARTY_PLACES = [1, 2, 3];

const size = (value: Argument): number => within(xOf(value), 0, FARTHEST);

/** Only characters walk. */
function give(self: Thing, order: Order | undefined): void {
  if (self.kind === "character") self.order = order;
}

/** Whom each character follows, so that repeating the order on every tick does not start it again. */
const chases = new WeakMap<Order, { readonly victim: Thing; readonly speed: number }>();

export const movementCommands: Commands = traced({
  goto: named((self, name, speed = 1) => {
    const sector = self.region.terrain.sectorNamed(name);
    if (sector) give(self, walkToSector(self, sector, size(speed)));
  }),
  close_in(self, id, radius, speed) {
    const other = self.world.character(id);
    if (other) give(self, closeIn(self, other, size(radius), size(speed)));
  },
  follow_attack(self, id, speed) {
    const [victim, current] = [self.world.character(id), self.order && chases.get(self.order)];
    if (!victim || (current?.victim === victim && current.speed === size(speed))) return;
    const order = followAndAttack(self, victim, size(speed));
    chases.set(order, { victim, speed: size(speed) });
    give(self, order);
  },
  patrol: (self, wait = 1, speed = 1) => give(self, patrol(self, size(wait), size(speed))),
  random_walk: (self, distance, speed, sleep) => give(self, wander(self, size(distance), size(speed), size(sleep))),
  random_walk_in_sector: (self, distance, speed, sleep) =>
    give(self, wander(self, size(distance), size(speed), size(sleep), self.sector)),
  teleport: named((self, sector, region = "") => teleport(self, sector, textOr(region))),
  teleport_entity(self, id, sector, region) {
    const other = self.world.character(id);
    if (other) teleport(other, textOr(sector), textOr(region));
  },
  return_to_spawn(self) {
    self.order = undefined;
    if (self.home) relocate(self, self.home.region, self.home.position);
  },
  face: named(face),
  action: named((self, name) => void (self.action = name.toLowerCase())),
  intent: named((self, verb) => chooseIntent(self, verb)),
  set_player_camera: named(setCamera),
  run_sequence: named((self, name) => {
    const steps = self.data.table("behavior", "sequences", name).tables("steps");
    if (steps.length === 0 || self.kind !== "character") return;
    pauseSequence(self);
    self.sequence = { steps, index: 0, paused: false };
  }),
  pause_sequence: pauseSequence,
  resume_sequence({ sequence }) {
    if (sequence) sequence.paused = false;
  },
  cancel_sequence(self) {
    pauseSequence(self);
    self.sequence = undefined;
  },
  join_party(self, id) {
    const leader = self.world.character(id);
    chargeLength(self.world.things.size * 16);
    const others = [...self.world.things.values()].filter((other) => other !== self);
    const place = PARTY_PLACES.find((index) => others.every((other) => other.number("party_index") !== index));
    if (!leader || leader === self || place === undefined) return 0;
    self.store("party_index", place);
    self.order = self.sequence = undefined;
    return place;
  },
});
