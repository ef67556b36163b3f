// What the two threads of a large build agree on.
import type { Finding } from "../../compiler/core/diagnostics.js";
import type { CommonFlags } from "../project/settings.js";
import type { BuildOptions } from "./output.js";

/** What the user asked for, from which another thread can open the same projects. */
export interface Request {
  readonly paths: readonly string[];
  readonly flags: CommonFlags;
}

export interface Share extends Request {
  readonly options: BuildOptions;
  /** The entries' texts by file, in order, so that both threads see the same scripts. */
  readonly texts: ReadonlyMap<string, string>;
  /** One shared cell for each entry. The main thread takes them from the front, and the second from the back. */
  readonly taken: Int32Array;
}

/** A script whose module the second thread has written, and its warnings. */
export type Written = readonly [file: string, warnings: readonly Omit<Finding, "source">[]];

/** Whether the caller is the first to ask for this entry. */
export function take(taken: Int32Array, index: number): boolean {
  return Atomics.exchange(taken, index, 1) === 0;
}
