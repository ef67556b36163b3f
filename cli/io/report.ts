import { listingOf, renderFinding } from "../../compiler/core/code-frame.js";
import { type Finding, isError, plural } from "../../compiler/core/diagnostics.js";
import { Exit } from "../errors.js";
import { type Output, printProblem } from "./output.js";

/** Gathers what a command has found, and works out its exit status. */
export class Report {
  readonly findings: Finding[] = [];
  /** Files that could not be read or written. */
  readonly problems = new Set<string>();

  add(findings: readonly Finding[]): void {
    for (const finding of findings) this.findings.push(finding);
  }

  get status(): Exit {
    if (this.problems.size > 0) return Exit.Usage;
    return this.findings.some(isError) ? Exit.ScriptFailed : Exit.Success;
  }

  /** Such as "1 error, 2 warnings"; empty when there is nothing to say. */
  get tally(): string {
    const errors = this.findings.reduce((sum, finding) => sum + Number(isError(finding)), this.problems.size);
    const warnings = this.findings.length + this.problems.size - errors;
    return [errors && plural(errors, "error"), warnings && plural(warnings, "warning")].filter(Boolean).join(", ");
  }

  /** Errors come last, where they are still on the screen. */
  print(output: Output): void {
    for (const severity of ["warning", "error"] as const) {
      const { listed, notes } = listingOf(this.findings, severity);
      for (const finding of listed) output.queue(`${renderFinding(finding, output.paint)}\n`);
      for (const note of notes) output.queue(`${output.paint("faint", `note: ${note}`)}\n`);
    }
    output.flush();
    this.printProblems();
  }

  printProblems(): void {
    for (const problem of this.problems) printProblem(problem);
  }
}
