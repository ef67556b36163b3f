import { charge, chargeLength, checkCollectionSize, checkStringLength } from "../../../core/meter.js";
import { type Argument, type Datum, isTrue, numberText, read, textOf, within, xOf } from "../datum.js";
import { FARTHEST, SLACK } from "../movement.js";
import type { Thing } from "../thing.js";
import { type Commands, named, textOr, traced } from "./command.js";

/** What `debug` writes for its arguments. */
export function lineOf(values: readonly Argument[]): string {
  const texts = values.map((value) => textOf(value) ?? numberText(xOf(value)));
  checkStringLength(texts.reduce((sum, text) => sum + text.length + 1, -1));
  return texts.join(" ");
}

function attribute(thing: Thing | undefined, key: Argument): Datum {
  const name = textOf(key);
  return thing && name !== undefined ? thing.get(read(name)) : 0;
}

function inRegion(self: Thing, id: Argument): Thing | undefined {
  const thing = self.world.find(id);
  return thing?.region === self.region ? thing : undefined;
}

export const thingCommands: Commands = {
  debug(self, ...values) {
    const name = self.text("name");
    self.world.host.output((name === undefined ? "" : `${name}: `) + lineOf(values));
  },
  print: (self, ...values) => self.world.host.action("call", "print", [lineOf(values)]),
  id: (self) => self.id,
  random(self, from, to) {
    const [a, b] = [Math.trunc(xOf(from)), Math.trunc(xOf(to))];
    return Math.fround(Math.min(a, b) + Math.floor(self.world.host.random() * (Math.abs(b - a) + 1)));
  },
  get_attr: attribute,
  get_attr_of: (self, id, key) => attribute(self.world.find(id), key),
  set_attr(self, key, value) {
    const name = textOf(key);
    if (name !== undefined) self.set(read(name), value);
  },
  toggle_attr: named((self, key) => self.set(read(key), !self.flag(key))),
  is_entity: (self, id) => inRegion(self, id)?.kind === "character",
  is_item: (self, id) => inRegion(self, id)?.kind === "item",
  distance_to: (self, id) => Math.fround(inRegion(self, id)?.distanceTo(self) ?? 0),
  entities_in_radius(self) {
    const { region, x, z } = self.body;
    const touching = region.touching(x, z, Math.max(0.5, self.radius) - SLACK);
    const ids = touching.filter((other) => other.kind === "character" && other !== self).map(({ id }) => id);
    return ids.toSorted((a, b) => a - b);
  },
  get_sector_name: (self) => self.body.sector?.name ?? "",
  list_get(_self, list, index) {
    chargeLength(textOr(list).length * 16);
    const parts = textOr(list)
      .split(",")
      .filter((part) => part.trim() !== "");
    const part = parts[Math.trunc(within(xOf(index), 0, parts.length - 1))] ?? "";
    return /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(part) ? Math.fround(Number(part)) || 0 : 0;
  },
  ...traced({
    set_tile: named((self, tile) => self.store("tile_id", tile)),
    set_emit_light(self, on) {
      self.emitsLight = isTrue(on) && self.data.get("light") !== undefined;
    },
    notify_in(self, minutes, event) {
      const name = textOf(event);
      if (name !== undefined) self.world.events.schedule(self, name, self.world.delayOf(Math.trunc(xOf(minutes))));
    },
    block_events({ world, blocked }, minutes, ...events) {
      const lastTick = world.tick + world.ticksIn(xOf(minutes));
      charge(blocked.size);
      for (const [name, tick] of blocked) if (tick < world.tick) blocked.delete(name);
      for (const event of events) checkCollectionSize(blocked.set(textOr(event).replace(/: */, ":"), lastTick).size);
    },
    world_event: named(({ world, region }, name, value = 0) => {
      world.events.post(world.director, name, typeof value === "boolean" ? Number(value) : value, (deliver) => {
        // The world's script works on the region that spoke to it.
        world.director.region = region;
        deliver();
      });
    }),
    set_proximity_tracking(self, on, radius) {
      self.tracking = isTrue(on) ? within(xOf(radius), 0, FARTHEST) : undefined;
    },
  }),
};
