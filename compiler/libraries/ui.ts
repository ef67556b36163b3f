import { type Declarer, defineLibrary } from "./signature.js";

const COLUMNS = ["left", "center", "right"];
const ROWS = ["top", "center", "bottom"];
const POINTS = ROWS.flatMap((row) => COLUMNS.flatMap((column) => [`${row}_${column}`, `${column}_${row}`]));
const BLENDS = ["opaque", "multiply", "divide", "add", "subtract"];

const writable = { writable: true };
const cell = { x: "int", y: "int" };

function oneOf(choices: readonly string[]): { writable: true; choices: readonly string[] } {
  return { writable: true, choices: [...new Set(choices)] };
}

function declareGlobals({ value, func }: Declarer): void {
  value("ui.root", "Panel", "The invisible panel that covers the screen and holds every component.");
  func("ui.AddPanel", {}, "Panel", "Adds a panel to the root.");
  func("ui.AddText", { "text?": "string" }, "Text", "Adds a text to the root.");
  func("ui.AddButton", {}, "Button", "Adds a button to the root.");
  func("ui.AddAnim", { sheet: "string" }, "Anim", "Adds an animation to the root. Lines of `%%` part its frames.");
  func("ui.AddCanvas", {}, "Canvas", "Adds a canvas to the root.");
  func("ui.AddStyle", { glyphs: "string" }, "int", "The id of a border made of 9 glyphs, row by row.");
  func("ui.Clear", {}, "null", "Removes every component.");
  func("ui.OpenInv", {}, "null", "Opens the inventory.");
  func("ui.OpenMind", {}, "null", "Opens the Mind Stone.");
  func("ui.ShowBanner", { title: "string", "subtitle?": "string" }, "null", "Shows a banner across the screen.");

  const color = { color: "string" };
  func(
    "draw.Bg",
    { ...cell, ...color, "w?": "int", "h?": "int" },
    "null",
    "Colours the background of a cell or a rectangle.",
    { counts: [3, 5] },
  );
  func(
    "draw.Box",
    { ...cell, w: "int", h: "int", ...color, style: "int" },
    "null",
    "Draws a border. A negative style leaves the inside as it is.",
  );
  func("draw.Clear", {}, "null", "Blanks the screen.");
  func("draw.GetSymbol", cell, "string", "The glyph in a cell.");
  func("draw.Player", { "dx?": "int", "dy?": "int" }, "null", "Draws the player now, moved by the offset.", {
    counts: [0, 2],
  });
}

function declareComponent({ value, func }: Declarer): void {
  value("x", "int", "Columns to the right of its docked place.", writable);
  value("y", "int", "Rows below its docked place.", writable);
  value("w", "int", "Its width.", writable);
  value("h", "int", "Its height.", writable);
  value("absoluteX", "int", "The screen column of its left edge.");
  value("absoluteY", "int", "The screen row of its top edge.");
  value("anchor", "string", "The point of itself by which it is placed.", oneOf(POINTS));
  value("dock", "string", "The point of its parent at which it is placed.", oneOf(POINTS));
  value("ax", "string", "The horizontal half of `anchor`.", oneOf(COLUMNS));
  value("ay", "string", "The vertical half of `anchor`.", oneOf(ROWS));
  value("dx", "string", "The horizontal half of `dock`.", oneOf(COLUMNS));
  value("dy", "string", "The vertical half of `dock`.", oneOf(ROWS));
  value("parent", "Panel", "The panel that holds it.");
  value("visible", "any", "`true`, `false`, or `inherit` to follow its parent.", oneOf(["inherit"]));
  func("Recycle", {}, "null", "Takes it out of the tree for good.");
}

function declarePanel({ value, func }: Declarer): void {
  value("children", "array", "Its components, in drawing order.");
  value("clip", "bool", "Whether its children are cut off at its edges.", writable);
  value("color", "string", "The colour of its border.", writable);
  value("style", "int", "Its border: -8 to 8, or an id from `ui.AddStyle`.", writable);
  func("Add", { child: "Component", "index?": "int" }, "null", "Moves a component here, to the end or to the index.");
  func("Remove", { childOrIndex: "any" }, "null", "Recycles one child.");
  func("Clear", {}, "null", "Recycles every child.");
}

function declareText({ value }: Declarer): void {
  value("text", "string", "What it says. `[color=#rrggbb]...[/color]` colours a part.", writable);
  value("align", "string", "Where each line sits within its width.", oneOf(COLUMNS));
  value("color", "string", "The colour of the text.", writable);
  value("lines", "array", "The text as wrapped, without colour tags.");
}

function declareButton({ value, func }: Declarer): void {
  const callback = { callback: "function" };
  value("text", "string", "Its label.", writable);
  value("tcolor", "string", "The colour of the label.", writable);
  value("bcolor", "string", "The colour of the border.", writable);
  value("hcolor", "string", "Its colour while it is held.", writable);
  value("sound", "string", "The sound of a press.", writable);
  value("style", "int", "Its border: -8 to 8, or an id from `ui.AddStyle`.", writable);
  func("SetPressed", callback, "null", "Calls the function, with the button, on a click.");
  func("SetDown", callback, "null", "Calls the function, with the button, when a press starts.");
  func("SetUp", callback, "null", "Calls the function, with the button, when a press ends over it.");
}

function declareAnim({ value, func }: Declarer): void {
  const sheet = { sheet: "string" };
  value("color", "string", "The colour of the art.", writable);
  value("duration", "int", "Game frames that the whole animation takes.", writable);
  value("frame", "int", "The frame of the sheet that shows.", writable);
  value("loop", "bool", "Whether it starts again at the end.", writable);
  value("flipX", "bool", "Whether it is mirrored left to right.", writable);
  value("flipY", "bool", "Whether it is upside down.", writable);
  value("pivotX", "int", "The column of the art that sits at its place.", writable);
  value("pivotY", "int", "The row of the art that sits at its place.", writable);
  value("gamePause", "bool", "Whether it waits while the game is paused.", writable);
  value("playOnStart", "bool", "Whether it plays without a call to `Play`.", writable);
  value("playing", "bool", "Whether it has been started and has not ended.");
  value("paused", "bool", "Whether `Pause` is holding it.");
  func("Play", {}, "null", "Starts it, or lets it go on.");
  func("Pause", {}, "null", "Holds it at its frame.");
  func("Stop", {}, "null", "Stops it and goes back to the first frame.");
  func("Load", sheet, "null", "Replaces its art.");
  func("AddLayer", sheet, "Anim", "Adds art that is drawn on top and keeps the same frame.");
}

function declareCanvas({ value, func }: Declarer): void {
  const place = { xOrValue: "any", "y?": "int" };
  value("blend", "string", "How its colours mix with what is under it.", oneOf(BLENDS));
  func("Get", cell, "string", "The glyph in a cell.");
  func(
    "Set",
    { ...place, "fg?": "string", "bg?": "string", "glyph?": "string" },
    "null",
    "Fills it with a glyph, or sets a cell: `x, y`, up to two colours, then the glyph.",
    { counts: [1, 3, 4, 5] },
  );
  func("SetFG", { ...place, "color?": "string" }, "null", "Sets the colour of every glyph, or of the one at `x, y`.", {
    counts: [1, 3],
  });
  func(
    "SetBG",
    { ...place, "color?": "string" },
    "null",
    "Sets the background of every cell, or of the one at `x, y`.",
    { counts: [1, 3] },
  );
}

export const uiLibrary = defineLibrary("ui", (library) => {
  declareGlobals(library);
  library.type("Component", declareComponent);
  library.type("Panel", declarePanel, "Component");
  library.type("Text", declareText, "Component");
  library.type("Button", declareButton, "Component");
  library.type("Anim", declareAnim, "Component");
  library.type("Canvas", declareCanvas, "Component");
});
