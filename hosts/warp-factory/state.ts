import type { Value } from "../../runtime/core/api.js";
import { InputError } from "../../runtime/core/errors.js";
import { flattenState, isRecord } from "../../runtime/core/state.js";
import { vectord } from "./api/geometry.js";
import type { Level } from "./level.js";
import { isTable, type LuaValue } from "./lua/values.js";
import { fromPlain, type Keys, readSave, toPlain } from "./saves.js";

function numberOf(name: string, value: unknown, least = -Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least) return value;
  throw new InputError(`\`${name}\` must be a number${least === -Infinity ? "" : `, ${least} or more`}`);
}

export function setState(level: Level, { keys, ...rest }: Readonly<Record<string, unknown>>): void {
  if (keys !== undefined) {
    if (!isRecord(keys)) throw new InputError("`keys` must be a table");
    level.startKeys = fromPlain(keys) as Keys;
  }
  for (const [name, value] of flattenState(rest)) {
    const { center } = level.viewport;
    if (name === "speed") level.speed = numberOf(name, value, 0);
    else if (name === "viewport.zoom") level.camera = { ...level.camera, zoom: numberOf(name, value, 0.001) };
    else if (name === "viewport.x")
      level.camera = { ...level.camera, center: vectord(numberOf(name, value), center.y) };
    else if (name === "viewport.y")
      level.camera = { ...level.camera, center: vectord(center.x, numberOf(name, value)) };
    else if (name.startsWith("keys."))
      level.startKeys = new Map(level.startKeys).set(name.slice("keys.".length), fromPlain(value));
    else throw new InputError(`\`${name}\` is not a state that can be set on a level`);
  }
}

function within(keys: Keys, path: readonly string[]): Value {
  return toPlain(path.reduce<LuaValue>((value, step) => (isTable(value) ? value.get(step) : undefined), new Map(keys)));
}

export function getState(level: Level, name: string): Value {
  const [head, ...path] = name.split(".");
  if (head === "keys") return within(level.keys, path);
  if (head === "saved") return within(readSave(level.context.host.storage) ?? new Map(), path);
  const { blueprint, viewport } = level;
  const paths = (pictures: readonly { path: string }[]): string[] => pictures.map((picture) => picture.path);
  const values: Readonly<Record<string, Value>> = {
    speed: level.speed,
    "viewport.x": viewport.center.x,
    "viewport.y": viewport.center.y,
    "viewport.zoom": viewport.zoom,
    ...level.size,
    atStart: level.isAtStart,
    hints: level.user.hints.map(({ message }) => message),
    infoTab: blueprint.tabs[level.openTab ?? -1]?.title ?? "",
    "textures.bases": paths(blueprint.bases),
    "textures.overlays": paths(blueprint.overlays),
    "textures.normals": paths(blueprint.normalOverlays),
    "textures.lighting": blueprint.lighting?.path ?? "",
  };
  if (Object.hasOwn(values, name)) return values[name] ?? null;
  throw new InputError(
    `\`${name}\` is not a state of a level; they are keys, saved, ${Object.keys(values).join(", ")}`,
  );
}
