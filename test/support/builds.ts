import assert from "node:assert/strict";
import { resolve } from "node:path";
import { compileFunction } from "node:vm";
import { bundle } from "../../cli/build/bundle.js";
import { runnableOf } from "../../cli/run/runnable.js";
import { isError } from "../../compiler/core/diagnostics.js";
import { unitsOf } from "./scripts.js";

/** The `start` of what `ssc build --bundle --minify` would write. */
async function minified(units) {
  const scripts = new Map(
    units.map((unit) => [
      unit.analysis.source,
      { file: resolve(unit.analysis.source.path), generated: unit.generate() },
    ]),
  );
  const options = { minify: true, format: "iife", globalName: "built", outfile: "built.mjs" };
  const { code } = await bundle(units[0].analysis.source, (source) => scripts.get(source), options);
  return compileFunction(`"use strict";${code};return built;`)().start;
}

/**
 * Holds a well-formed script to one trace, with type specialisation on and off and minified, and gives that trace.
 * `drive` gets the started script. Options that `unitsOf` does not take go to `start`.
 */
export async function traceOfEveryBuild(
  text,
  drive,
  { path = "main.txt", files = {}, libraries = [], ...options } = {},
) {
  const [specialized, generic] = [true, false].map((specialize) =>
    unitsOf(text, { path, files, libraries, specialize }),
  );
  assert.deepEqual(
    specialized.flatMap(({ findings }) => findings.filter(isError).map(({ message }) => message)),
    [],
  );
  const traceOf = (start) => {
    const trace = [];
    // The clock is the one thing that differs between builds.
    drive(
      start({
        ...options,
        limits: { milliseconds: Infinity, ...options.limits },
        onTrace: (entry) => trace.push(entry),
      }),
    );
    return trace;
  };
  const trace = traceOf((await runnableOf(specialized, {})).start);
  assert.deepEqual(
    trace.filter(({ phase }) => phase === "internal"),
    [],
  );
  assert.deepEqual(traceOf((await runnableOf(generic, {})).start), trace, "the trace differs without specialisation");
  assert.deepEqual(traceOf(await minified(specialized)), trace, "the trace differs when minified");
  return trace;
}
