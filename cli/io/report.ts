import { renderFinding } from "../../compiler/core/code-frame.js";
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
    const errors = this.findings.filter(isError).length + this.problems.size;
    const warnings = this.findings.length + this.problems.size - errors;
    return [errors && plural(errors, "error"), warnings && plural(warnings, "warning")].filter(Boolean).join(", ");
  }

  /** Errors come last, where they are still on the screen. */
  print(output: Output): void {
    const ordered = [...this.findings.filter((finding) => !isError(finding)), ...this.findings.filter(isError)];
    for (const finding of ordered) output.queue(`${renderFinding(finding, output.paint)}\n`);
    output.flush();
    this.printProblems();
  }

  printProblems(): void {
    for (const problem of this.problems) printProblem(problem);
  }
}
