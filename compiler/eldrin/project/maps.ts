import { at, listAt, numberAt, tablesAt, textAt, valuesAt } from "./json.js";

export type Point = readonly [x: number, z: number];

export interface MapSector {
  readonly id: number;
  readonly name: string;
  readonly points: readonly Point[];
  readonly layer: number | undefined;
  readonly tile: string | undefined;
  /** A button's picture while it is active. */
  readonly activeTile: string | undefined;
  readonly wall: boolean;
  readonly item: string | undefined;
}

export interface MapLine {
  readonly name: string;
  readonly from: Point;
  readonly to: Point;
  readonly wall: boolean;
}

/** Past this a coordinate is a fault, and would make the runtime's indexes huge. */
const FARTHEST = 10_000;

export function pointAt(value: unknown, second: string): Point {
  const near = (key: string): number => Math.max(-FARTHEST, Math.min(FARTHEST, numberAt(value, key) ?? 0));
  return [near("x"), near(second)];
}

export function propertyOf(owner: unknown, key: string, ...path: readonly string[]): string {
  return textAt(owner, "properties", "values", key, ...path);
}

function tileOf(owner: unknown, key: string): string | undefined {
  return propertyOf(owner, key, "Source", "TileId") || undefined;
}

/** Sectors come in the order of the map's own list. */
export function readMap(map: unknown, blocking: ReadonlySet<unknown>): { sectors: MapSector[]; lines: MapLine[] } {
  const vertices = new Map(listAt(map, "vertices").map((vertex) => [at(vertex, "id"), pointAt(vertex, "y")]));
  const starts = new Map<unknown, Point>();
  const lines = listAt(map, "linedefs").flatMap((line): MapLine[] => {
    const [from, to] = [vertices.get(at(line, "start_vertex")), vertices.get(at(line, "end_vertex"))];
    if (!from || !to) return [];
    starts.set(at(line, "id"), from);
    const name = textAt(line, "name");
    const wall =
      valuesAt(line, "sector_ids").length === 0 &&
      ["source", "row1_source"].some((key) => blocking.has(tileOf(line, key)));
    return name || wall ? [{ name, from, to, wall }] : [];
  });
  const sectors = listAt(map, "sectors").map((sector): MapSector => {
    const [layer, tile] = [numberAt(sector, "layer"), tileOf(sector, "source")];
    return {
      id: numberAt(sector, "id") ?? 0,
      name: textAt(sector, "name"),
      points: valuesAt(sector, "linedefs")
        .map((id) => starts.get(id))
        .filter((point) => point !== undefined),
      layer,
      tile,
      activeTile: tileOf(sector, "ceiling_source"),
      wall: layer !== undefined && blocking.has(tile),
      item: propertyOf(sector, "item", "Str") || undefined,
    };
  });
  return { sectors, lines };
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** RGBA, in base 64. */
  readonly pixels: string;
}

function pictureOf(texture: unknown): Picture | undefined {
  const [width = 0, height = 0, data] = [numberAt(texture, "width"), numberAt(texture, "height"), at(texture, "data")];
  const isSize = [width, height].every((side) => Number.isInteger(side) && side > 0);
  if (!Array.isArray(data) || !isSize || data.length !== width * height * 4) return undefined;
  const bytes = data.map((byte) => String.fromCharCode(typeof byte === "number" ? byte & 0xff : 0));
  return { width, height, pixels: btoa(bytes.join("")) };
}

/** An animated tile keeps its first frame. */
export function tilesOf(document: unknown): { id: string; alias: string; picture: Picture | undefined }[] {
  return tablesAt(document, "tiles").map(([id, tile]) => ({
    id,
    alias: textAt(tile, "alias"),
    picture: pictureOf(listAt(tile, "textures")[0]),
  }));
}

/** One entry for each avatar, animation and perspective. */
export function posesOf(document: unknown): object[] {
  return listAt(document, "avatars").flatMap((avatar) =>
    listAt(avatar, "animations").flatMap((animation) =>
      listAt(animation, "perspectives").map((view) => ({
        avatar: textAt(avatar, "name"),
        animation: textAt(animation, "name"),
        perspective: textAt(view, "direction").toLowerCase(),
        frames: listAt(view, "frames").flatMap((frame) => pictureOf(at(frame, "texture") ?? frame) ?? []),
      })),
    ),
  );
}
