import { type Finding, isError, Reporter } from "../../core/diagnostics.js";
import type { AnalysisContext } from "../../core/language.js";
import type { Span } from "../../core/source.js";
import { isForeign, reportForeign } from "../../libraries/foreign.js";
import type { Signature } from "../../libraries/signature.js";
import { messages } from "../messages.js";
import { CONTROLLER_FILE, GAME_FILE, needsGame } from "../natives.js";
import type { FuncDefinition, Script } from "../parse/syntax.js";
import { checkBlock } from "./check.js";
import { Types } from "./inference.js";
import type { Model, Use } from "./model.js";
import { resolve } from "./resolve.js";
import { Suggestions } from "../../core/suggest.js";
import { symbolsOf } from "./symbols.js";

function functionsOf({ body }: Script): Map<string, FuncDefinition> {
  return new Map(body.filter((node) => node.kind === "func").map((node) => [node.name.text, node]));
}

function* foreignUses(uses: readonly Use[]): Generator<readonly [Span, Signature]> {
  for (const { span, target } of uses) if ("help" in target && isForeign(target)) yield [span, target];
}

/** Code that never runs cannot fail, so its errors are only warnings. */
function softened(findings: readonly Finding[], dead: readonly Span[]): Finding[] {
  const spans = dead.toSorted((a, b) => b.start - a.start);
  let deadUntil = -1;
  return findings
    .toSorted((a, b) => a.start - b.start)
    .map((finding) => {
      while ((spans.at(-1)?.start ?? Infinity) <= finding.start) deadUntil = Math.max(deadUntil, spans.pop()?.end ?? 0);
      const isHarmless =
        finding.start < deadUntil && isError(finding) && finding.code !== "redeclared" && finding.code !== "too-many";
      return isHarmless ? { ...finding, severity: "warning" } : finding;
    });
}

export function analyze(script: Script, context: AnalysisContext<Script>): Model {
  const { source } = script;
  const reporter = new Reporter(source);
  const resolution = resolve(script, reporter);
  const { uses, functions } = resolution;
  const types = new Types(resolution.flows);

  const folder = source.path.slice(0, source.path.lastIndexOf("/") + 1);
  const fileName = source.path.slice(folder.length).toLowerCase();
  const playsGames = fileName === CONTROLLER_FILE || uses.some(({ target }) => "help" in target && needsGame(target));
  const game = playsGames && fileName !== GAME_FILE ? context.load(`${folder}game`) : undefined;
  const called = fileName === GAME_FILE ? script : game;

  const checking = {
    reporter,
    types,
    uses,
    suggestions: new Suggestions(),
    gameFunctions: called && functionsOf(called),
  };
  for (const body of [resolution.body, ...functions.map((func) => func.body)]) checkBlock(body, checking);
  reportForeign(foreignUses(uses), "Open Worlds", context.libraries, reporter);
  const findings = [...script.findings, ...softened(reporter.findings, resolution.dead)];

  const main = functions.findLast(({ syntax }) => syntax.name.text === "main")?.syntax;
  if (fileName === CONTROLLER_FILE && !script.isCutShort && (!main || (main.params.length > 0 && !main.isBroken))) {
    const { start, end } = main?.name ?? { start: 0, end: 0 };
    findings.push({ ...messages.missingMain(), source, start, end });
  }
  return {
    source,
    findings,
    dependencies: game ? [game.source] : [],
    resolution,
    types,
    specialize: context.specialize,
    game: game?.source,
    symbols: () => symbolsOf(source, game?.source ?? source, resolution, types),
  };
}
