import type { SceneArea, SceneRect } from "../../../../runtime/core/api.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The part of a node that its clip leaves. */
export function visiblePart(node: SceneArea): SceneRect {
  const { clip = node } = node;
  const [x, y] = [Math.max(node.x, clip.x), Math.max(node.y, clip.y)];
  return {
    x,
    y,
    width: Math.max(0, Math.min(node.x + node.width, clip.x + clip.width) - x),
    height: Math.max(0, Math.min(node.y + node.height, clip.y + clip.height) - y),
  };
}

export function holds(node: SceneArea, point: Point): boolean {
  const { x, y, width, height } = visiblePart(node);
  return point.x >= x && point.y >= y && point.x < x + width && point.y < y + height;
}

export function centreOf({ x, y, width, height }: SceneRect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** Puts an element over a part of the scene. The style sheet's `--unit` is the size of the scene's pixel. */
export function place({ style }: HTMLElement, { x, y, width, height }: SceneRect): void {
  const units = (length: number): string => `calc(${length} * var(--unit))`;
  Object.assign(style, { left: units(x), top: units(y), width: units(width), height: units(height) });
}
