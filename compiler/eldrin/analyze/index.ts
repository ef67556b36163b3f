import { Reporter } from "../../core/diagnostics.js";
import { isForeign, reportForeign } from "../../libraries/foreign.js";
import type { Script } from "../parse/syntax.js";
import { checkCall, nativeCalls } from "./calls.js";
import { checkEvents } from "./events.js";
import type { Model, Surroundings } from "./model.js";
import { checkQuirks } from "./quirks.js";
import { resolve } from "./resolve.js";
import { symbolsOf } from "./symbols.js";
import { inferTypes } from "./types.js";

export function analyze(script: Script, around: Surroundings): Model {
  const { source, body, findings } = script;
  const reporter = new Reporter(source);
  const resolution = resolve(script, reporter, around.suggestions);
  inferTypes(resolution);
  const calls = nativeCalls(resolution);
  for (const call of calls) if (!isForeign(call.signature)) checkCall(call, resolution, around, reporter);
  reportForeign(
    calls.map(({ node, signature }) => [node.name, signature]),
    "Eldiron",
    around.libraries,
    reporter,
  );
  checkEvents(calls, resolution, around, reporter);
  checkQuirks(body, calls, resolution, reporter);
  return {
    source,
    body,
    resolution,
    specialize: around.specialize,
    findings: [...findings, ...reporter.findings],
    dependencies: [],
    symbols: () => symbolsOf(source, resolution),
  };
}
