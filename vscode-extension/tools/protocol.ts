// What the extension and its programs agree on. Paths are absolute, and lines count from 1.

/** Ends the name by which a debugger knows a compiled script. */
export const COMPILED_SUFFIX = ".ssc.js";

/** A file of `lib/runtime`: a plain script that puts every library in `$runtime`. */
export const WHOLE_RUNTIME = "whole.js";

export interface ListedCase {
  /** Unique in its file, and unchanged when other cases come and go. */
  readonly id: string;
  readonly name: string;
  readonly line: number;
}

export interface ListedFile {
  readonly file: string;
  readonly cases: readonly ListedCase[];
  /** Why its cases could not be read. */
  readonly problem?: string;
}

export interface Plan {
  readonly files: readonly { readonly file: string; readonly ids: readonly string[] }[];
  /** As `--limit` takes them. */
  readonly limits?: readonly string[];
  /** A file for the results, where a debugger has taken standard output. */
  readonly report?: string;
}

export interface CaseResult {
  readonly file: string;
  readonly id: string;
  /** `errored` means that the case itself is malformed. */
  readonly status: "passed" | "failed" | "errored";
  readonly messages: readonly string[];
  readonly milliseconds: number;
}
