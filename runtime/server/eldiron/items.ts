import { chargeLength, nested } from "../../core/meter.js";
import { Settings, type Template } from "./data.js";
import { tell, withArticle } from "./messages.js";
import { updateSector } from "./movement.js";
import type { Thing } from "./thing.js";
import type { World } from "./world.js";

export function itemClassNamed({ game }: World, name: string): Template | undefined {
  const { items } = game.data;
  const wanted = name.toLowerCase();
  const isNamed = (text: string): boolean => text.toLowerCase() === wanted;
  chargeLength(items.length * 16);
  return (
    items.find((item) => item.name === name) ??
    items.find((item) => isNamed(item.name)) ??
    items.find((item) => isNamed(new Settings(item.data).table("attributes").text("name", item.name)))
  );
}

export function itemsMatching(owner: Thing | undefined, filter: string): Thing[] {
  const items = owner?.inventory.filter((item) => item !== undefined) ?? [];
  return items.filter((item) => item.name.includes(filter) || item.template.name.includes(filter));
}

export function freeSlot({ inventory, slotCount }: Thing): number | undefined {
  for (let slot = 0; slot < slotCount; slot++) if (!inventory[slot]) return slot;
  return undefined;
}

/** A number is a place in the inventory, and a string an equipment slot. */
export type Slot = number | string;

export function itemIn(owner: Thing, slot: Slot): Thing | undefined {
  return typeof slot === "number" ? owner.inventory[slot] : owner.equipped.get(slot);
}

export function slotOf(item: Thing): Slot | undefined {
  const index = item.holder?.inventory.indexOf(item) ?? -1;
  return index >= 0 ? index : [...(item.holder?.equipped ?? [])].find(([, worn]) => worn === item)?.[0];
}

/** Takes an item from wherever it is. */
function lift(item: Thing): void {
  const [holder, slot] = [item.holder, slotOf(item)];
  if (!holder) item.region.remove(item);
  else if (typeof slot === "number") holder.inventory[slot] = undefined;
  else if (slot !== undefined) holder.equipped.delete(slot);
  item.holder = undefined;
}

export function putInSlot(item: Thing, owner: Thing, slot: Slot): void {
  lift(item);
  if (typeof slot === "number") owner.inventory[slot] = item;
  else owner.equipped.set(slot, item);
  item.holder = owner;
  item.region = owner.region;
}

export function putOnGround(item: Thing, x: number, z: number): void {
  lift(item);
  item.region.add(item, x, z);
  updateSector(item);
}

/** Makes an item while the game runs. `put` gives it its place before its script starts. */
export function spawnItem(maker: Thing, template: Template, put: (item: Thing) => void): Thing {
  const { world } = maker;
  const item = world.create("item", template, maker.region);
  put(item);
  nested(() => world.begin(item));
  world.events.post(item, "startup");
  world.events.post(item, "active", Number(item.flag("active")));
  return item;
}

/** `wear` may put the new item on instead, which needs no free slot. */
export function addItem(owner: Thing, template: Template, wear?: (item: Thing) => boolean): Thing | undefined {
  const slot = freeSlot(owner);
  if (slot === undefined && !wear) return undefined;
  return spawnItem(owner, template, (item) => {
    if (wear?.(item)) return;
    if (slot === undefined) putOnGround(item, owner.x, owner.z);
    else putInSlot(item, owner, slot);
  });
}

/** What was in the equipment slot takes the item's old place. */
export function equip(owner: Thing, item: Thing): boolean {
  const name = item.text("slot");
  if (!name) return false;
  const [worn, vacated] = [owner.equipped.get(name), slotOf(item) ?? freeSlot(owner)];
  if (worn === item) return true;
  if (worn && vacated === undefined) return false;
  lift(item);
  if (worn && vacated !== undefined) putInSlot(worn, owner, vacated);
  putInSlot(item, owner, name);
  return true;
}

export function earn(owner: Thing, amount: number): void {
  owner.store("wealth", owner.number("wealth") + amount);
}

export function take(owner: Thing, item: Thing | undefined, slot: Slot | undefined = freeSlot(owner)): boolean {
  if (item?.kind !== "item" || item === owner || item.holder || item.region !== owner.region || item.flag("static"))
    return false;
  if (item.flag("monetary")) {
    earn(owner, item.number("worth"));
    owner.world.destroy(item);
  } else if (slot === undefined) {
    return false;
  } else {
    putInSlot(item, owner, slot);
  }
  tell(owner, `You take ${withArticle(item.name)}`, "system");
  return true;
}

function accepts(owner: Thing, slot: Slot, item: Thing): boolean {
  return typeof slot === "number" ? slot >= 0 && slot < owner.slotCount : item.text("slot") === slot;
}

/** Drag and drop: moves an item to a slot, and swaps it with what is there if both fit. */
export function moveToSlot(item: Thing, owner: Thing, slot: Slot): void {
  const [holder, from, other] = [item.holder, slotOf(item), itemIn(owner, slot)];
  if (other === item || !accepts(owner, slot, item)) return;
  if (!holder || from === undefined) return void take(owner, item, other ? freeSlot(owner) : slot);
  if (other && !accepts(holder, from, other)) return;
  lift(item);
  if (other) putInSlot(other, holder, from);
  putInSlot(item, owner, slot);
}

/** The items in a group of equipment slots, as `game.weapon_slots` and `game.gear_slots` define them. */
export function equipmentOf({ world, equipped }: Thing, group: string): Thing[] {
  const game = world.config.table("game");
  const listed = (key: string): string[] | undefined => (game.get(key) === undefined ? undefined : game.texts(key));
  const weapons = listed("weapon_slots") ?? ["main_hand", "off_hand"];
  const gear = listed("gear_slots") ?? [...equipped.keys()].filter((slot) => !weapons.includes(slot));
  const slots = group === "weapon" ? weapons : group === "armor" ? gear : [...equipped.keys()];
  return slots.flatMap((slot) => equipped.get(slot) ?? []);
}

export function equipmentSum(owner: Thing, group: string, key: string): number {
  return equipmentOf(owner, group).reduce((sum, item) => sum + item.number(key), 0);
}
