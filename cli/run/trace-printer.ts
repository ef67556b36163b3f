import { printable, printableLine } from "../../compiler/core/code-frame.js";
import { isError, plural } from "../../compiler/core/diagnostics.js";
import type { ErrorEntry, TraceEntry } from "../../runtime/core/api.js";
import { jsonLine, stderr, stdout } from "../io/output.js";
import { Report } from "../io/report.js";
import { compileErrorOf, type Runnable } from "./runnable.js";

/** What goes to standard output: the whole trace, the script's output, or nothing. */
export type TraceStyle = "json" | "output" | "silent";

const MOST_LINES_SHOWN = 100;

function note(text: string): void {
  stderr.line(stderr.paint("faint", `note: ${text}`));
}

/** Shows a run as it happens. Outside the JSON trace, an error that comes back on later ticks is shown once. */
export class TracePrinter {
  failed: boolean;
  private readonly shown = new Set<string>();
  private repeats = 0;
  private unshown = 0;
  private lastUnshown: ErrorEntry | undefined;

  constructor(
    private readonly runnable: Runnable,
    private readonly style: TraceStyle,
  ) {
    const errors = runnable.findings.filter(isError);
    const warnings = runnable.findings.length - errors.length;
    this.failed = errors.length > 0;
    if (style === "json") {
      for (const error of errors) this.print(compileErrorOf(error));
      return;
    }
    const report = new Report();
    report.add(errors);
    report.print(stderr);
    if (warnings > 0) note(`\`ssc check\` has ${plural(warnings, "warning")} for this script`);
  }

  readonly print = (entry: TraceEntry): void => {
    if (entry.type === "error") this.failed = true;
    if (this.style === "json") stdout.queue(jsonLine(entry));
    else if (entry.type === "error") this.noteError(entry);
    else if (entry.type === "output" && this.style === "output") stdout.queue(printable(entry.text));
  };

  finish(): void {
    stdout.flush();
    // The last error may be the one that ended the run.
    if (this.unshown > 1) note(`${plural(this.unshown - 1, "more error")} came here; --trace lists all`);
    if (this.lastUnshown) this.printError(this.lastUnshown);
    if (this.repeats > 0) note(`the same lines failed ${plural(this.repeats, "more time")}`);
  }

  private placeOf({ file, line }: ErrorEntry): string {
    return `${this.runnable.displayPathOf(file)}:${line}`;
  }

  private noteError(entry: ErrorEntry): void {
    const place = this.placeOf(entry);
    if (this.shown.has(place)) {
      this.repeats++;
    } else if (this.shown.size < MOST_LINES_SHOWN) {
      this.shown.add(place);
      this.printError(entry);
    } else {
      this.unshown++;
      this.lastUnshown = entry;
    }
  }

  private printError(entry: ErrorEntry): void {
    const label = stderr.paint("error", entry.phase === "internal" ? "internal error (a bug in ssc)" : "error");
    const tick = stderr.paint("faint", `(tick ${entry.tick})`);
    stderr.line(`${printableLine(this.placeOf(entry))}: ${label}: ${printableLine(entry.message)} ${tick}`);
  }
}
