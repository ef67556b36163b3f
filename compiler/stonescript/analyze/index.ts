import { Reporter } from "../../core/diagnostics.js";
import type { AnalysisContext } from "../../core/language.js";
import type { SourceFile } from "../../core/source.js";
import { reportForeign } from "../../libraries/foreign.js";
import type { Script } from "../parse/syntax.js";
import { check } from "./checks/index.js";
import type { Model } from "./model.js";
import { resolve } from "./resolve.js";
import { buildSymbols } from "./symbols.js";
import { Types } from "./types.js";

export function analyze(script: Script, context: AnalysisContext<Script>): Model {
  const reporter = new Reporter(script.source);
  // An import that cannot be loaded is still a dependency: its errors are the ones to show.
  const dependencies = new Set<SourceFile>();
  const load = (path: string): Script | undefined => {
    const imported = context.load(path);
    if (imported) dependencies.add(imported.source);
    return imported;
  };
  const resolution = resolve(script, { ...context, load }, reporter);
  const types = new Types(resolution, "likely");
  check(resolution, types, reporter);
  reportForeign(resolution.foreignUses, "Stone Story RPG", context.libraries, reporter);
  return {
    source: script.source,
    findings: [...script.findings, ...reporter.findings],
    dependencies: [...dependencies],
    resolution,
    specialize: context.specialize,
    symbols: () => buildSymbols(resolution, types),
  };
}
