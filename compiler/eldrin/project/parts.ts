import { parse, TomlError } from "smol-toml";
import type { Finding, Message } from "../../core/diagnostics.js";
import { SourceFile, type Span } from "../../core/source.js";
import { message } from "../messages.js";
import type { Table } from "./json.js";

/** A piece of TOML inside a project. */
export interface Settings {
  readonly source: SourceFile;
  /** Its integers are `bigint`s, which keeps them apart from floats. */
  readonly values: Table;
}

/** Gives each text inside a project a file of its own, whose path says whose it is. */
export class Parts {
  readonly findings: Finding[] = [];
  private readonly uses = new Map<string, number>();

  constructor(private readonly project: SourceFile) {}

  file(name: string, text: string): SourceFile {
    const count = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, count);
    const path = count > 1 ? `${name} (${count})` : name;
    return new SourceFile(`${this.project.path}/${path}`, text, `${this.project.displayPath}/${path}`);
  }

  report(source: SourceFile, { start, end }: Span, fault: Message): void {
    this.findings.push({ ...fault, source, start, end });
  }

  settings(name: string, text: string): Settings {
    const source = this.file(name, text);
    try {
      return { source, values: parse(source.text, { integersAsBigInt: true }) };
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const start = Math.min(source.text.length, (source.lineStarts[error.line - 1] ?? 0) + error.column - 1);
      const cause = error.message.split("\n", 1)[0]?.replace(/^Invalid TOML document: /, "");
      this.report(source, { start, end: start }, message("bad-toml", `this is not valid TOML: ${cause}`));
      return { source, values: {} };
    }
  }
}

function escaped(text: string): string {
  return text.slice(0, 200).replaceAll(/[^\w\s]/g, (unit) => (unit < "\u007f" ? `\\${unit}` : unit));
}

/** Where a key is written, or a text in its value, as near as can be told: the TOML parser keeps no positions. */
export function spanOf({ source: { text } }: Settings, key: string, value?: string): Span {
  const keys = [...text.matchAll(new RegExp(String.raw`^[^#\n]*?(?<![\w-])${escaped(key)}(?=["']?\s*=)`, "gm"))];
  const ends = keys.map((found) => found.index + found[0].length);
  const places = value ? ends.map((end) => [end, text.indexOf(value, end)] as const).filter(([, at]) => at >= 0) : [];
  const [nearest] = places.toSorted((a, b) => a[1] - a[0] - (b[1] - b[0]));
  if (nearest && value) return { start: nearest[1], end: nearest[1] + value.length };
  return ends[0] === undefined ? { start: 0, end: 0 } : { start: ends[0] - Math.min(200, key.length), end: ends[0] };
}
