import assert from "node:assert/strict";
import { compileErrorsOf, runnableOf } from "../../cli/run/runnable.js";
import { memoryHost } from "../../compiler/core/memory-host.js";
import { Program } from "../../compiler/core/program.js";
import { SourceFile } from "../../compiler/core/source.js";
import { languageOfPath } from "../../compiler/languages.js";

/** Parses and checks a script and its imports. The extension of `path` chooses the language. */
export function unitsOf(text, { path = "main.txt", files = {}, libraries = [], specialize = true } = {}) {
  const main = new SourceFile(path, text);
  const others = Object.entries(files).map(([name, content]) => new SourceFile(name, String(content)));
  const program = new Program({ host: memoryHost([...others, main]), libraries, tolerant: true, specialize });
  return [...program.closure([[main, languageOfPath(path)]])];
}

/** Compiles and starts a script. Options that `unitsOf` does not take go to `start`. */
export async function startScript(text, { path = "main.txt", files = {}, libraries = [], ...options } = {}) {
  const runnable = await runnableOf(unitsOf(text, { path, files, libraries }), {});
  const trace = compileErrorsOf(runnable);
  const script = runnable.start?.({ ...options, onTrace: (entry) => trace.push(entry) });
  const entries = (type) => trace.filter((entry) => entry.type === type);
  return {
    script,
    trace,
    get output() {
      return entries("output").map((entry) => entry.text);
    },
    get effects() {
      return entries("effect").map((entry) => [entry.op, ...entry.args]);
    },
    get errors() {
      return entries("error");
    },
  };
}

/** Starts a script and runs it for some ticks. */
export async function runScript(text, { ticks = 1, ...options } = {}) {
  const run = await startScript(text, options);
  run.script?.tick(ticks);
  return run;
}

/** The output of a script that must run without errors. */
export async function outputOf(text, options = {}) {
  const { errors, output } = await runScript(text, options);
  assert.deepEqual(errors, []);
  return output;
}
