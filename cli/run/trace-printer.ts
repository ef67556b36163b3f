import { printable } from "../../compiler/core/code-frame.js";
import { isError, plural } from "../../compiler/core/diagnostics.js";
import type { ErrorEntry, TraceEntry } from "../../runtime/core/api.js";
import { jsonLine, stderr, stdout } from "../io/output.js";
import { Report } from "../io/report.js";
import { compileErrorsOf, type Runnable } from "./runnable.js";

/** What goes to standard output: the whole trace, the script's output, or nothing. */
export type TraceStyle = "json" | "output" | "silent";

/** Shows a run as it happens. Outside the JSON trace, an error that comes back on later ticks is shown once. */
export class TracePrinter {
  failed: boolean;
  private readonly shown = new Set<string>();
  private repeats = 0;

  constructor(
    private readonly runnable: Runnable,
    private readonly style: TraceStyle,
  ) {
    const errors = runnable.findings.filter(isError);
    const warnings = runnable.findings.length - errors.length;
    this.failed = errors.length > 0;
    if (style === "json") {
      compileErrorsOf(runnable).forEach(this.print);
      return;
    }
    const report = new Report();
    report.add(errors);
    report.print(stderr);
    if (warnings > 0)
      stderr.line(stderr.paint("faint", `note: \`ssc check\` has ${plural(warnings, "warning")} for this script`));
  }

  readonly print = (entry: TraceEntry): void => {
    if (entry.type === "error") this.failed = true;
    if (this.style === "json") stdout.queue(jsonLine(entry));
    else if (entry.type === "error") this.printError(entry);
    else if (entry.type === "output" && this.style === "output") stdout.queue(printable(entry.text));
  };

  finish(): void {
    stdout.flush();
    if (this.repeats > 0)
      stderr.line(stderr.paint("faint", `note: the same lines failed ${plural(this.repeats, "more time")}`));
  }

  private printError({ phase, file, line, message, tick }: ErrorEntry): void {
    const place = `${this.runnable.displayPathOf(file)}:${line}`;
    if (this.shown.has(place)) {
      this.repeats++;
      return;
    }
    this.shown.add(place);
    const label = phase === "internal" ? "internal error (a bug in ssc)" : "error";
    stderr.line(
      `${printable(place)}: ${stderr.paint("error", label)}: ${printable(message)} ${stderr.paint("faint", `(tick ${tick})`)}`,
    );
  }
}
