import type { SceneNode, SceneRect } from "../../../runtime/core/api.js";
import type { FigureElement } from "../api/objects.js";
import type { Level } from "../level.js";
import type { Blueprint } from "../loading.js";
import { type Frame, isDrawable, PANELS, textLines, toHex, toPixels } from "./draw.js";
import { button, BUTTON_HEIGHT, paragraph, Theme } from "./widgets.js";
import { drawBlocks } from "./world.js";

const PANEL = PANELS.info;
const MARGIN = 12;
const GAP = 4;
const PAGE: SceneRect = {
  x: PANEL.x + MARGIN,
  y: PANEL.y + BUTTON_HEIGHT + 2 * MARGIN,
  width: PANEL.width - 2 * MARGIN,
  height: PANEL.height - 2 * BUTTON_HEIGHT - 4 * MARGIN,
};

function drawFigureElement(frame: Frame, element: FigureElement, blueprint: Blueprint): SceneNode[] {
  if (element.is === "FigureText")
    return textLines(frame, element, element.color, element.align_horizontal, element.align_vertical, element.position);
  const { texture, position, color } = element;
  const area = toPixels(frame, position);
  if (!isDrawable(area)) return [];
  const tint = color.every((channel) => channel === 1) ? {} : { tint: toHex(color) };
  if (texture.is === "ExternalImage") return [{ kind: "image", ...area, source: texture.path, ...tint }];
  const { lesser, greater } = texture.bounds;
  const [scaleX, scaleY] = [area.width / (greater.x - lesser.x), area.height / (greater.y - lesser.y)];
  const cells = { x: area.x - lesser.x * scaleX, y: area.y + greater.y * scaleY, scaleX, scaleY };
  return drawBlocks(cells, texture.blocks, blueprint).map((node) =>
    node.kind === "image" ? { ...node, ...tint } : node,
  );
}

/** The open tab and then the toggles, from the top of the page down. */
function drawPage({ blueprint, openTab, user }: Level): { nodes: SceneNode[]; height: number } {
  const parts: SceneNode[][] = [];
  let y = PAGE.y;
  for (const element of blueprint.tabs[openTab ?? 0]?.elements ?? []) {
    if (element.is === "Figure") {
      const scale = PAGE.width / 2;
      y += Number.isFinite(element.height * scale) ? Math.max(0, element.height * scale) : 0;
      const frame = { x: PAGE.x + scale, y, scaleX: scale, scaleY: scale };
      parts.push(element.items.flatMap((item) => drawFigureElement(frame, item, blueprint)));
    } else {
      const style = element.is === "Title" ? ({ size: 24, bold: true, align: "center" } as const) : { size: 14 };
      const node = paragraph(PAGE.x, y, PAGE.width, element.text, style);
      parts.push([node]);
      y += node.height;
    }
    y += MARGIN;
  }
  for (const [key, text] of user.infoKeys) {
    parts.push(
      button(`toggle.${key}`, { ...PAGE, y, height: BUTTON_HEIGHT }, text, { event: "infoKey", value: { key } }),
    );
    y += BUTTON_HEIGHT + GAP;
  }
  return { nodes: parts.flat(), height: y - PAGE.y };
}

export function drawInfo(level: Level): SceneNode[] {
  const { tabs } = level.blueprint;
  const page = drawPage(level);
  const end = Math.max(0, Math.ceil(page.height - PAGE.height));
  const scroll = Math.min(level.infoScroll, end);
  const stride = Math.min(140, (PAGE.width + GAP) / tabs.length);
  const tabArea = (index: number): SceneRect => ({
    x: PAGE.x + index * stride,
    y: PANEL.y + MARGIN,
    width: Math.max(1, stride - GAP),
    height: BUTTON_HEIGHT,
  });
  const foot = (x: number): SceneRect => ({ x, y: PAGE.y + PAGE.height + MARGIN, width: 70, height: BUTTON_HEIGHT });
  const scroller = (text: string, x: number, by: number): SceneNode[] => {
    const to = Math.min(end, Math.max(0, scroll + by));
    return to === scroll ? [] : button(`info.${text}`, foot(x), text, { event: "infoScroll", value: { to } });
  };
  const pageful = PAGE.height - 2 * BUTTON_HEIGHT;
  return [
    { kind: "box", id: "info", ...PANEL, fill: "#1b2230", border: Theme.button, borderWidth: 1, radius: 8 },
    ...tabs.flatMap(({ title }, tab) =>
      button(`tab.${tab}`, tabArea(tab), title, { event: "infoTab", value: { tab } }, tab === level.openTab),
    ),
    ...page.nodes.map((node) => ({ ...node, y: node.y - scroll, clip: PAGE })),
    ...scroller("Up", PAGE.x, -pageful),
    ...scroller("Down", PAGE.x + 74, pageful),
    ...button("info.close", foot(PAGE.x + PAGE.width - 70), "Close", { event: "closeInfo", value: {} }),
  ];
}
