import { type Finding, isError, Reporter } from "../../core/diagnostics.js";
import type { Analysis, AnalysisContext } from "../../core/language.js";
import { messages } from "../messages.js";
import type { Script } from "../parse/syntax.js";
import { Checker, guess, insideQuotes } from "./checker.js";
import { includedPath, link, type Loader, surroundings } from "./includes.js";
import { Layouts } from "./layouts.js";
import { Names } from "./names.js";
import { buildSymbols } from "./symbols.js";

export interface Model extends Analysis {
  /** Of the script and all that it includes, which become one module. */
  readonly names: Names;
}

function checkBodies(script: Script, names: Names): Reporter {
  const reporter = new Reporter(script.source);
  for (const scope of names.scopesOf(script)) new Checker(scope, reporter).run();
  return reporter;
}

function check(script: Script, names: Names): Finding[] {
  const reporter = checkBodies(script, names);
  new Layouts(names).check(script, reporter);
  return reporter.findings;
}

/** An included file reports its own errors. Its includer has one too, since they become one module. */
function checkIncludes(script: Script, names: Names, loader: Loader): Finding[] {
  const reporter = new Reporter(script.source);
  const { targets } = names.linked;
  const includesOf = (file: Script): (Script | undefined)[] =>
    file.items.flatMap((item) => (item.kind === "include" ? [targets.get(item)] : []));
  const isBroken = (file: Script): boolean =>
    file.findings.some(isError) ||
    includesOf(file).includes(undefined) ||
    checkBodies(file, names).findings.some(isError);
  const seen = new Set([script]);
  for (const item of script.items) {
    if (item.kind !== "include") continue;
    const target = targets.get(item);
    if (!target) {
      const [, folder = "", file = ""] = /^(.*[\\/])?(.*)$/s.exec(item.path.raw) ?? [];
      const files = loader
        .neighbours(includedPath(item, script))
        .map((path) => `${path.slice(path.lastIndexOf("/") + 1)}.mit`);
      const meant = guess(file, reporter, files);
      reporter.report(insideQuotes(item.path), messages.missingInclude(item.path.raw, meant && folder + meant));
      continue;
    }
    const reached = [target];
    let broken: Script | undefined;
    for (const file of reached) {
      if (seen.has(file)) continue;
      seen.add(file);
      if (!broken && isBroken(file)) broken = file;
      for (const next of includesOf(file)) if (next) reached.push(next);
    }
    if (broken) reporter.report(insideQuotes(item.path), messages.brokenInclude(broken.source.path));
  }
  return reporter.findings;
}

export function analyze(script: Script, context: AnalysisContext<Script>): Model {
  const names = new Names(link(script, context));
  let wider: Names | undefined;
  const widest = (): Names => {
    if (wider) return wider;
    const linked = surroundings(script, names.linked, context);
    return (wider = linked === names.linked ? names : new Names(linked));
  };
  // Other files are read only when this one leaves something to explain. Errors stand, since it is also built alone.
  const alone = check(script, names);
  const findings =
    alone.length === 0 || widest() === names
      ? alone
      : [...alone.filter(isError), ...check(script, widest()).filter((finding) => !isError(finding))];
  return {
    source: script.source,
    findings: [...script.findings, ...checkIncludes(script, names, context), ...findings],
    dependencies: names.linked.scripts.slice(1).map(({ source }) => source),
    names,
    symbols: () => buildSymbols(script, widest()),
  };
}
