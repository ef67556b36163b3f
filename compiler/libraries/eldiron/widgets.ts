import { ACTIONS, CAMERAS, PLAYER_CAMERAS } from "./commands.js";

/** A key's type, or the fixed set of texts that it takes. */
export type KeyType = "string" | "number" | "bool" | "color" | "names" | "streams" | "tile" | readonly string[];

export interface KeyTable {
  readonly keys: Readonly<Record<string, KeyType>>;
  /** Whether any other key is the colour of a category. */
  readonly categories?: boolean;
}

export const STREAMS = ["messages", "dialogs", "multiple_choice", "offer_inventory"];

const COMMON = { role: "string", layer: "number" } as const;
const FONT = { font: "string", font_size: "number", spacing: "number" } as const;
const BORDER = { border_size: "number", border_color: "color" } as const;

/** The TOML tables of each role of widget. */
export const WIDGETS: Readonly<Record<string, Readonly<Record<string, KeyTable>>>> = {
  game: {
    ui: {
      keys: {
        ...COMMON,
        grid_size: "number",
        upscale: "number",
        chunk_load_radius: "number",
        chunk_prefetch_radius: "number",
        chunk_build_budget_near: "number",
        chunk_build_budget_far: "number",
      },
    },
    camera: {
      keys: {
        type: CAMERAS,
        azimuth: "number",
        elevation: "number",
        azimuth_deg: "number",
        elevation_deg: "number",
        scale: "number",
      },
    },
    say: {
      keys: { duration: "number", default: "color", background_enabled: "bool", background_color: "color" },
      categories: true,
    },
  },
  button: {
    ui: {
      keys: {
        ...COMMON,
        ...BORDER,
        action: ACTIONS,
        intent: "string",
        spell: "string",
        inventory_index: "number",
        equipped_slot: "string",
        party: "string",
        portrait: "bool",
        drag_drop: "bool",
        show: "names",
        hide: "names",
        deactivate: "names",
        active: "bool",
        group: "string",
        camera: CAMERAS,
        player_camera: PLAYER_CAMERAS,
        camera_target: "names",
        entity_cursor_id: "tile",
        entity_clicked_cursor_id: "tile",
        item_cursor_id: "tile",
        item_clicked_cursor_id: "tile",
      },
    },
  },
  avatar: {
    ui: {
      keys: {
        ...COMMON,
        ...BORDER,
        avatar: "string",
        party: "string",
        animation: "string",
        frame_index: "number",
        perspective: ["front", "back", "left", "right"],
        show_weapons: "bool",
      },
    },
  },
  text: { ui: { keys: { ...COMMON, ...FONT, text: "string", tab_width: "number", color: "color" } } },
  messages: {
    ui: {
      keys: {
        ...COMMON,
        ...FONT,
        message_spacing: "number",
        column_width: "number",
        top_down: "bool",
        default: "color",
        multiple_choice: "color",
        handles: "streams",
        portrait: "bool",
        portrait_size: "number",
        portrait_gap: "number",
      },
      categories: true,
    },
  },
  deco: { ui: { keys: { ...COMMON, ...BORDER, color: "color" } } },
};
