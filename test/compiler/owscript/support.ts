import assert from "node:assert/strict";
import { startScript } from "../../support/scripts.js";

/** Starts a controller, with a game script if one is given. `send` gives a request's reply in hexadecimal. */
export async function widget(controller, { game = "", ...options } = {}) {
  const files = game === "" ? {} : { "game.ows": game };
  const run = await startScript(controller, { path: "main.ows", files, ...options });
  const send = (user, command, body = []) => {
    run.script.send("request", { user, command, body });
    return run.trace.findLast((entry) => entry.op === "reply").args[2];
  };
  return Object.assign(run, { send });
}

/** Runs a whole script as `ssc run` does. */
export async function run(text, options = {}) {
  const started = await widget(text, options);
  started.script?.send("request");
  return started;
}

export const inMain = (body) => `func main()\n${body}\nendfunc\n`;

export async function outputOf(text, options = {}) {
  const { errors, output } = await run(text, options);
  assert.deepEqual(errors, []);
  return output;
}

/** The one error of a run, as "phase line: message". */
export async function errorOf(text, options = {}) {
  const { errors } = await run(text, options);
  assert.equal(errors.length, 1, JSON.stringify(errors));
  return `${errors[0].phase} ${errors[0].line}: ${errors[0].message}`;
}
