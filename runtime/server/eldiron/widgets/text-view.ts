import { Layer } from "../../../core/cells.js";
import { WHITE } from "../../../core/color.js";
import { wrap } from "../../../core/wrap.js";
import type { Thing } from "../thing.js";
import type { World } from "../world.js";
import { entriesOf } from "./messages.js";

const MAP_WIDTH = 39;
const PRICE_COLUMN = 20;

function glyphOf(thing: Thing): string {
  const initial = thing.name.charAt(0) || "?";
  return thing.isPlayer ? "@" : thing.kind === "character" ? initial.toUpperCase() : initial.toLowerCase();
}

/** The game on the grid of cells: the map round the player, and the messages beside it. Without a player it is blank. */
export function paintText({ host: { screen }, player }: World): void {
  if (!player) return;
  const put = (x: number, y: number, glyph: string): void =>
    screen.put(x, y, glyph.codePointAt(0) ?? 0, WHITE, Layer.Shapes);
  const { region } = player;
  const [left, top] = [Math.floor(player.x) - (MAP_WIDTH >> 1), Math.floor(player.z) - (screen.height >> 1)];
  for (let y = 0; y < screen.height; y++) {
    for (let x = 0; x < MAP_WIDTH; x++) {
      const [atX, atZ] = [left + x + 0.5, top + y + 0.5];
      put(x, y, region.terrain.isSolid(atX, atZ) ? "#" : region.terrain.sectorAt(atX, atZ) ? "." : " ");
    }
  }
  const things = region
    .touching(player.x, player.z, MAP_WIDTH)
    .filter(({ visible, x }) => visible && x - left < MAP_WIDTH);
  for (const thing of [
    ...things.filter(({ kind }) => kind === "item"),
    ...things.filter(({ kind }) => kind !== "item"),
  ])
    put(Math.floor(thing.x) - left, Math.floor(thing.z) - top, glyphOf(thing));
  const lines = entriesOf(player, PRICE_COLUMN).flatMap(({ text }) => wrap(text, screen.width - MAP_WIDTH - 2));
  lines
    .slice(-screen.height)
    .forEach((line, y) => Array.from(line).forEach((glyph, x) => put(MAP_WIDTH + 2 + x, y, glyph)));
}
