import assert from "node:assert/strict";
import { startScript } from "./scripts.js";

const TILE_SIZE = 4;

function keyed(list, toEntry) {
  return Object.fromEntries(list.map((entry) => [entry.name, toEntry(entry)]));
}

/** A map in Eldiron's own format, from rectangles `[x, z, width, height]` and lines of points. */
function mapOf(areas = [], routes = []) {
  const map = { vertices: [], linedefs: [], sectors: [] };
  const vertex = ([x, y]) => map.vertices.push({ id: map.vertices.length, x, y }) - 1;
  const line = (from, to, rest) =>
    map.linedefs.push({ id: map.linedefs.length, start_vertex: from, end_vertex: to, ...rest }) - 1;
  const source = (tile) => tile && { Source: { TileId: tile } };
  areas.forEach(({ name = "", rect: [x, z, width, height], tile, activeTile, layer = null, data, item }, id) => {
    const corners = [vertex([x, z]), vertex([x + width, z]), vertex([x + width, z + height]), vertex([x, z + height])];
    const linedefs = corners.map((from, index) => line(from, corners[(index + 1) % 4], { sector_ids: [id] }));
    const values = {
      source: source(tile),
      ceiling_source: source(activeTile),
      data: data && { Str: data },
      item: item && { Str: item },
    };
    map.sectors.push({ id, name, linedefs, layer, properties: { values } });
  });
  for (const { name = "", points, tile } of routes) {
    const properties = { values: { row1_source: source(tile) } };
    points
      .slice(1)
      .forEach((to, index) => line(vertex(points[index]), vertex(to), { name, sector_ids: [], properties }));
  }
  return map;
}

export function textureOf(color) {
  return { width: TILE_SIZE, height: TILE_SIZE, data: Array.from({ length: TILE_SIZE ** 2 }, () => color).flat() };
}

/** The text of a project file. A thing with `at` is also placed, in its `region` or else the first. */
export function projectText({
  characters = [],
  items = [],
  regions = [{ name: "Main" }],
  widgets = [],
  tiles = [],
  ...rest
}) {
  const placed = (things, kind, region) =>
    keyed(
      things.filter((thing) => thing.at && (thing.region ?? regions[0].name) === region),
      ({ name, at: [x, z], setup }) => ({ [`${kind}_id`]: name, position: { x, y: 0, z }, source: setup }),
    );
  const template = ({ name, source = "", data = "" }) => ({ name, source, data });
  return JSON.stringify({
    time: { hours: 8, minutes: 0, seconds: 0 },
    ...rest,
    characters: keyed(characters, template),
    items: keyed(items, template),
    regions: regions.map(({ sectors, routes, ...region }) => ({
      ...region,
      map: mapOf(sectors, routes),
      characters: placed(characters, "character", region.name),
      items: placed(items, "item", region.name),
    })),
    screens: { main: { name: "Game", map: mapOf(widgets) } },
    tiles: keyed([{ name: "wall", blocking: true }, ...tiles], ({ name, blocking = false, texture }) => ({
      alias: name,
      blocking,
      textures: [texture ?? textureOf([90, 90, 90, 255])],
    })),
  });
}

export const wall = (...rect) => ({ rect, tile: "wall", layer: 1 });

/** A script from the code for each event, or for `startup` alone. It also logs the events listed in `log`. */
export function on(handlers, ...log) {
  const cases = Object.entries(typeof handlers === "string" ? { startup: handlers } : handlers);
  const logging = log.map((name) => [name, "debug(event, value);"]);
  const body = [...cases, ...logging].map(([name, code]) => `  if event == "${name}" { ${code} }\n`);
  return `fn event(event, value) {\n${body.join("")}}\n`;
}

const INPUT = `[input]
w = "action(forward)"
a = "left"
s = "control.backward"
d = "action(right)"
u = "intent(use)"
l = "intent.look"
k = "intent(take)"
`;

/** The player, at the centre of the tile (0, 0). */
export function hero(source = "", attributes = "", tables = "") {
  const data = `[attributes]\nplayer = true\ninventory_slots = 2\n${attributes}\n${INPUT}${tables}`;
  return { name: "Hero", at: [0.5, 0.5], source, data };
}

export function thing(name, at?, attributes = "", source = "") {
  return { name, at, source, data: `[attributes]\n${attributes}` };
}

/** Starts a project and runs it for some ticks, in which no script may fail. */
export async function play(project, ticks = 1, options = {}) {
  const run = await startScript(projectText(project), { path: "game.eldiron", ...options });
  assert.deepEqual(run.errors, []);
  const tick = (count = 1) => {
    run.script.tick(count);
    assert.deepEqual(run.errors, []);
  };
  tick(ticks);
  return Object.assign(run, {
    tick,
    get: (name) => run.script.getState(name),
    /** Sends an event, and then runs ticks. */
    act(event, value?, count = 1) {
      run.script.send(event, value);
      tick(count);
    },
  });
}
