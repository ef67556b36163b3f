import { join } from "node:path";
import { type Finding, plural, toDiagnostic } from "../../compiler/core/diagnostics.js";
import type { Exit } from "../errors.js";
import { shownPath } from "../io/files.js";
import { jsonLine, stdout } from "../io/output.js";
import { Progress } from "../io/progress.js";
import { Report } from "../io/report.js";
import { LEVEL_ENTRY } from "../levels/detect.js";
import { noScriptsIn, openProjects } from "../project/project.js";
import type { CommonFlags } from "../project/settings.js";

export interface CheckFlags extends CommonFlags {
  readonly format: "text" | "json";
}

const JSON_BATCH = 1000;

/** One array on one line, made a piece at a time: the whole may be longer than a string can be. */
function printJson(findings: readonly Finding[]): void {
  stdout.append("[");
  for (let from = 0; from < findings.length && !stdout.isClosed; from += JSON_BATCH) {
    const batch = jsonLine(findings.slice(from, from + JSON_BATCH).map(toDiagnostic));
    stdout.append((from === 0 ? "" : ",") + batch.slice(1, -1));
  }
  stdout.line("]");
}

export async function check(paths: readonly string[], flags: CheckFlags): Promise<Exit> {
  const report = new Report();
  const checked = new Set<string>();
  for (const project of await openProjects(paths, flags)) {
    const entries = project.entries();
    const progress = new Progress("Checking", entries.length);
    for (const { analysis, findings } of project.units(entries)) {
      if (!checked.has(analysis.source.displayPath)) report.add(findings);
      checked.add(analysis.source.displayPath);
      progress.advance();
    }
    progress.clear();
    for (const level of project.levels) {
      const { checkLevel } = await import("../levels/check.js");
      if (checked.has(shownPath(join(level, LEVEL_ENTRY)))) continue;
      for (const file of await checkLevel(level, project.settings, report)) checked.add(file);
    }
    for (const problem of project.host.problems) report.problems.add(problem);
  }
  if (checked.size === 0 && report.problems.size === 0) throw noScriptsIn(paths);

  if (flags.format === "json") {
    printJson(report.findings);
    report.printProblems();
  } else {
    report.print(stdout);
    stdout.line(`Checked ${plural(checked.size, "file")}: ${report.tally || stdout.paint("good", "no problems")}.`);
  }
  return report.status;
}
