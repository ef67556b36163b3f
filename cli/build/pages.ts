import { basename, join } from "node:path";
import { isError } from "../../compiler/core/diagnostics.js";
import { stemOf } from "../../compiler/core/paths.js";
import type { Unit } from "../../compiler/core/program.js";
import type { Playable } from "../../hosts/preview/protocol.js";
import { pathWithin, writeAtomically } from "../io/files.js";
import type { Report } from "../io/report.js";
import { documentOf } from "../preview/document.js";
import { imagesNamedIn } from "../preview/images.js";
import { playableOf } from "../preview/script.js";
import type { Project } from "../project/project.js";
import type { BuildOptions } from "./output.js";

/** A shared page holds neither the author's source nor the paths of their machine. */
function writePage(outDir: string, stem: string, playable: Playable): void {
  const timeline = playable.setup.timeline.map((moment) => ({ ...moment, place: "the timeline" }));
  const shared = { ...playable, setup: { ...playable.setup, timeline }, sources: [] };
  writeAtomically(join(outDir, `${stem}.html`), documentOf({ title: basename(stem), playable: shared }));
}

/** The first unit is the entry, and the others are all that it imports. */
export async function writeScriptPage(
  units: readonly [Unit, ...Unit[]],
  project: Project,
  { outDir, scenario }: BuildOptions,
): Promise<void> {
  const playable = await playableOf(units, project, { scenario, minify: true });
  const texts = units.map(({ analysis }) => analysis.source.text);
  const setup = { ...playable.setup, files: await imagesNamedIn(texts, project) };
  writePage(outDir, stemOf(units[0].analysis.source.path), { ...playable, setup });
}

/** Where a level's page goes, without its extension. */
export function levelStem(level: string, { targets }: Project): string {
  return targets.map(({ base }) => pathWithin(base, level)).find(Boolean) ?? basename(level);
}

/** Says whether it was written. */
export async function writeLevelPage(
  level: string,
  project: Project,
  { outDir, scenario }: BuildOptions,
  report: Report,
): Promise<boolean> {
  const { compileLevel } = await import("../preview/level.js");
  const { findings, playable } = await compileLevel(level, project.settings, { scenario });
  report.add(findings);
  if (!playable || findings.some(isError)) return false;
  writePage(outDir, levelStem(level, project), playable);
  return true;
}
