import type { SceneAction, SceneNode } from "../../../core/api.js";
import { wrap } from "../../../core/wrap.js";
import type { Message } from "../messages.js";
import type { Thing } from "../thing.js";
import type { World } from "../world.js";
import type { Pictures } from "./pictures.js";
import { GLYPH_WIDTH } from "./text.js";
import { colorOf, type Widget } from "./widget.js";

export type Entry = Message & { readonly onClick?: SceneAction };

/** The player's messages, and then the lines of the menu that is open. Prices start in column `columnWidth`. */
export function entriesOf(player: Thing | undefined, columnWidth: number): Entry[] {
  if (!player?.menu) return player?.messages ?? [];
  const { choices, stream, owner } = player.menu;
  const line = (number: number, label: string): Entry => ({
    text: `${number}) ${label}`,
    category: "multiple_choice",
    stream,
    sender: number === 1 && stream === "offer_inventory" ? owner : undefined,
    onClick: { event: "choose", value: { number } },
  });
  return [
    ...player.messages,
    ...choices.map(({ label, price }, index) =>
      line(index + 1, price ? `${label.padEnd(columnWidth - 1)} ${price}` : label),
    ),
    line(0, player.world.locale.resolve("{system.exit_menu}", {})),
  ];
}

/** Shows the latest entries that fit, in order. `top_down` starts them at the top and not the bottom. */
export function drawMessages({ ui, rect }: Widget, { player }: World, pictures: Pictures): (SceneNode | undefined)[] {
  const size = Math.max(1, ui.number("font_size", 20));
  const [lineHeight, gap] = [size + ui.number("spacing", 1), ui.number("message_spacing", 8)];
  const side = ui.number("portrait_size", 64);
  const fallback = colorOf(ui, "default", "#aaaaaa");
  const entries = entriesOf(player, Math.min(200, ui.number("column_width", 20))).filter(
    ({ stream }) => ui.get("handles") === undefined || ui.texts("handles").includes(stream),
  );
  const nodes: SceneNode[][] = [];
  let top = rect.y + rect.height + gap;
  for (const { text, category, sender, onClick } of entries.toReversed()) {
    const face = { x: rect.x, y: 0, width: side, height: side };
    const portrait = ui.flag("portrait") ? pictures.tile(sender?.text("portrait_tile_id"), face) : undefined;
    const indent = portrait ? side + ui.number("portrait_gap", 12) : 0;
    const width = Math.max(size, rect.width - indent);
    const lines = wrap(text, Math.floor(width / (size * GLYPH_WIDTH)));
    const y = top - gap - Math.max(lines.length * lineHeight, portrait ? side : 0);
    if (y < rect.y && nodes.length > 0) break;
    const style = {
      kind: "text",
      x: rect.x + indent,
      width,
      height: size,
      size,
      color: colorOf(ui, category, fallback),
    } as const;
    const rows = lines.map((line, row) => ({
      ...style,
      y: y + row * lineHeight,
      text: line,
      ...(onClick && { onClick }),
    }));
    nodes.unshift(portrait ? [{ ...portrait, y }, ...rows] : rows);
    top = y;
  }
  const lift = ui.flag("top_down") ? top - rect.y : 0;
  return nodes.flat().map((node) => ({ ...node, y: node.y - lift, clip: rect }));
}
