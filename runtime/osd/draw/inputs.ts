import type { SceneRect } from "../../core/api.js";
import { priceText } from "../format.js";
import { secondNumber, sliderRange } from "../layout.js";
import type { Look, Painter } from "./painter.js";
import { COLORS, NORMAL_FONT } from "./theme.js";

const HEIGHT = 26;
const GAP = 6;
const SLIDER_STOPS = 20;

function input(widest: number, draw: Look["draw"]): Look {
  return { size: (_painter, room) => [Math.min(room, widest), HEIGHT], draw };
}

function field(painter: Painter, rect: SceneRect): void {
  painter.box(rect, { fill: COLORS.well, border: COLORS.edge, borderWidth: 1, radius: 4 });
  painter.input(rect);
}

/** A number between `−` and `+`. */
function stepper(painter: Painter, rect: SceneRect): void {
  const side = Math.min(rect.height, Math.floor(rect.width / 4));
  field(painter, { ...rect, x: rect.x + side + 2, width: Math.max(0, rect.width - 2 * side - 4) });
  for (const [sign, x, change] of [
    ["−", rect.x, -1],
    ["+", rect.x + rect.width - side, 1],
  ] as const) {
    const [key, onClick] = [{ ...rect, x, width: side }, painter.setting(Number(painter.value) + change)];
    painter.box(key, { fill: "#33445a", border: COLORS.edge, borderWidth: 1, radius: 4, onClick });
    painter.text(key, sign, NORMAL_FONT, { align: "center", verticalAlign: "middle", onClick });
  }
}

/** Writes a note at the right, and gives the room that is left. */
function beside(painter: Painter, rect: SceneRect, share: number, note: string): SceneRect {
  const width = Math.floor(rect.width * share);
  const place = { ...rect, x: rect.x + width + GAP, width: Math.max(0, rect.width - width - GAP) };
  painter.text(place, note, { ...NORMAL_FONT, color: COLORS.gold }, { verticalAlign: "middle" });
  return { ...rect, width };
}

function slider(painter: Painter, whole: SceneRect): void {
  const range = sliderRange(painter.item);
  const rect = beside(painter, whole, 0.82, painter.value);
  const track = { x: rect.x + 7, y: rect.y + rect.height / 2 - 3, width: Math.max(0, rect.width - 14), height: 6 };
  const filled = Math.round((track.width * Number(painter.value)) / range);
  painter.box(track, { fill: COLORS.well, border: COLORS.edge, borderWidth: 1, radius: 3 });
  painter.box({ ...track, width: filled }, { fill: COLORS.accent, radius: 3 });
  painter.box({ x: track.x + filled - 7, y: track.y - 4, width: 14, height: 14 }, { fill: COLORS.text, radius: 7 });
  // A scene's action carries no position, so the track is a row of stops to click.
  const stops = Math.min(range, SLIDER_STOPS);
  const width = rect.width / (stops + 1);
  for (let stop = 0; stop <= stops; stop++)
    painter.box(
      { ...rect, x: rect.x + stop * width, width },
      { onClick: painter.setting(Math.round((range * stop) / stops)) },
    );
}

export const INPUT_LOOKS: Readonly<Record<string, Look>> = {
  TEXTENTRY: input(Infinity, field),
  VALUE: input(140, stepper),
  CASHVALUE: input(240, (painter, rect) =>
    stepper(painter, beside(painter, rect, 0.6, priceText(Number(painter.value)))),
  ),
  AMOUNTPRICEVALUECONTROL: input(280, (painter, rect) => {
    const total = priceText(Number(painter.value) * secondNumber(painter.item));
    stepper(painter, beside(painter, rect, 0.55, `for ${total}`));
  }),
  SLIDER: input(280, slider),
};
