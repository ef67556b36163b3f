import { lstatSync, realpathSync } from "node:fs";
import type { Storage, StoredValue } from "../../runtime/core/api.js";
import { isRecord } from "../../runtime/core/state.js";
import { UsageError } from "../errors.js";
import { attempt, readText, shownPath, writeAtomically } from "../io/files.js";
import { printProblem } from "../io/output.js";

const FORMAT = "ssc-storage";
const VERSION = 1;
/** Scripts write this file, so it may be larger than they may. */
const LEAST_SIZE_LIMIT = 64 * 2 ** 20;

type Values = Map<string, StoredValue>;

/** JSON has no NaN or infinities, so such a float is written as text. */
function encode(value: StoredValue): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? { float: String(value) } : value;
}

function decode(value: unknown): StoredValue | undefined {
  if (value === null || typeof value === "string" || typeof value === "number" || typeof value === "boolean")
    return value;
  if (!isRecord(value)) return undefined;
  if (typeof value.float === "number") return { float: value.float };
  return typeof value.float === "string" && /^(NaN|-?Infinity)$/.test(value.float) ? Number(value.float) : undefined;
}

function read(path: string, maxSize: number): Map<string, Values> {
  const refuse = (cause: string): never => {
    throw new UsageError(
      `cannot use the storage file ${shownPath(path)}: ${cause}. It was left as it is; mend it, or move it away to start afresh`,
    );
  };
  if (!attempt("read", path, () => lstatSync(path, { throwIfNoEntry: false }))) return new Map();
  const text = readText(path, maxSize);
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    refuse("it is damaged (not valid JSON)");
  }
  if (!isRecord(document) || document.format !== FORMAT) return refuse("it is not a storage file of ssc");
  if (document.version !== VERSION)
    return refuse(`it has format version ${JSON.stringify(document.version)}, and this ssc reads ${VERSION}`);
  const tableOf = (table: unknown): [string, unknown][] =>
    isRecord(table) ? Object.entries(table) : refuse("it is damaged (a table is missing)");
  const valuesOf = (table: unknown): Values =>
    new Map(
      tableOf(table).map(([key, written]) => {
        const value = decode(written);
        return [key, value === undefined ? refuse(`it is damaged (the value of ${JSON.stringify(key)})`) : value];
      }),
    );
  return new Map(tableOf(document.scripts).map(([script, table]) => [script, valuesOf(table)]));
}

/** What scripts store, kept in a JSON file. A file that cannot be understood is never written over. */
export class StorageFile implements Storage {
  private readonly scripts: Map<string, Values>;
  private readonly used = new Set<string>();
  private isChanged = false;

  constructor(
    private readonly path: string,
    maxFileSize = 0,
  ) {
    this.scripts = read(path, Math.max(maxFileSize, LEAST_SIZE_LIMIT));
  }

  valuesOf(file: string): Values {
    const values = this.scripts.get(file) ?? new Map<string, StoredValue>();
    this.scripts.set(file, values);
    this.used.add(file);
    return values;
  }

  changed(): void {
    this.isChanged = true;
  }

  save(): void {
    if (!this.isChanged) return;
    // Read again, so that what another run has saved for other scripts is kept.
    const merged = read(this.path, Infinity);
    for (const file of this.used) merged.set(file, this.valuesOf(file));
    const scripts = [...merged]
      .filter(([, values]) => values.size > 0)
      .map(
        ([file, values]) =>
          [file, Object.fromEntries(Array.from(values, ([key, value]) => [key, encode(value)]))] as const,
      );
    const target = lstatSync(this.path, { throwIfNoEntry: false }) ? realpathSync(this.path) : this.path;
    writeAtomically(
      target,
      `${JSON.stringify({ format: FORMAT, version: VERSION, scripts: Object.fromEntries(scripts) }, undefined, 2)}\n`,
      { durable: true },
    );
    this.isChanged = false;
  }

  /** For where the process is ending, and nothing is left to catch an error. */
  readonly saveOrReport = (): void => {
    try {
      this.save();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      printProblem(error.message);
    }
  };
}
