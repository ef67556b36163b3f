import { parse, TomlError } from "smol-toml";
import { closest } from "../../compiler/core/suggest.js";
import { isRecord } from "../../runtime/core/state.js";
import { suggestion, UsageError } from "../errors.js";
import { readText, shownPath } from "./files.js";

export type Table = Readonly<Record<string, unknown>>;

interface Document {
  readonly path: string;
  readonly text: string;
}

/** A TOML table whose keys are read by type. Each complaint names the file, the line and the key. */
export class Fields {
  private readonly asked = new Set<string>();

  /** `offset` is where the table starts in the text, as near as can be told: the parser keeps no positions. */
  constructor(
    private readonly document: Document,
    readonly values: Table,
    private readonly offset = 0,
  ) {}

  get path(): string {
    return this.document.path;
  }

  /** The line of a key, or of the table. */
  lineOf(key?: string): number {
    return this.document.text.slice(0, key === undefined ? this.offset : this.offsetOf(key)).split("\n").length;
  }

  complain(key: string | undefined, problem: string): never {
    throw new UsageError(`${shownPath(this.path)}:${this.lineOf(key)}: ${problem}`);
  }

  /** Other values that stand at the same place. */
  withValues(values: Table): Fields {
    return new Fields(this.document, values, this.offset);
  }

  raw(key: string): unknown {
    this.asked.add(key);
    return Object.hasOwn(this.values, key) ? this.values[key] : undefined;
  }

  string(key: string): string | undefined {
    return this.typed(key, "a string", (value) => typeof value === "string");
  }

  boolean(key: string): boolean | undefined {
    return this.typed(key, "true or false", (value) => typeof value === "boolean");
  }

  integer(key: string, least = 0): number | undefined {
    const what = least === -Infinity ? "a whole number" : `a whole number, ${least} or more`;
    return this.typed(key, what, (value): value is number => Number.isSafeInteger(value) && Number(value) >= least);
  }

  /** A list of strings, for which one string may stand. */
  strings(key: string): string[] | undefined {
    const isText = (value: unknown): value is string => typeof value === "string";
    const value = this.typed(
      key,
      "a string or a list of strings",
      (given): given is string | string[] => isText(given) || (Array.isArray(given) && given.every(isText)),
    );
    return isText(value) ? [value] : value;
  }

  table(key: string): Fields | undefined {
    const values = this.typed(key, "a table", isRecord);
    return values && new Fields(this.document, values, this.offsetOf(key));
  }

  tables(key: string): Fields[] | undefined {
    const list = this.typed(
      key,
      "a list of tables",
      (value): value is Table[] => Array.isArray(value) && value.every(isRecord),
    );
    const header = new RegExp(String.raw`^[ \t]*\[\[\s*(?:\w+\.)*${key}\s*\]\]`, "gm");
    header.lastIndex = this.offset;
    let offset = this.offsetOf(key);
    return list?.map(
      (values) => new Fields(this.document, values, (offset = header.exec(this.document.text)?.index ?? offset)),
    );
  }

  /** Refuses any key that was not asked for. */
  finish(what: string): void {
    const stray = Object.keys(this.values).find((key) => !this.asked.has(key));
    if (stray === undefined) return;
    const hint = suggestion(closest(stray, this.asked, 2)) || `; the keys are ${[...this.asked].join(", ")}`;
    this.complain(stray, `\`${stray}\` is not a key of ${what}${hint}`);
  }

  private typed<Value>(key: string, what: string, fits: (value: unknown) => value is Value): Value | undefined {
    const value = this.raw(key);
    return value === undefined || fits(value) ? value : this.complain(key, `\`${key}\` must be ${what}`);
  }

  private offsetOf(key: string): number {
    const pattern = new RegExp(String.raw`(?<![\w-])${key.replaceAll(/\W/g, "\\$&")}["']?\s*[=\].]`, "g");
    pattern.lastIndex = this.offset;
    return pattern.exec(this.document.text)?.index ?? this.offset;
  }
}

export function parseToml(path: string, source: string): Fields {
  const text = source.replaceAll(/\r\n?/g, "\n");
  try {
    return new Fields({ path, text }, parse(text));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split("\n", 1)[0]?.replace(/^Invalid TOML document: /, "");
    throw new UsageError(`${shownPath(path)}:${error.line}:${error.column}: this is not valid TOML: ${cause}`);
  }
}

export function readToml(path: string): Fields {
  return parseToml(path, readText(path));
}
