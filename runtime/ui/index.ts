// The ui library: typed classes for JavaScript, `uiNatives` for Stonescript, and `uiBridge` for the other languages.
export { CellGrid } from "../core/cells.js";
export { Anim } from "./anim.js";
export { uiBridge } from "./bindings/bridge.js";
export { uiNatives } from "./bindings/natives.js";
export { Button, type ButtonHandler } from "./button.js";
export { type Blend, Canvas } from "./canvas.js";
export { type Column, Component, type Row } from "./component.js";
export { Panel } from "./panel.js";
export { Text } from "./text.js";
export { Ui } from "./ui.js";
