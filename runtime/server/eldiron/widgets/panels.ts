import type { SceneNode } from "../../../core/api.js";
import { equipmentOf } from "../items.js";
import type { World } from "../world.js";
import type { Pictures } from "./pictures.js";
import {
  allowsDragging,
  borderOf,
  caption,
  colorOf,
  itemOfWidget,
  memberOf,
  slotOfWidget,
  type Widget,
} from "./widget.js";

type Nodes = (SceneNode | undefined)[];

export function drawDeco(widget: Widget): Nodes {
  return [{ kind: "box", ...widget.rect, fill: colorOf(widget.ui, "color", "#000000"), ...borderOf(widget, 1) }];
}

export function drawButton(widget: Widget, world: World, pictures: Pictures): Nodes {
  const { ui, rect, index, name, sector } = widget;
  const item = itemOfWidget(world, widget);
  const isBlank = sector.tile === undefined && slotOfWidget(widget) === undefined;
  let content = isBlank ? caption(name, rect) : undefined;
  if (ui.flag("portrait")) content = pictures.tile(memberOf(world, widget)?.text("portrait_tile_id"), rect);
  else if (item) content = pictures.thing(item, rect) ?? caption(item.name, rect);
  const value = { widget: index };
  const surface: SceneNode = {
    kind: "box",
    id: `widget-${index}`,
    ...rect,
    ...borderOf(widget, 0),
    ...(widget.active && sector.activeTile === undefined && { fill: "#ffffff30" }),
    hint: item?.name ?? name,
    onClick: { event: "click", value },
    ...(allowsDragging(widget) && { onDrop: { event: "drag", value }, ...(item && { drag: value }) }),
  };
  return [content, surface];
}

export function drawAvatar(widget: Widget, world: World, pictures: Pictures): Nodes {
  const { ui, rect } = widget;
  const member = memberOf(world, widget);
  const name = ui.text("avatar") || member?.text("avatar");
  const figure =
    pictures.avatar(name, rect, ui.text("animation"), ui.text("perspective", "front"), ui.number("frame_index", 0)) ??
    (member && (pictures.thing(member, rect) ?? caption(member.name, rect)));
  const [width, height] = [rect.width / 2, rect.height / 2];
  const weapons = (member && ui.flag("show_weapons", true) ? equipmentOf(member, "weapon") : []).map((weapon, hand) => {
    const corner = { x: rect.x + (hand % 2) * width, y: rect.y + height, width, height };
    return pictures.thing(weapon, corner) ?? caption(weapon.name, corner, 10);
  });
  return [figure, ...weapons, { kind: "box", ...rect, ...borderOf(widget, 0) }];
}
