import type { Declarer, LibraryDeclarer } from "../signature.js";

const writable = { writable: true };
const loading = { for: "loading" };

function declareLoadHandle({ func }: Declarer): void {
  const path = { path: "string" };
  const script = { source: "string", "arg?": "Message" };
  func("add_block_base", path, "integer", "Loads a texture for blocks, and gives its index.");
  func("add_block_overlay", path, "integer", "Loads a texture that is drawn over a block's base, and gives its index.");
  func(
    "add_normal_overlay",
    path,
    "integer",
    "Loads a normal map that changes a block's shading, and gives its index.",
  );
  func("set_lighting_texture", path, "null", "Chooses the texture that lights the whole level.");
  func("open_text", path, "string?", "The text of a Lua file of the level or the library; nil if neither has it.");
  func("add_user_script", script, "null", "Adds Lua text to run on the user side at each refresh. It reads `arg`.");
  func("add_physics_script", script, "null", "Adds Lua text to run on the physics side, after all user scripts.");
  func(
    "set_default_size",
    { width: "integer", height: "integer" },
    "null",
    "Sizes an empty level, with its border of two cells.",
  );
  func("add_menu_section", { title: "string", entries: "MenuEntry[]" }, "null", "Appends a section to the menu.");
  func("add_info_tab", { title: "string", elements: "InfoElement[]" }, "null", "Appends a tab to the info panel.");
  func(
    "set_user_blocks",
    { blocks: "integer[]" },
    "null",
    "Lists the base textures that the player may place. 0 is grey.",
  );
  func(
    "load_info_graphic",
    path,
    "ExternalImage, integer, integer",
    "A picture for a figure, with its width and height.",
  );
  func(
    "render_info_graphic",
    { interactions: "Interaction[]" },
    "RenderedObject, integer, integer",
    "A picture of what the interactions build, with its width and height. They must place a block.",
  );
}

export function declareLoading({ value, func, type }: LibraryDeclarer): void {
  value("builder", "LoadHandle", "What `setup.lua` describes the level to.", loading);
  value("keys", "table<string, Message>", "The keys of the level's starting save.", loading);
  type("LoadHandle", declareLoadHandle);
  type("ExternalImage", () => {});
  type("RenderedObject", () => {});

  func("MenuEntry.new", { image: "string", action: "MenuAction" }, "MenuEntry", "A button of the menu.");
  type("MenuEntry", ({ value }) => {
    value("image", "string", "The name of its picture in the game's menu atlas.", writable);
    value("action", "MenuAction", "What a click does. A string is run as a user script.", writable);
  });
  func("Title.new", { text: "string" }, "Title", "A large, centred heading of an info tab.");
  type("Title", ({ value }) => value("text", "string", "The heading.", writable));
  func("Prose.new", { text: "string" }, "Prose", "A paragraph of an info tab.");
  type("Prose", ({ value }) => value("text", "string", "The paragraph.", writable));

  func(
    "Figure.new",
    { height: "number", elements: "FigureElement[]" },
    "Figure",
    "A drawing in an info tab. Its x runs from -1 to 1, and its y from 0 at the bottom to `height`.",
  );
  type("Figure", ({ value }) => {
    value("height", "number", "Its height, where its width is 2.", writable);
    value("items", "FigureElement[]", "Its pictures and texts.", writable);
  });
  func(
    "FigureItem.new",
    { image: "InfoImage", position: "Rectangled", "color?": "Color" },
    "FigureItem",
    "A picture in a figure.",
  );
  type("FigureItem", ({ value }) => {
    value("texture", "InfoImage", "The picture.", writable);
    value("position", "Rectangled", "The part of the figure that it fills.", writable);
    value("color", "Color", "Multiplies the picture's colours. White by default.", writable);
  });
  const alignments = { "align_horizontal?": "Alignment", "align_vertical?": "Alignment" };
  func(
    "FigureText.new",
    { text: "string", height: "number", position: "Vectord", "color?": "Color", ...alignments },
    "FigureText",
    "A label in a figure.",
  );
  type("FigureText", ({ value }) => {
    value("text", "string", "The label.", writable);
    value("height", "number", "The height of a line, in the figure's units.", writable);
    value("position", "Vectord", "The point that it is aligned to.", writable);
    value("color", "Color", "White by default.", writable);
    value("align_horizontal", "Alignment", "Which part of its width is at the point. The middle by default.", writable);
    value("align_vertical", "Alignment", "Which part of its height is at the point. The middle by default.", writable);
  });
}
