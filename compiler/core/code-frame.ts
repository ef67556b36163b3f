import type { Finding, Severity } from "./diagnostics.js";

export type Paint = (role: Severity | "strong" | "faint", text: string) => string;

const WIDEST_LINE = 160;
const CONTEXT_BEFORE = 40;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

/** Swaps control characters for visible ones, so that a user's text cannot steer a terminal. */
export function printable(text: string): string {
  // oxlint-disable-next-line no-control-regex -- finding control characters is the point
  return text.replaceAll(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\uFFFD";
  });
}

function shown(text: string): string {
  return printable(text).replaceAll("\t", "  ");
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
  const mark = "^".repeat(Math.max(1, widthOf(marked))) + (hint ? ` ${printable(hint)}` : "");
  return [
    paint(severity, `${severity}[${code}]`) + paint("strong", `: ${printable(finding.text)}`),
    `${gutter}${paint("faint", "┌─")} ${printable(source.displayPath)}:${line}:${column}`,
    `${paint("faint", `${line}│`)} ${before}${rest}`,
    `${gutter}${paint("faint", "│")} ${" ".repeat(widthOf(before))}${paint(severity, mark)}`,
  ].join("\n");
}
