import { type Diagnostic, DiagnosticSeverity, type PublishDiagnosticsParams } from "vscode-languageserver";
import { listingOf } from "../../compiler/core/code-frame.js";
import { type Finding, isError, toDiagnostic } from "../../compiler/core/diagnostics.js";
import type { Unit } from "../../compiler/core/program.js";
import { rangeOf } from "../positions.js";
import type { Workspace } from "../workspace.js";

const TOO_LARGE: Diagnostic = {
  range: { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } },
  severity: DiagnosticSeverity.Error,
  source: "ssc",
  message: "this file is too large to check; see the limit `fileSize`",
};

/** A pass that takes longer than this many milliseconds makes the next one wait for a pause in the typing. */
const QUICK_PASS = 100;
/** Of errors, and of warnings. An editor shows no more, and stalls on millions. */
const MOST_PUBLISHED = 1000;

export function diagnosticOf(finding: Finding): Diagnostic {
  return {
    range: rangeOf(finding.source, finding),
    severity: isError(finding) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: finding.code,
    source: "ssc",
    message: toDiagnostic(finding).message,
  };
}

function diagnosticsOf({ findings }: Unit): Diagnostic[] {
  const listed = new Set(
    (["error", "warning"] as const).flatMap((severity) => listingOf(findings, severity, MOST_PUBLISHED).listed),
  );
  return findings.filter((finding) => listed.has(finding)).map(diagnosticOf);
}

export interface Listener {
  versionOf(uri: string): number | undefined;
  publish(params: PublishDiagnosticsParams): void;
  /** Tells the user of a fault in the settings. */
  warn(problem: string): void;
  /** A document that was not edited has a new analysis. */
  onStale(): void;
  onFailure(error: unknown): void;
}

/** Keeps the diagnostics of every open document current. One whose imports have not changed costs no analysis. */
export class Diagnostics {
  private readonly published = new Map<string, { version: number | undefined; unit: Unit | undefined; json: string }>();
  private problems = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private edited: string | undefined;
  private lastCost = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly listener: Listener,
  ) {}

  schedule(edited?: string): void {
    this.edited = edited;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), this.lastCost > QUICK_PASS ? 2 * QUICK_PASS : 0);
  }

  clear(uri: string): void {
    if (this.published.delete(uri)) this.listener.publish({ uri, diagnostics: [] });
  }

  private async refresh(): Promise<void> {
    const started = performance.now();
    const uris = this.workspace.openUris.toSorted((a, b) => Number(b === this.edited) - Number(a === this.edited));
    const problems = new Set<string>();
    for (const uri of uris) await this.check(uri, problems).catch((error) => this.listener.onFailure(error));
    for (const problem of problems) if (!this.problems.has(problem)) this.listener.warn(problem);
    this.problems = problems;
    this.lastCost = performance.now() - started;
  }

  private async check(uri: string, problems: Set<string>): Promise<void> {
    const place = await this.workspace.placeOf(uri);
    const version = this.listener.versionOf(uri);
    if (!place || version === undefined) return this.clear(uri);
    if (place.project.problem) problems.add(place.project.problem);
    const unit = (await this.workspace.script(uri))?.unit;
    const last = this.published.get(uri);
    if (last && last.version === version && last.unit === unit) return;
    const diagnostics = unit ? diagnosticsOf(unit) : [TOO_LARGE];
    const json = JSON.stringify(diagnostics);
    this.published.set(uri, { version, unit, json });
    if (last?.version === version && last.json === json) return;
    this.listener.publish({ uri, version, diagnostics });
    if (last?.version === version) this.listener.onStale();
  }
}
