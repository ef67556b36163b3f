// What the two threads of a large build agree on.
import type { Finding } from "../../compiler/core/diagnostics.js";
import type { SourceFile } from "../../compiler/core/source.js";
import type { CommonFlags } from "../project/settings.js";
import type { BuildOptions } from "./output.js";

/** What the user asked for, from which another thread can open the same project. */
export interface Request {
  readonly paths: readonly string[];
  readonly flags: CommonFlags;
}

export interface Share extends Request {
  readonly options: BuildOptions;
  readonly scripts: readonly { readonly file: string; readonly base: string; readonly language: string }[];
  /** One shared cell for each script. The main thread takes them from the front, and the second from the back. */
  readonly taken: Int32Array;
}

/** What came of compiling one script. */
export interface Outcome<Source = SourceFile> {
  readonly findings: readonly (Omit<Finding, "source"> & { readonly source: Source })[];
  /** The files that it imports. */
  readonly imports: readonly string[];
}

/** The second thread's one message: the scripts that it has seen to, by file. A copy loses its methods on the way. */
export type Outcomes = ReadonlyMap<string, Outcome<Pick<SourceFile, "path" | "text" | "displayPath">>>;

/** Whether the caller is the first to ask for this script. */
export function take(taken: Int32Array, index: number): boolean {
  return Atomics.exchange(taken, index, 1) === 0;
}
