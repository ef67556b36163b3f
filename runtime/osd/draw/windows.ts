import type { Scene, SceneNode, SceneRect } from "../../core/api.js";
import { type Shown, slotOf } from "../layout.js";
import { CONTROLS, labelLook, LOOKS } from "./items.js";
import { type Moment, Painter, type Sheet } from "./painter.js";
import { COLORS } from "./theme.js";

/** Wide enough for a window beside the notifications. */
const SCREEN = { width: 960, height: 600 };
const TALLEST_WINDOW = 4000;
const [MARGIN, PADDING, GAP, TITLE_HEIGHT] = [14, 12, 6, 30];
const BUTTON_WIDTH = 160;

interface Frame {
  readonly width: number;
  /** The least height. A window grows to hold its items. */
  readonly height: number;
  readonly anchor: "middle" | "bottom" | "left" | "corner" | "origin";
  /** The title bar's colour. A frame without one is not drawn. */
  readonly trim?: string;
}

const WINDOW: Frame = { width: 400, height: 300, anchor: "middle", trim: "#2b4a70" };
const BUILDING: Frame = { width: 600, height: 400, anchor: "middle", trim: "#5c4630" };
const LOWER: Frame = { width: 600, height: 120, anchor: "bottom", trim: "#2b4a70" };
const NOTIFICATION: Frame = { width: 240, height: 0, anchor: "left", trim: "#35465c" };

export const FRAMES: ReadonlyMap<string, Frame> = new Map(
  Object.entries<Frame>({
    OSDWINDOW: WINDOW,
    OSDLIST: WINDOW,
    OSDPOPUP: { ...WINDOW, trim: "#54407a" },
    OSDTUTORIAL: { ...WINDOW, trim: "#276148" },
    OSDSPEC: { ...WINDOW, trim: "#3b4452" },
    OSDBUILDING: BUILDING,
    OSDSCRIPTEDBUILDING: BUILDING,
    OSDLOWER: LOWER,
    OSDSPECLOWER: { ...LOWER, trim: "#3b4452" },
    OSDBLANK: { ...SCREEN, anchor: "corner" },
    OSDBLANKCENTER: { width: SCREEN.width / 2, height: 0, anchor: "origin" },
  }),
);

function layOut(shown: Shown, frame: Frame, moment: Moment): Sheet {
  const { width, height } = frame;
  const sheet: Sheet = { shown, moment, width, height, nodes: [], baseUrl: "", buttonWidth: BUTTON_WIDTH };
  let bottom = PADDING - GAP;
  shown.layout.items.forEach((item, index) => {
    CONTROLS.get(item.type)?.(sheet, item.text);
    const look = item.label ? labelLook(item.label.textType, item.label.align) : LOOKS.get(item.type);
    if (!look) return;
    const painter = new Painter(sheet, item, index);
    const { place } = item;
    const given = (length = 0): number | undefined => (length > 0 ? length : undefined);
    const room = given(place?.width) ?? Math.max(40, width - PADDING - (place?.x ?? PADDING));
    const [ownWidth, ownHeight] = look.size(painter, room);
    const rect = {
      x: place?.x ?? Math.round((width - ownWidth) / 2),
      y: place?.y ?? bottom + GAP,
      width: given(place?.width) ?? ownWidth,
      height: given(place?.height) ?? ownHeight,
    };
    look.draw(painter, rect);
    bottom = Math.max(bottom, rect.y + rect.height);
    if (!place || rect.y + rect.height > sheet.height)
      sheet.height = Math.max(sheet.height, rect.y + rect.height + PADDING);
  });
  sheet.height = Math.min(sheet.height, TALLEST_WINDOW);
  return sheet;
}

/** The background, the title bar above the items' region, and a bar for the time that is left. */
function chrome({ shown, moment }: Sheet, trim: string, outer: SceneRect): SceneNode[] {
  const { layout, serial, age } = shown;
  const { x, y, width, height } = outer;
  const nodes: SceneNode[] = [
    { kind: "box", ...outer, x: x + 2, y: y + 5, fill: COLORS.shadow, radius: 9 },
    { kind: "box", ...outer, fill: "#1a2330f5", border: COLORS.edge, borderWidth: 1, radius: 7 },
  ];
  if (layout.title !== "") {
    const bar = { x: x + 3, y: y + 3, width: width - 6, height: TITLE_HEIGHT - 4 };
    const title = { ...bar, x: x + PADDING, width: width - 2 * PADDING - 16 };
    nodes.push(
      { kind: "box", ...bar, fill: trim, radius: 5 },
      {
        kind: "text",
        ...title,
        clip: title,
        text: layout.title,
        color: COLORS.text,
        size: 14,
        bold: true,
        verticalAlign: "middle",
      },
    );
  }
  if (layout.seconds > 0) {
    const left = 1 - age / (layout.seconds * moment.ticksPerSecond);
    nodes.push({
      kind: "box",
      x: x + 6,
      y: y + height - 4,
      width: Math.round((width - 12) * left),
      height: 2,
      fill: COLORS.accent,
    });
  }
  if (layout.title !== "" && slotOf(layout.type) === 0 && !layout.blocksEscape) {
    const key = {
      x: x + width - 40,
      y: y + 8,
      width: 30,
      height: 16,
      hint: "Close",
      onClick: { event: "osdEscape", value: {} },
    };
    nodes.push(
      { kind: "box", ...key, fill: "#00000047", radius: 3 },
      { kind: "text", ...key, text: "Esc", color: COLORS.silver, size: 10, align: "center", verticalAlign: "middle" },
    );
  }
  return nodes.map((node, part) => ({ id: `osd/${serial}/frame/${part}`, ...node }));
}

function cornerOf({ anchor, width }: Frame, height: number, stackTop: number): [x: number, y: number] {
  const centred = (SCREEN.width - width) / 2;
  switch (anchor) {
    case "middle":
      return [centred, Math.max(MARGIN, Math.round((SCREEN.height - height) / 2))];
    case "bottom":
      return [centred, Math.max(MARGIN, SCREEN.height - MARGIN - height)];
    case "left":
      return [MARGIN, stackTop];
    case "corner":
      return [0, 0];
    case "origin":
      return [SCREEN.width / 2, SCREEN.height / 2];
  }
}

/** Notifications stack at the left, under the main layout. The screen grows if a layout is taller than it. */
export function drawScreen(layouts: readonly Shown[], moment: Moment): Scene {
  let [stackTop, screenHeight] = [MARGIN, SCREEN.height];
  const drawn = layouts.map((shown) => {
    const { type, title } = shown.layout;
    const frame = slotOf(type) > 0 ? NOTIFICATION : (FRAMES.get(type) ?? WINDOW);
    const sheet = layOut(shown, frame, moment);
    const head = frame.trim && title !== "" ? TITLE_HEIGHT : 0;
    const height = head + Math.max(sheet.height, 6);
    const [x, y] = cornerOf(frame, height, stackTop);
    if (frame.anchor === "left") stackTop += height + GAP + 2;
    screenHeight = Math.max(screenHeight, y + height + (frame.trim ? MARGIN : 0));
    return [
      ...(frame.trim ? chrome(sheet, frame.trim, { x, y, width: frame.width, height }) : []),
      ...sheet.nodes.map((node) => ({ ...node, x: node.x + x, y: node.y + y + head })),
    ];
  });
  return { width: SCREEN.width, height: screenHeight, nodes: drawn.toReversed().flat() };
}
