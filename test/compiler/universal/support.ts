import { check } from "../../../compiler/index.js";
import { startScript } from "../../support/scripts.js";

export const inEvent = (body) => `Event( "Custom", "Go" )\n{\n${body}\n}\n`;
export const start = (text, options = {}) => startScript(text, { path: "main.mit", ...options });

/** Starts a script and raises its `Go` event. */
export async function go(text, options = {}) {
  const run = await start(text, options);
  run.script?.send("Custom", "Go");
  return run;
}

export const codesOf = (text, options = {}) =>
  check(text, { path: "main.mit", ...options }).map(({ line, code }) => `${line} ${code}`);
