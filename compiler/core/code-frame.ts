import { type Finding, plural, type Severity } from "./diagnostics.js";
import type { SourceFile } from "./source.js";

export type Paint = (role: Severity | "strong" | "faint", text: string) => string;

const WIDEST_LINE = 160;
const CONTEXT_BEFORE = 40;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;
const LONGEST_MESSAGE = 1000;
/** Of errors, and of warnings. Past this, a file is not worth reading on about until the first are mended. */
const MOST_LISTED_PER_FILE = 100;

/** Swaps control characters for visible ones, so that a user's text can neither steer a terminal nor turn a line round. */
export function printable(text: string): string {
  // oxlint-disable-next-line no-control-regex -- finding control characters is the point
  return text.replaceAll(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\uFFFD";
  });
}

/** Keeps both ends of a text that is too long, since either may be what tells. */
export function shortened(text: string, longest = LONGEST_MESSAGE): string {
  return text.length > longest ? `${text.slice(0, longest / 2)}…${text.slice(-longest / 2)}` : text;
}

/** A name or a message as one line of bounded length, so that no part of it can pass for a line of ours. */
export function printableLine(text: string): string {
  return printable(shortened(text)).replaceAll(/[\n\u2028\u2029]/g, "␊");
}

function shown(text: string): string {
  return printableLine(text).replaceAll("\t", "  ");
}

function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

/** A finding as the user reads it: heading, place, the line of code and a mark under the fault. */
export function renderFinding(finding: Finding, paint: Paint = (_, text) => text): string {
  const { source, severity, code, hint } = finding;
  const { line, column } = source.positionAt(finding.start);
  const text = source.lineText(line);
  const from = column - 1;
  const windowStart = text.length > WIDEST_LINE ? Math.max(0, from - CONTEXT_BEFORE) : 0;
  const windowEnd = Math.min(text.length, windowStart + WIDEST_LINE);
  const before = (windowStart > 0 ? "…" : "") + shown(text.slice(windowStart, from));
  const marked = shown(text.slice(from, Math.min(windowEnd, from + finding.end - finding.start)));
  const rest = shown(text.slice(from, windowEnd)) + (windowEnd < text.length ? "…" : "");
  const gutter = " ".repeat(String(line).length);
  const mark = "^".repeat(Math.max(1, widthOf(marked))) + (hint ? ` ${printableLine(hint)}` : "");
  return [
    paint(severity, `${severity}[${code}]`) + paint("strong", `: ${printableLine(finding.text)}`),
    `${gutter}${paint("faint", "┌─")} ${printableLine(source.displayPath)}:${line}:${column}`,
    `${paint("faint", `${line}│`)} ${before}${rest}`,
    `${gutter}${paint("faint", "│")} ${" ".repeat(widthOf(before))}${paint(severity, mark)}`,
  ].join("\n");
}

export interface Listing {
  readonly listed: readonly Finding[];
  /** A sentence for each file that has more. */
  readonly notes: readonly string[];
}

/** The first findings of one severity in each file, for a reader who is a person. */
export function listingOf(findings: readonly Finding[], severity: Severity, most = MOST_LISTED_PER_FILE): Listing {
  const counts = new Map<SourceFile, number>();
  const listed = findings.filter((finding) => {
    if (finding.severity !== severity) return false;
    const count = (counts.get(finding.source) ?? 0) + 1;
    counts.set(finding.source, count);
    return count <= most;
  });
  const notes = [...counts]
    .filter(([, count]) => count > most)
    .map(
      ([{ displayPath }, count]) =>
        `${printableLine(displayPath)} has ${plural(count - most, `more ${severity}`)}; \`ssc check --format json\` lists all`,
    );
  return { listed, notes };
}
