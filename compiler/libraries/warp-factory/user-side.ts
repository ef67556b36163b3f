import type { Declarer, LibraryDeclarer } from "../signature.js";

const writable = { writable: true };
const user = { for: "user" };

function declareCallbacks({ func }: Declarer): void {
  const on = (name: string, callback: string, help: string): void => func(name, { callback }, "null", help);
  on(
    "filter_interactions",
    "fun(interaction: Interaction): string?",
    "Forbids each interaction for which the callback gives a reason.",
  );
  on(
    "filter_user_interactions",
    "fun(action: UserAction): boolean?",
    "Forbids each action for which the callback gives false.",
  );
  on(
    "on_interface_update",
    "fun(mouse: MouseInfo): boolean?",
    "Reads the mouse on each frame. Giving true captures it.",
  );
  on("on_interface_render_lower", "fun(collector: CollectorHandle)", "Draws under the game's interface on each frame.");
  on("on_interface_render_upper", "fun(collector: CollectorHandle)", "Draws over the game's interface on each frame.");
  on("on_save", "fun(save: SaveHandle)", "Adds keys to the save whenever the game is saved.");
  on("on_info_key_click", "fun(key: string)", "Hears of clicks on the toggles of the info panel.");
}

function declareStateHandle(members: Declarer): void {
  const { func, value } = members;
  const hint = { kind: "HintKind", message: "string" };
  const region = { "region?": "Rectangle" };
  const hidden = { "hidden?": "boolean" };
  declareCallbacks(members);
  func(
    "send_script",
    { source: "string", "arg?": "Message" },
    "null",
    "Sends Lua text to run on the physics side. It reads `arg`.",
  );
  func(
    "begin_interaction",
    { specification: "table" },
    "null",
    "Starts a custom interaction. The game leaves it undescribed.",
  );
  func("get_extent", {}, "integer, integer", "The level's width and height, in cells.");
  func("set_visible_region", region, "null", "Limits what the player sees. With no region, all is seen.");
  func("set_interaction_region", region, "null", "Limits where the player builds. With no region, anywhere will do.");
  func("add_hint", hint, "null", "Shows a message at the lower right for a while.");
  func("add_continuous_hint", hint, "HintHandle", "Shows a message until it is dismissed or the level is refreshed.");
  func("is_at_start", {}, "boolean", "Whether the simulation has yet to be started.");
  func("get_partial_interaction", {}, "PartialInteraction?", "What the player is about to do, if anything.");
  func("is_info_tab_open", {}, "boolean", "Whether the info panel is showing.");
  func("suppress_toolbar_menu", hidden, "null", "Hides the toolbar. `false` brings it back.");
  func("suppress_transport_menu", hidden, "null", "Hides the simulation's controls. `false` brings them back.");
  func(
    "suppress_interface_hints",
    hidden,
    "null",
    "Hides the game's own hints about its controls. `false` brings them back.",
  );
  func(
    "lookup_interface_parameter",
    { key: "string" },
    "Rectangled",
    "Where a part of the interface is on the screen.",
  );
  func("get_simulation_speed", {}, "number", "The simulation's speed. 1 is four steps a second.");
  func("set_info_menu_key", { key: "string", value: "string" }, "null", "Labels a toggle of the info panel.");
  func(
    "request_level_refresh",
    { "updates?": "table<string, Message>" },
    "null",
    "Reruns the level's scripts with these keys changed, as soon as the simulation is at its start.",
  );
  value("grid", "GridHandle", "The blocks that the player sees.");
}

function declareDrawing({ func, type }: LibraryDeclarer): void {
  type("Viewport", ({ value, func }) => {
    value("center", "Vectord", "The point of the world in the middle of the screen.");
    value("zoom", "number", "The length of a block's side on the screen.");
    func(
      "world_to_view",
      { place: "Vector|Vectord|Rectangle|Rectangled" },
      "Vectord|Rectangled",
      "Where a point or region of the world is on the screen.",
    );
    func(
      "view_to_world",
      { place: "Vectord|Rectangled" },
      "Vectord|Rectangled",
      "Where a point or region of the screen is in the world.",
    );
  });
  type("CollectorHandle", ({ value, func }) => {
    func("draw_rectangle", { region: "Rectangled", color: "Color" }, "null", "Fills a region of the screen.");
    func(
      "draw_menu_item",
      { name: "string", region: "Rectangled", color: "Color" },
      "null",
      "Draws a picture of the game's menu atlas.",
    );
    func(
      "draw_text",
      { text: "Text", color: "Color", horizontal: "Alignment", vertical: "Alignment", reference_pt: "Vectord" },
      "null",
      "Draws a text, aligned to a point of the screen.",
    );
    value("viewport", "Viewport", "The player's view of the world.");
    value("time", "number", "The frame's time, in seconds.");
    value("aspect", "number", "The window's width over its height.");
    value("step_time", "number", "How far the current step has come, from 0 to 1.");
    value("step_count", "integer", "How many steps are complete.");
  });
  const indents = { "first_indentation?": "number", "later_indentation?": "number" };
  func(
    "Text.new",
    { what: "string", height: "number", "max_width?": "number", ...indents },
    "Text",
    "A text for `draw_text`.",
    { counts: [2, 3, 5] },
  );
  type("Text", ({ value }) => {
    value("text", "string", "What it says.", writable);
    value("height", "number", "The height of a line, in screen units.", writable);
    value("max_width", "number", "The width at which lines wrap. No limit by default.", writable);
    value("first_indentation", "number", "The indent of a paragraph's first line. 0 by default.", writable);
    value("later_indentation", "number", "The indent of a paragraph's other lines. 0 by default.", writable);
  });
}

function declareMouse({ value, type }: LibraryDeclarer): void {
  type("MouseButtonState", () => {});
  value("MOUSE_NONE", "MouseButtonState", "The button is up.");
  value("MOUSE_CLICKED", "MouseButtonState", "The button went down on this frame.");
  value("MOUSE_HELD", "MouseButtonState", "The button is still down.");
  value("MOUSE_RELEASED", "MouseButtonState", "The button came up on this frame.");
  type("MouseInfo", ({ value }) => {
    value("where", "Vectord", "The pointer, in screen units.");
    value("lmb", "MouseButtonState", "The left button.");
    value("mmb", "MouseButtonState", "The middle button.");
    value("rmb", "MouseButtonState", "The right button.");
    value(
      "captured",
      "boolean",
      "Whether something on top has taken the mouse. Setting it captures nothing.",
      writable,
    );
    value("aspect", "number", "The window's width over its height.");
    value("shift", "boolean", "Whether Shift is down.");
    value("ctrl", "boolean", "Whether Ctrl is down.");
  });
}

export function declareUserSide(library: LibraryDeclarer): void {
  const { value, type } = library;
  value("state", "StateHandle", "A user script's link to the player and the screen.", user);
  value("arg", "Message", "The value that was given along with the running script.", user);
  type("StateHandle", declareStateHandle);
  type("SaveHandle", ({ func }) =>
    func(
      "set",
      { key: "string", value: "Message" },
      "null",
      "Saves a value, which comes back as a global of the user side.",
    ),
  );
  type("HintHandle", ({ func }) => func("dismiss", {}, "null", "Takes the hint away. The name is a stand-in."));
  type("GridHandle", ({ func }) =>
    func(
      "at",
      { position: "Vector|integer", "y?": "integer" },
      "VisibleBlock?",
      "The block in a cell, given as a Vector or as x and y.",
    ),
  );
  type("UserAction", ({ value }) => value("name", "string", "What the player is doing. A stand-in."));
  type("PartialInteraction", ({ value }) => value("interaction", "Interaction", "What a click would do. A stand-in."));

  type("HintKind", () => {});
  value("Hint.unmarked", "HintKind", "A hint with no mark.");
  value("Hint.error", "HintKind", "A hint that something went wrong.");
  value("Hint.info", "HintKind", "A hint that informs.");
  value("Hint.tutorial", "HintKind", "A hint that teaches.");
  value("Hint.rejection", "HintKind", "A hint that an output was refused.");
  type("Alignment", () => {});
  value("ALIGN_LOWER", "Alignment", "The left or bottom edge.");
  value("ALIGN_MIDDLE", "Alignment", "The middle.");
  value("ALIGN_UPPER", "Alignment", "The right or top edge.");
  declareDrawing(library);
  declareMouse(library);
}
