// The small world that a scenario can describe, for a script that is in no project.
import { InputError } from "../../core/errors.js";
import { isRecord } from "../../core/state.js";
import { type Line, type Placement, type Point, type Sector, Settings, type Template, type WorldData } from "./data.js";
import { FARTHEST } from "./movement.js";

const THING_KEYS = [
  "name",
  "at",
  "script",
  "attributes",
  "input",
  "intents",
  "intent_distance",
  "dialog",
  "behavior",
  "light",
];
const DEFAULT_INPUT = {
  w: "action(forward)",
  a: "action(left)",
  s: "action(backward)",
  d: "action(right)",
  u: "intent(use)",
  t: "intent(attack)",
  k: "intent(take)",
  l: "intent(look)",
};

function only(value: unknown, what: string, keys: readonly string[]): Settings {
  if (!isRecord(value)) throw new InputError(`${what} must be a table`);
  const stray = Object.keys(value).find((key) => !keys.includes(key));
  if (stray !== undefined)
    throw new InputError(`\`${stray}\` is not a key of ${what}; the keys are ${keys.join(", ")}`);
  return new Settings(value);
}

function entries(world: Settings, key: string, keys: readonly string[]): Settings[] {
  const list = world.get(key) ?? [];
  if (!Array.isArray(list)) throw new InputError(`\`world.${key}\` must be a list of tables`);
  return list.map((entry) => only(entry, `an entry of \`world.${key}\``, keys));
}

function numbers(value: unknown, what: string, names: readonly string[]): number[] {
  const isNear = (part: unknown): part is number => typeof part === "number" && Math.abs(part) <= FARTHEST;
  if (Array.isArray(value) && value.length === names.length && value.every(isNear)) return value;
  throw new InputError(`${what} must be [${names.join(", ")}], each a number up to ${FARTHEST}`);
}

export function pointOf(value: unknown, what: string): Point {
  const [x = 0, z = 0] = numbers(value, what, ["x", "z"]);
  return [x, z];
}

function rectangle([x = 0, z = 0, width = 1, height = 1]: readonly number[]): Point[] {
  return [
    [x, z],
    [x + width, z],
    [x + width, z + height],
    [x, z + height],
  ];
}

function rectOf(entry: Settings): Point[] {
  return rectangle(
    numbers(entry.get("rect"), `\`rect\` of "${entry.text("name")}"`, ["left", "top", "width", "height"]),
  );
}

function thingsOf(things: readonly Settings[], scripted: readonly Settings[]): [Template[], Placement[]] {
  const templates = things.map((thing): Template => {
    const input = thing.table("attributes").flag("player") ? { input: DEFAULT_INPUT } : {};
    const script = scripted.includes(thing) ? 0 : undefined;
    return { name: thing.text("name"), script, data: { ...input, ...thing.values }, integers: [] };
  });
  const placements = things.flatMap((thing, template) => {
    const at = thing.get("at");
    return at === undefined ? [] : [{ template, position: pointOf(at, `\`at\` of "${thing.text("name")}"`) }];
  });
  return [templates, placements];
}

function sectorsOf(world: Settings): Sector[] {
  const named = entries(world, "sectors", ["name", "rect"]).map((entry) => ({
    name: entry.text("name"),
    points: rectOf(entry),
  }));
  const walls = world
    .text("map")
    .split("\n")
    .flatMap((row, z) => Array.from(row).flatMap((tile, x) => (tile === "#" ? [rectangle([x, z])] : [])))
    .map((points) => ({ name: "", points, layer: 1, wall: true }));
  return [...named, ...walls].map((sector, id) => ({ ...sector, id }));
}

function routesOf(world: Settings): Line[] {
  return entries(world, "routes", ["name", "points"]).flatMap((route) => {
    const points = [route.get("points")].flat().map((point) => pointOf(point, "each of a route's `points`"));
    return points
      .slice(1)
      .map((to, index) => ({ name: route.text("name"), from: points[index] ?? to, to, wall: false }));
  });
}

export function scenarioWorld(given: unknown): WorldData {
  const keys = ["map", "characters", "items", "sectors", "routes", "widgets", "config", "locales"];
  const world = only(given, "`world`", keys);
  const placed = (thing: Settings): Settings => new Settings({ at: [0.5, 0.5], ...thing.values });
  const cast = entries(world, "characters", THING_KEYS).map(placed);
  const props = entries(world, "items", THING_KEYS);
  const scripted = [...cast, ...props].filter((thing) => thing.flag("script"));
  if (scripted.length === 0) scripted.push((cast[0] ??= placed(new Settings({}))));
  const [[characters, standing], [items, lying]] = [thingsOf(cast, scripted), thingsOf(props, scripted)];

  const config = world.table("config");
  const viewport = config.table("viewport");
  const [width, height, grid] = [
    viewport.number("width", 1280),
    viewport.number("height", 720),
    viewport.number("grid_size", 32),
  ];
  const screen = entries(world, "widgets", ["name", "rect", "ui", "camera", "say"]).map((widget, id) => ({
    id,
    name: widget.text("name"),
    points: rectOf(widget).map(([x, y]): Point => [(x - width / 2) / grid, (y - height / 2) / grid]),
    data: widget.values,
  }));
  return {
    config: config.values,
    rules: {},
    locales: world.table("locales").values,
    startMinute: 12 * 60,
    characters,
    items,
    regions: [
      { name: "", config: {}, characters: standing, items: lying, sectors: sectorsOf(world), lines: routesOf(world) },
    ],
    screen,
    tiles: [],
    poses: [],
  };
}
