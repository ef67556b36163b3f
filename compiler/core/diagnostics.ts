import type { SourceFile, Span } from "./source.js";

export type Severity = "error" | "warning";

/** What a catalogue says about one fault, apart from where it is. */
export interface Message {
  readonly severity: Severity;
  readonly code: string;
  readonly text: string;
  /** Shown beside the marked code. */
  readonly hint?: string;
  /** Text that mends the fault when put in place of the marked code. */
  readonly replacement?: string;
}

export interface Finding extends Message, Span {
  readonly source: SourceFile;
}

/** The public form of a finding, as `ssc check --format json` prints it. Positions count from 1. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
}

export interface CodeDescription {
  readonly severity: Severity;
  /** The code's line in the reference. */
  readonly summary: string;
}

export type Advice = Pick<Message, "hint" | "replacement">;

/** Gives a maker of messages that takes only the listed codes. */
export function catalogue<Code extends string>(
  codes: Readonly<Record<Code, CodeDescription>>,
): (code: Code, text: string, advice?: Advice) => Message {
  return (code, text, advice) => ({ severity: codes[code].severity, code, text, ...advice });
}

export function didYouMean(name: string | undefined): Advice {
  return name === undefined ? {} : { hint: `did you mean \`${name}\`?`, replacement: name };
}

const LONGEST_QUOTE = 60;

/** A user's text in backticks, on one line and of bounded length. */
export function quote(text: string): string {
  const line = text.trim().split("\n", 1)[0] ?? "";
  return line.length > LONGEST_QUOTE ? `\`${line.slice(0, LONGEST_QUOTE)}…\`` : `\`${line}\``;
}

export function plural(count: number, noun: string): string {
  return `${String(count).replaceAll(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Of errors, and of warnings. A large file can have millions. */
export const MOST_FINDINGS = 50_000;

/** The codes that every language has for huge files. */
export const sizeCodes = {
  "too-large": { severity: "error", summary: "A file has more tokens than the `tokens` limit." },
  "too-many": {
    severity: "error",
    summary: "A file has more than 50,000 errors, so the rest are left out. For warnings it is a warning.",
  },
} as const;
export const sizeMessage = catalogue(sizeCodes);

export class Reporter {
  readonly findings: Finding[] = [];
  private readonly counts = { error: 0, warning: 0 };

  constructor(readonly source: SourceFile) {}

  get errorCount(): number {
    return this.counts.error;
  }

  /** Whether there are so many errors that it is not worth going on. */
  get isFull(): boolean {
    return this.counts.error > MOST_FINDINGS;
  }

  report({ start, end }: Span, message: Message): void {
    const { severity } = message;
    const count = ++this.counts[severity];
    if (count > MOST_FINDINGS + 1) return;
    const { code, text, hint, replacement } =
      count <= MOST_FINDINGS
        ? message
        : sizeMessage(
            "too-many",
            `there are more than ${plural(MOST_FINDINGS, severity)}, so those from here on are left out`,
          );
    this.findings.push({ severity, code, text, hint, replacement, source: this.source, start, end });
  }
}

export function isError(finding: { readonly severity: Severity }): boolean {
  return finding.severity === "error";
}

export function toDiagnostic({ source, start, end, severity, code, text, hint }: Finding): Diagnostic {
  const to = source.positionAt(end);
  return {
    file: source.displayPath,
    ...source.positionAt(start),
    endLine: to.line,
    endColumn: to.column,
    severity,
    code,
    message: hint ? `${text}; ${hint}` : text,
  };
}
