import type { SceneNode, SceneRect } from "../../../runtime/core/api.js";
import type { Point } from "../api/geometry.js";
import type { Level } from "../level.js";
import { PANELS, SCREEN, toPixel } from "./draw.js";
import { drawInfo } from "./info.js";
import { button, BUTTON_HEIGHT, label, paragraph, Theme } from "./widgets.js";

// Stand-ins for the game's own interface.

const PADDING = 8;
const ROW = BUTTON_HEIGHT + 4;
/** From the bottom of the screen up. */
const HINT_COLORS: ReadonlyMap<string, string> = new Map([
  ["error", "#a63a3a"],
  ["rejection", "#a8641f"],
  ["tutorial", "#2e7a4d"],
  ["info", "#2f5fa0"],
  ["unmarked", "#3a4252"],
]);

function rowsOfMenu({ blueprint }: Level): number {
  return blueprint.menu.reduce((rows, { entries }) => rows + 1 + entries.length, 0);
}

function toolbarArea(level: Level): SceneRect | undefined {
  const rows = rowsOfMenu(level);
  if (rows === 0 || level.user.suppressed.has("toolbar")) return undefined;
  return { ...PANELS.toolbar, height: Math.min(PANELS.toolbar.height, rows * ROW + PADDING) };
}

function drawToolbar(level: Level): SceneNode[] {
  const panel = toolbarArea(level);
  if (!panel) return [];
  // A long menu is squeezed to fit.
  const stride = (panel.height - PADDING) / rowsOfMenu(level);
  let [row, entry] = [0, 0];
  const next = (): SceneRect => ({
    x: PADDING,
    y: 4 + stride * row++,
    width: panel.width - 2 * PADDING,
    height: (stride * BUTTON_HEIGHT) / ROW,
  });
  return [
    { kind: "box", id: "toolbar", ...panel, fill: Theme.panel },
    ...level.blueprint.menu.flatMap(({ title, entries }) => [
      label(next(), title, { color: Theme.faint, bold: true, clip: panel }),
      ...entries.flatMap(({ image }) =>
        button(`menu.${entry}`, next(), image, { event: "menu", value: { entry: entry++ } }),
      ),
    ]),
  ];
}

function drawTransport({ user, isAtStart }: Level): SceneNode[] {
  if (user.suppressed.has("transport")) return [];
  const panel = PANELS.transport;
  const controls = [
    isAtStart ? ["Play", "play"] : ["Restart", "restart"],
    ["Save", "save"],
    ["Reload", "reload"],
    ["Info", "infoTab"],
  ];
  const stride = (panel.width - PADDING) / controls.length;
  return [
    { kind: "box", id: "transport", ...panel, fill: Theme.panel },
    ...controls.flatMap(([text = "", event = ""], index) => {
      const area = {
        x: PADDING + index * stride,
        y: panel.y + PADDING,
        width: stride - PADDING,
        height: BUTTON_HEIGHT,
      };
      return button(`transport.${event}`, area, text, { event, value: {} });
    }),
  ];
}

function drawHints({ user }: Level): SceneNode[] {
  const { x, y, width, height } = PANELS.hints;
  const nodes: SceneNode[] = [];
  let bottom = y + height;
  for (const [kind, fill] of HINT_COLORS) {
    for (const { message } of user.hints.filter((hint) => hint.kind === kind).toReversed()) {
      if (bottom < 0) return nodes;
      const text = paragraph(x + PADDING, 0, width - 2 * PADDING, message);
      const top = bottom - text.height - 2 * PADDING;
      nodes.push(
        { kind: "box", x, y: top, width, height: bottom - top, fill, radius: 4 },
        { ...text, y: top + PADDING },
      );
      bottom = top - 4;
    }
  }
  return nodes;
}

/** The game hints at its own controls. Here that is a reminder of what is missing. */
function drawInterfaceHint({ user, isAtStart, steps }: Level): SceneNode[] {
  if (isAtStart || user.suppressed.has("hints")) return [];
  const { x, y, width, height } = PANELS.transport;
  const area = { x: x + width + PADDING, y, width: 310, height };
  return [label(area, `Step ${Math.floor(steps)}; physics is not simulated`, { color: Theme.faint })];
}

export function drawInterface(level: Level): SceneNode[] {
  const info = level.openTab === undefined ? [] : drawInfo(level);
  return [...drawToolbar(level), ...drawTransport(level), ...drawInterfaceHint(level), ...drawHints(level), ...info];
}

/** Whether a panel has the mouse, which is at a point in screen units. */
export function isOverInterface(level: Level, point: Point): boolean {
  const { x, y } = toPixel(SCREEN, point);
  const panels = [
    toolbarArea(level),
    level.user.suppressed.has("transport") ? undefined : PANELS.transport,
    level.openTab === undefined ? undefined : PANELS.info,
  ];
  return panels.some(
    (panel) => panel && x >= panel.x && x < panel.x + panel.width && y >= panel.y && y < panel.y + panel.height,
  );
}
