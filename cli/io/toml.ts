import { parse, TomlError } from "smol-toml";
import { quote } from "../../compiler/core/diagnostics.js";
import { SourceFile } from "../../compiler/core/source.js";
import { closest } from "../../compiler/core/suggest.js";
import { isRecord } from "../../runtime/core/state.js";
import { suggestion, UsageError } from "../errors.js";
import { DEFAULT_MAX_FILE_SIZE, readText, shownPath } from "./files.js";
import { excessIn } from "./toml-bounds.js";

export type Table = Readonly<Record<string, unknown>>;

/** A key or a table for every 24 bytes of the largest file keeps the parser within 300 MB. */
const BYTES_PER_PART = 24;
const KEY_END = /["']?\s*[=\].]/y;

/** A TOML table whose keys are read by type. Each complaint names the file, the line and the key. */
export class Fields {
  private readonly asked = new Set<string>();

  /**
   * @param start Where the table starts in the text, as near as can be told. The parser keeps no positions,
   * and a search for each table would take quadratic time, so it is made only for one that is asked its line.
   */
  constructor(
    readonly document: SourceFile,
    readonly values: Table,
    private readonly start: () => number = () => 0,
  ) {}

  get path(): string {
    return this.document.path;
  }

  /** The line of a key, or of the table. */
  lineOf(key?: string): number {
    return this.document.lineAt(key === undefined ? this.start() : this.offsetOf(key));
  }

  complain(key: string | undefined, problem: string): never {
    throw new UsageError(`${shownPath(this.path)}:${this.lineOf(key)}: ${problem}`);
  }

  /** Other values that stand at the same place. */
  withValues(values: Table): Fields {
    return new Fields(this.document, values, this.start);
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
    return values && new Fields(this.document, values, () => this.offsetOf(key));
  }

  tables(key: string): Fields[] | undefined {
    const list = this.typed(
      key,
      "a list of tables",
      (value): value is Table[] => Array.isArray(value) && value.every(isRecord),
    );
    let starts: number[] | undefined;
    const startOf = (index: number): number => (starts ??= this.startsOf(key, list?.length ?? 0))[index] ?? 0;
    return list?.map((values, index) => new Fields(this.document, values, () => startOf(index)));
  }

  /** Refuses any key that was not asked for. */
  finish(what: string): void {
    const stray = Object.keys(this.values).find((key) => !this.asked.has(key));
    if (stray === undefined) return;
    const hint = suggestion(closest(stray, this.asked, 2)) || `; the keys are ${[...this.asked].join(", ")}`;
    this.complain(stray, `${quote(stray)} is not a key of ${what}${hint}`);
  }

  private typed<Value>(key: string, what: string, fits: (value: unknown) => value is Value): Value | undefined {
    const value = this.raw(key);
    return value === undefined || fits(value) ? value : this.complain(key, `\`${key}\` must be ${what}`);
  }

  private offsetOf(key: string): number {
    const [{ text }, start] = [this.document, this.start()];
    for (let at = key === "" ? -1 : text.indexOf(key, start); at >= 0; at = text.indexOf(key, at + key.length)) {
      KEY_END.lastIndex = at + key.length;
      if (!/[\w-]/.test(text.charAt(at - 1)) && KEY_END.test(text)) return at;
    }
    return start;
  }

  /** Tables that are written inline, as `key = [...]`, all have the place of their key. */
  private startsOf(key: string, length: number): number[] {
    const { text } = this.document;
    const header = new RegExp(String.raw`^[ \t]*\[\[\s*(?:\w+\.)*${key}\s*\]\]`, "gm");
    let offset = this.offsetOf(key);
    const isInline = new RegExp(String.raw`^${key}["']?\s*=\s*\[\s*[{#]`).test(text.slice(offset));
    header.lastIndex = this.start();
    let hasHeaders = !isInline;
    return Array.from({ length }, () => {
      const found = hasHeaders ? header.exec(text) : null;
      hasHeaders = found !== null;
      return (offset = found?.index ?? offset);
    });
  }
}

/** Text that was copied from a web page or a word processor looks right, and is not. */
function lookAlikeIn(text: string): string {
  if (/[‘’“”]/.test(text)) return "; use straight quotes";
  const [blank] = /(?![ \t])[\s\u200b]/.exec(text) ?? [];
  const code = blank?.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return code === undefined ? "" : `; the blank here is U+${code}, not a space`;
}

/** `unsaved` is an editor's text, which stands in for the file's. */
export function readToml(path: string, maxSize = DEFAULT_MAX_FILE_SIZE, unsaved?: string): Fields {
  const document = new SourceFile(path, unsaved ?? readText(path, maxSize));
  const excess = excessIn(document.text, Math.max(maxSize, DEFAULT_MAX_FILE_SIZE) / BYTES_PER_PART);
  if (excess) throw new UsageError(`${shownPath(path)}:${document.lineAt(excess.offset)}: ${excess.problem}`);
  try {
    return new Fields(document, parse(document.text));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split("\n", 1)[0]?.replace(/^Invalid TOML document: /, "");
    const hint = lookAlikeIn(document.lineText(error.line).slice(Math.max(0, error.column - 2), error.column + 1));
    throw new UsageError(`${shownPath(path)}:${error.line}:${error.column}: this is not valid TOML: ${cause}${hint}`);
  }
}
