import type { Finding } from "../../compiler/core/diagnostics.js";
import { UsageError } from "../errors.js";
import { pathWithin, shownPath } from "../io/files.js";
import type { Report } from "../io/report.js";
import { runLimits, type Settings } from "../project/settings.js";
import { exclusions, filesUnder } from "../project/walk.js";
import { checkCalls } from "./calls.js";
import { LEVEL_ENTRY } from "./detect.js";
import { DiskLevel } from "./open.js";

function lineOf({ source, start }: Finding): string {
  return `${source.path}:${source.lineAt(start)}`;
}

/** Compiles and reads each Lua file of a level, and then loads the level. Gives the files that it checked. */
export async function checkLevel(folder: string, settings: Settings, report: Report): Promise<string[]> {
  const disk = await DiskLevel.open(folder, settings);
  const files = [...filesUnder(folder, await exclusions(settings))].filter((file) => /\.lua$/i.test(file));
  const paths = files.flatMap((file) => {
    try {
      return disk.sourceOf(pathWithin(folder, file) ?? file).path;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      report.problems.add(error.message);
      return [];
    }
  });
  const limits = runLimits(settings);
  const syntax = disk.level.checkSyntax(paths, { limits });
  const unsound = new Set(syntax.map(({ file }) => file));
  // After a file that took too long, the others have not been compiled.
  const sound = syntax.some(({ code }) => code === "limit") ? [] : paths.filter((path) => !unsound.has(path));
  const findings = [
    ...syntax.map((problem) => disk.findingOf(problem)),
    ...sound.flatMap((path) => checkCalls(disk.sourceOf(path))),
  ];

  // One fault may be found by reading and by running, and by running more than once.
  const known = new Set(findings.map(lineOf));
  for (const problem of sound.includes(LEVEL_ENTRY) ? disk.level.rehearse({ limits }) : []) {
    const finding = disk.findingOf(problem);
    const key = `${lineOf(finding)} ${problem.message}`;
    if (!known.has(lineOf(finding)) && !known.has(key)) findings.push(finding);
    known.add(key);
  }
  report.add(findings.toSorted((a, b) => a.source.path.localeCompare(b.source.path) || a.start - b.start));
  return files.map(shownPath);
}
