/** A script's mistake. It learns its place from the first compiled function that it passes through. */
export class ScriptError extends Error {
  override readonly name = "ScriptError";
  file = "";
  line = 0;
  /** The budget is spent, so nothing more may run in this tick. */
  halts = false;
  /** Not the script's mistake after all, but ours. */
  internal = false;

  /** `reason` is the message without the place. */
  constructor(readonly reason: string) {
    // A JavaScript stack would say nothing to the script's author, and is slow to collect.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(reason);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Wrong state, events or options from the program that runs a script. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** What a host's own callback threw. It passes through the script untouched. */
export class HostFailure extends Error {}

export function fail(reason: string): never {
  throw new ScriptError(reason);
}

function toScriptError(thrown: unknown): ScriptError {
  if (thrown instanceof ScriptError) return thrown;
  if (thrown instanceof HostFailure || thrown instanceof InputError) throw thrown;
  if (thrown instanceof RangeError && /stack/i.test(thrown.message))
    return new ScriptError("calls or values nest too deep");
  if (thrown instanceof RangeError && /length|too big/i.test(thrown.message))
    return new ScriptError("a value has grown too large");
  const error = new ScriptError(thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : String(thrown));
  error.internal = true;
  error.cause = thrown;
  return error;
}

export function locate(thrown: unknown, file: string, line: number): ScriptError {
  const error = toScriptError(thrown);
  if (error.file === "") {
    error.file = file;
    error.line ||= line;
    error.message = `${file}:${error.line}: ${error.reason}`;
  }
  return error;
}
