import type { SceneNode } from "../../../runtime/core/api.js";
import { rectangle, vector } from "../api/geometry.js";
import type { PlacedBlock } from "../api/objects.js";
import type { Level } from "../level.js";
import type { Blueprint } from "../loading.js";
import { type Frame, HEIGHT, SCREEN, toPixels, WIDTH } from "./draw.js";

/** Cells that are smaller than this many pixels get no lines between them. */
const SMALLEST_RULED_CELL = 8;

export function drawBlocks(frame: Frame, blocks: readonly PlacedBlock[], { bases, overlays }: Blueprint): SceneNode[] {
  return blocks.flatMap(({ position, what }): SceneNode[] => {
    const area = toPixels(frame, rectangle(position, vector(position.x + 1, position.y + 1)));
    const textures = [bases[what.extra.base_index - 1], overlays[(what.overlay_index ?? 0) - 1]];
    return [
      { kind: "box", ...area, fill: "#8a8f98", border: "#565b64", borderWidth: 1 },
      ...textures.flatMap((texture): SceneNode[] =>
        texture ? [{ kind: "image", ...area, source: texture.path }] : [],
      ),
    ];
  });
}

/** The visible region, the part of it that the player may build in, and the blocks. */
export function drawWorld(level: Level): SceneNode[] {
  const { center, zoom } = level.viewport;
  const cell = zoom * SCREEN.scaleY;
  const frame = { x: SCREEN.x - center.x * cell, y: SCREEN.y + center.y * cell, scaleX: cell, scaleY: cell };
  const clip = toPixels(frame, level.user.visibleRegion ?? level.usableRegion);
  const nodes: SceneNode[] = [
    { kind: "box", id: "visible", ...clip, fill: "#1a2130" },
    {
      kind: "box",
      id: "buildable",
      ...toPixels(frame, level.user.interactionRegion ?? level.usableRegion),
      fill: "#27334a",
    },
  ];
  if (cell >= SMALLEST_RULED_CELL) {
    const line = { kind: "box", fill: "#ffffff14" } as const;
    for (let x = frame.x % cell; x < WIDTH; x += cell) nodes.push({ ...line, x, y: 0, width: 1, height: HEIGHT });
    for (let y = frame.y % cell; y < HEIGHT; y += cell) nodes.push({ ...line, x: 0, y, width: WIDTH, height: 1 });
  }
  return [...nodes, ...drawBlocks(frame, level.grid.blocks, level.blueprint)].map((node) => ({ ...node, clip }));
}
