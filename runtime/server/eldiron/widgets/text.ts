import type { SceneNode } from "../../../core/api.js";
import { joinText } from "../datum.js";
import { equipmentSum } from "../items.js";
import { levelOf } from "../rules.js";
import { clockText } from "../state.js";
import type { Thing } from "../thing.js";
import type { World } from "../world.js";
import { colorOf, type Widget } from "./widget.js";

/** Fonts are the host's, so layout takes a glyph to be this share of the font's size wide. */
export const GLYPH_WIDTH = 0.5;

function playerValue(player: Thing, key: string): string {
  const sum = (group: string, attribute: string): string =>
    joinText(Math.fround(equipmentSum(player, group, attribute)));
  const [, group, attribute = ""] = /^(WEAPON|EQUIPPED|ARMOR)\.(.+)$/.exec(key) ?? [];
  if (group) return sum(group.toLowerCase(), attribute);
  if (key === "ATTACK") return sum("weapon", "DMG");
  if (key === "ARMOR") return sum("armor", "ARMOR");
  if (key === "LEVEL") return joinText(levelOf(player));
  if (key === "EXP" || key === "EXPERIENCE") return joinText(player.get(player.world.names.experience));
  return joinText(player.get(key === "FUNDS" ? "wealth" : key));
}

function placeholder({ player, minute }: World, key: string): string | undefined {
  if (key.startsWith("PLAYER.")) return player && playerValue(player, key.slice("PLAYER.".length));
  const [hour, minutes] = [Math.floor(minute / 60), clockText(minute).slice(-2)];
  if (key === "WORLD.HOUR") return String(hour);
  if (key === "WORLD.MINUTE") return minutes;
  if (key === "WORLD.TIME_24") return clockText(minute);
  const isTwelveHour = key === "WORLD.TIME" || key === "WORLD.TIME_12";
  return isTwelveHour ? `${hour % 12 || 12}:${minutes} ${hour < 12 ? "AM" : "PM"}` : undefined;
}

/** The text of a text widget, with its placeholders filled. */
export function filledText(text: string, world: World): string {
  return world.locale.resolve(text, { self: world.player, fill: (key) => placeholder(world, key) });
}

export function drawText({ ui, rect }: Widget, world: World): SceneNode[] {
  const [size, tab] = [ui.number("font_size", 20), Math.max(1, ui.number("tab_width", 120))];
  const color = colorOf(ui, "color", "#ffffff");
  const lines = filledText(ui.text("text"), world).split("\n");
  return lines.flatMap((line, row) => {
    const y = rect.y + row * (size + ui.number("spacing", 1));
    let next = 0;
    return line.split("\t").flatMap((text): SceneNode[] => {
      const offset = next;
      next = (Math.floor((offset + text.length * size * GLYPH_WIDTH) / tab) + 1) * tab;
      const box = { x: rect.x + offset, y, width: Math.max(0, rect.width - offset), height: size };
      return text === "" ? [] : [{ kind: "text", ...box, clip: rect, text, color, size }];
    });
  });
}
