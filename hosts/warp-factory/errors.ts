import { ScriptError } from "../../runtime/core/errors.js";

export interface Place {
  readonly file: string;
  readonly line: number;
}

export type ProblemCode =
  "lua-syntax" | "lua-error" | "wrong-argument" | "unknown-member" | "missing-file" | "bad-file" | "limit";

/** What `ssc check` reports. */
export interface Problem extends Place {
  readonly severity: "error" | "warning";
  readonly code: ProblemCode;
  readonly message: string;
}

/** A level's mistake. Thrown by the API, it reaches Lua as an ordinary error. */
export class LevelError extends ScriptError {
  constructor(
    readonly code: ProblemCode,
    reason: string,
  ) {
    super(reason);
  }
}

export function wrongArgument(reason: string): never {
  throw new LevelError("wrong-argument", reason);
}
