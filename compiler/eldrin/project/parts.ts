import type { Finding, Message } from "../../core/diagnostics.js";
import { Suggestions } from "../../core/suggest.js";
import { MOST_FINDINGS } from "../../core/diagnostics.js";
import { SourceFile, type Span } from "../../core/source.js";
import type { Table } from "./json.js";

/** A piece of TOML inside a project. */
export interface Settings {
  readonly source: SourceFile;
  /** Its integers are `bigint`s, which keeps them apart from floats. */
  readonly values: Table;
}

export const START: Span = { start: 0, end: 0 };
const LONGEST_NAME = 200;
/** Of the places where one key is written, so many are compared. */
const MOST_PLACES = 500;
/** The characters that may be searched, in all, to find where mistakes are. */
const MOST_SEARCHED = 30_000_000;

/** Gives each text inside a project a file of its own, whose path says whose it is. */
export class Parts {
  readonly findings: Finding[] = [];
  readonly suggestions = new Suggestions();
  private readonly uses = new Map<string, number>();
  private searchLeft = MOST_SEARCHED;

  constructor(private readonly project: SourceFile) {}

  /** `steps` are the folders and the name. */
  file(steps: readonly string[], text: string): SourceFile {
    const name = steps.map((step) => step.slice(0, LONGEST_NAME)).join("/");
    const count = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, count);
    const path = count > 1 ? `${name} (${count})` : name;
    return new SourceFile(`${this.project.path}/${path}`, text, `${this.project.displayPath}/${path}`);
  }

  report(source: SourceFile, { start, end }: Span, fault: Message): void {
    if (this.findings.length < MOST_FINDINGS || fault.severity === "error")
      this.findings.push({ ...fault, source, start, end });
  }

  /** Reports at a key, or at a text in its value. Each takes a search, so very many mistakes get only the first line. */
  reportAt(settings: Settings, key: string, value: string | undefined, fault: Message): void {
    this.searchLeft -= settings.source.text.length;
    this.report(settings.source, this.searchLeft > 0 ? spanOf(settings, key, value) : START, fault);
  }
}

function escaped(text: string): string {
  return text.slice(0, 200).replaceAll(/[^\w\s]/g, (unit) => (unit < "\u007f" ? `\\${unit}` : unit));
}

/** Where a key is written, or a text in its value, as near as can be told: the TOML parser keeps no positions. */
function spanOf({ source: { text } }: Settings, key: string, value?: string): Span {
  const keys = [...text.matchAll(new RegExp(String.raw`^[^#\n]*?(?<![\w-])${escaped(key)}(?=["']?\s*=)`, "gm"))];
  const ends = keys.map((found) => found.index + found[0].length);
  const places = value
    ? ends
        .slice(0, MOST_PLACES)
        .map((end) => [end, text.indexOf(value, end)] as const)
        .filter(([, at]) => at >= 0)
    : [];
  const [nearest] = places.toSorted((a, b) => a[1] - a[0] - (b[1] - b[0]));
  if (nearest && value) return { start: nearest[1], end: nearest[1] + value.length };
  return ends[0] === undefined ? { start: 0, end: 0 } : { start: ends[0] - Math.min(200, key.length), end: ends[0] };
}
