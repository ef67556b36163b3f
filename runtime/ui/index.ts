// The ui library: typed classes for JavaScript, and `uiNatives`, which compiled scripts link against.
export { CellGrid } from "../core/cells.js";
export { Anim } from "./anim.js";
export { uiNatives } from "./bindings/natives.js";
export { Button, type ButtonHandler } from "./button.js";
export { type Blend, Canvas } from "./canvas.js";
export { type Column, Component, type Row } from "./component.js";
export { Panel } from "./panel.js";
export { Text } from "./text.js";
export { Ui } from "./ui.js";
