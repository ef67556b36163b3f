import { type Placement, textsIn } from "./data.js";
import { addItem, equip, itemClassNamed } from "./items.js";
import { face, updateSector } from "./movement.js";
import type { Region } from "./region.js";
import { centreOf } from "./terrain.js";
import type { Thing } from "./thing.js";
import type { World } from "./world.js";

function place(world: World, region: Region, kind: "character" | "item", placement: Placement): [Thing, Placement][] {
  const template = world.game.data[`${kind}s`][placement.template];
  if (!template) return [];
  const thing = world.create(kind, template, region);
  const { position, facing } = placement;
  region.add(thing, ...position);
  thing.home = { region, position };
  if (facing?.some((part) => part !== 0)) thing.facing = facing;
  face(thing, thing.text("facing") ?? "");
  return [[thing, placement]];
}

/** The static items that sectors ask for. */
function placeFixtures(world: World, region: Region): [Thing, Placement][] {
  const fixtures = region.data.sectors.flatMap((sector) => {
    const template = sector.item === undefined ? undefined : itemClassNamed(world, sector.item);
    if (!template) return [];
    return place(world, region, "item", {
      template: world.game.data.items.indexOf(template),
      position: centreOf(sector),
    });
  });
  for (const [item] of fixtures) item.store("static", true);
  return fixtures;
}

function giveStartItems(character: Thing): void {
  for (const name of textsIn(character.attributes.get("start_equipped_items"))) {
    const template = itemClassNamed(character.world, name);
    if (template) addItem(character, template, (item) => equip(character, item));
  }
  for (const name of textsIn(character.attributes.get("start_items"))) {
    const template = itemClassNamed(character.world, name);
    if (template) addItem(character, template);
  }
}

function runSetup([thing, { script }]: [Thing, Placement]): void {
  const controller = thing.world.game.programs[script ?? -1]?.instantiate(thing);
  thing.world.guarded(() => {
    controller?.begin();
    controller?.find("setup")?.();
  });
}

/** Places everything, and gives the action that starts the scripts. `unsent` is left for the host to send `startup`. */
export function populate(world: World): (unsent?: Thing) => void {
  const { regions, events } = world;
  const placed = regions.map((region) => ({
    characters: region.data.characters.flatMap((placement) => place(world, region, "character", placement)),
    items: [
      ...region.data.items.flatMap((placement) => place(world, region, "item", placement)),
      ...placeFixtures(world, region),
    ],
  }));
  for (const region of regions) world.scope(region, region.data.script);
  const characters = placed.flatMap((inRegion) => inRegion.characters.map(([character]) => character));
  const players = characters.filter(({ isPlayer }) => isPlayer);
  const startRegion = world.config.table("game").text("start_region");
  world.player = players.find(({ region }) => region.name === startRegion) ?? players[0];

  return (unsent) => {
    const send = (to: Thing, name: string, value: number | string = 0): void => {
      if (to !== unsent || name !== "startup") events.deliver(to, name, value);
    };
    const everything = [...world.scopes, ...world.things.values()];
    for (const thing of everything) updateSector(thing);
    for (const thing of everything) world.begin(thing);
    characters.forEach(giveStartItems);
    for (const scope of world.scopes) send(scope, "startup");
    for (const inRegion of placed) {
      for (const [character] of inRegion.characters) {
        const { sector } = character;
        send(character, "startup");
        if (sector?.name && sector === character.sector) send(character, "entered", sector.name);
      }
      inRegion.characters.forEach(runSetup);
      for (const entry of inRegion.items) {
        runSetup(entry);
        send(entry[0], "active", Number(entry[0].flag("active")));
        send(entry[0], "startup");
      }
    }
  };
}
