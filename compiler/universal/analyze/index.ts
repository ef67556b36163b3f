import { type Finding, isError, Reporter } from "../../core/diagnostics.js";
import type { Analysis, AnalysisContext } from "../../core/language.js";
import { messages } from "../messages.js";
import type { Script } from "../parse/syntax.js";
import { Checker, guess, insideQuotes } from "./checker.js";
import { filesApart, includedPath, link, type Linked, type Loader, surroundings } from "./includes.js";
import { Layouts } from "./layouts.js";
import { Names } from "./names.js";
import { buildSymbols } from "./symbols.js";

export interface Model extends Analysis {
  /** Of the script and all that it includes, which become one module. */
  readonly names: Names;
  /** Whether inferred types may choose the code. */
  readonly specialize: boolean;
}

const layoutsByNames = new WeakMap<Names, Layouts>();
/** By entry. Every file of a program is judged among the same names, which are worked out once. */
const sharedNames = new WeakMap<Script, Names>();

function namesOf(linked: Linked): Names {
  const { scripts, targets, isPartial } = linked;
  const [entry] = scripts;
  const kept = entry && sharedNames.get(entry);
  const isSame = (before: Linked): boolean =>
    before.isPartial === isPartial && [...targets].every(([include, target]) => before.targets.get(include) === target);
  const names = kept && isSame(kept.linked) ? kept : new Names(linked);
  if (entry) sharedNames.set(entry, names);
  return names;
}

function checkBodies(script: Script, names: Names): Reporter {
  const reporter = new Reporter(script.source);
  for (const scope of names.scopesOf(script)) new Checker(scope, reporter).run();
  return reporter;
}

function check(script: Script, names: Names): Finding[] {
  const reporter = checkBodies(script, names);
  if (names.linked.isPartial) return reporter.findings;
  const layouts = layoutsByNames.get(names) ?? new Layouts(names);
  layoutsByNames.set(names, layouts);
  layouts.check(script, reporter);
  return reporter.findings;
}

function* fileNames(beside: string, loader: Loader): Generator<string> {
  for (const path of loader.neighbours(beside)) yield `${path.slice(path.lastIndexOf("/") + 1)}.mit`;
}

/** An included file reports its own errors. Its includer has one too, since they become one module. */
function checkIncludes(script: Script, names: Names, loader: Loader): Finding[] {
  const reporter = new Reporter(script.source);
  const { targets } = names.linked;
  const apart = new Set(filesApart(names.linked));
  const includesOf = (file: Script): (Script | undefined)[] =>
    apart.has(file) ? [] : file.includes.map((include) => targets.get(include));
  const isBroken = (file: Script): boolean =>
    file.findings.some(isError) ||
    includesOf(file).includes(undefined) ||
    (!apart.has(file) && checkBodies(file, names).findings.some(isError));
  const seen = new Set([script]);
  for (const item of script.includes) {
    const target = targets.get(item);
    if (!target) {
      const [, folder = "", file = ""] = /^(.*[\\/])?(.*)$/s.exec(item.path.raw) ?? [];
      const meant = guess(file, reporter, fileNames(includedPath(item, script), loader));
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
    return (wider = linked === names.linked ? names : namesOf(linked));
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
    dependencies: [...names.linked.scripts.slice(1), ...filesApart(names.linked)].map(({ source }) => source),
    names,
    specialize: context.specialize,
    symbols: () => buildSymbols(script, widest()),
  };
}
