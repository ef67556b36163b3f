import type { Bitmap, SceneNode, SceneRect } from "../../../core/api.js";
import type { Picture, WorldData } from "../data.js";
import type { Thing } from "../thing.js";

/** A game's tiles and avatars as bitmaps, each decoded when it is first drawn. */
export class Pictures {
  private readonly tiles: ReadonlyMap<string, Picture | undefined>;
  private readonly bitmaps = new Map<Picture, Bitmap>();

  constructor(private readonly data: WorldData) {
    this.tiles = new Map(
      data.tiles.flatMap(({ id, alias, picture }) => [alias || id, id].map((name) => [name, picture])),
    );
  }

  /** By a tile's id or alias. */
  tile(name: string | undefined, rect: SceneRect): SceneNode | undefined {
    return this.image(this.tiles.get(name ?? ""), rect);
  }

  avatar(
    name: string | undefined,
    rect: SceneRect,
    animation = "",
    perspective = "front",
    frame = 0,
  ): SceneNode | undefined {
    const own = this.data.poses.filter(({ avatar }) => avatar.toLowerCase() === name?.toLowerCase());
    const named = own.filter((pose) => pose.animation.toLowerCase() === animation.toLowerCase());
    const poses = named.length > 0 ? named : own;
    const frames = (poses.find((pose) => pose.perspective === perspective.toLowerCase()) ?? poses[0])?.frames ?? [];
    return this.image(frames[Math.trunc(frame) % frames.length], rect);
  }

  thing(thing: Thing, rect: SceneRect): SceneNode | undefined {
    return this.tile(thing.text("tile_id"), rect) ?? this.avatar(thing.text("avatar"), rect);
  }

  private image(picture: Picture | undefined, rect: SceneRect): SceneNode | undefined {
    if (!picture) return undefined;
    const source = this.bitmaps.get(picture) ?? bitmapOf(picture);
    this.bitmaps.set(picture, source);
    return { kind: "image", ...rect, source };
  }
}

/** Its key comes from its pixels, so a host's cache stays right when a project is edited and started again. */
function bitmapOf({ width, height, pixels }: Picture): Bitmap {
  const rgba = Uint8Array.from(atob(pixels), (byte) => byte.charCodeAt(0));
  const hash = (prime: number): string =>
    (rgba.reduce((sum, byte) => Math.imul(sum ^ byte, prime) + 1, 1) >>> 0).toString(36);
  return { key: `eldiron-${width}x${height}-${hash(0x01000193)}-${hash(0x9e3779b1)}`, width, height, rgba };
}
