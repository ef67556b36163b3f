import type { SceneNode, SceneRect } from "../../../core/api.js";
import type { ScreenSector, Settings } from "../data.js";
import { itemIn, type Slot } from "../items.js";
import type { Thing } from "../thing.js";
import type { World } from "../world.js";

/** A sector of the screen, with its live state. One without a known role is only a picture. */
export interface Widget {
  /** Its place on the screen. Names need not differ. */
  readonly index: number;
  readonly name: string;
  readonly role: string;
  readonly rect: SceneRect;
  readonly sector: ScreenSector;
  readonly data: Settings;
  readonly ui: Settings;
  visible: boolean;
  active: boolean;
  /** A game widget's camera. */
  camera: string;
}

export function colorOf(table: Settings, key: string, otherwise: string): string {
  const color = table.text(key);
  return /^#[\da-f]{6}([\da-f]{2})?$/i.test(color) ? color.toLowerCase() : otherwise;
}

export function borderOf({ ui }: Widget, defaultSize: number): { border?: string; borderWidth?: number } {
  const borderWidth = ui.number("border_size", defaultSize);
  return borderWidth > 0 ? { border: colorOf(ui, "border_color", "#ffffff"), borderWidth } : {};
}

/** The character that a widget's `party` names. */
export function memberOf({ player, things }: World, { ui }: Widget): Thing | undefined {
  const party = ui.text("party", "leader");
  if (party === "leader" || party === "") return player;
  const characters = [...things.values()].filter(({ kind }) => kind === "character");
  const index = /^party\.(\d+)$/.exec(party)?.[1];
  if (index !== undefined)
    return (
      characters.find((member) => member.number("party_index", -1) === Number(index)) ??
      (index === "0" ? player : undefined)
    );
  return (
    characters.find((member) => member.text("party_role") === party) ?? characters.find(({ name }) => name === party)
  );
}

export function slotOfWidget({ role, ui }: Widget): Slot | undefined {
  const index = Math.trunc(ui.number("inventory_index", -1));
  return role !== "button" ? undefined : index >= 0 ? index : ui.text("equipped_slot") || undefined;
}

export function itemOfWidget(world: World, widget: Widget): Thing | undefined {
  const slot = slotOfWidget(widget);
  const member = slot === undefined ? undefined : memberOf(world, widget);
  return member && slot !== undefined ? itemIn(member, slot) : undefined;
}

export function allowsDragging(widget: Widget): boolean {
  return slotOfWidget(widget) !== undefined && widget.ui.flag("drag_drop", true);
}

/** Stands in for a picture that the game lacks. */
export function caption(text: string, rect: SceneRect, size = 14): SceneNode {
  return { kind: "text", ...rect, text, color: "#ffffff", size, align: "center", verticalAlign: "middle" };
}
