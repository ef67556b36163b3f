import type { SceneAction, SceneNode, SceneRect, SceneText } from "../../../runtime/core/api.js";
import { wrap } from "../../../runtime/core/wrap.js";
import { LETTER_SIZE, LETTER_WIDTH } from "./draw.js";

export const Theme = {
  text: "#e8ecf2",
  faint: "#93a0b4",
  panel: "#1b2230f2",
  button: "#2f3b52",
  active: "#3f6fb5",
} as const;
export const TEXT_SIZE = 13;
export const BUTTON_HEIGHT = 28;

export function label(area: SceneRect, text: string, style: Partial<SceneText> = {}): SceneText {
  return { kind: "text", ...area, text, color: Theme.text, size: TEXT_SIZE, verticalAlign: "middle", ...style };
}

/** Its box and its label both take the click. */
export function button(id: string, area: SceneRect, text: string, onClick: SceneAction, isActive = false): SceneNode[] {
  return [
    { kind: "box", id, ...area, fill: isActive ? Theme.active : Theme.button, radius: 4, onClick },
    label(area, text, { id: `${id}.label`, align: "center", clip: area, onClick }),
  ];
}

/** A wrapped text, as high as it needs to be. */
export function paragraph(
  x: number,
  y: number,
  width: number,
  text: string,
  style: Partial<SceneText> = {},
): SceneText {
  const size = style.size ?? TEXT_SIZE;
  const height = (wrap(text, Math.floor(width / (size * LETTER_WIDTH))).length * size) / LETTER_SIZE;
  return label({ x, y, width, height }, text, { wrap: true, verticalAlign: "top", ...style });
}
