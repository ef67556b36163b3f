import { join } from "node:path";
import { plural, toDiagnostic } from "../../compiler/core/diagnostics.js";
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
    stdout.line(jsonLine(report.findings.map(toDiagnostic)));
    report.printProblems();
  } else {
    report.print(stdout);
    stdout.line(`Checked ${plural(checked.size, "file")}: ${report.tally || stdout.paint("good", "no problems")}.`);
  }
  return report.status;
}
