import { setFlagsFromString } from "node:v8";

/**
 * A compile is over in seconds, so what counts is how soon its code is optimized, not how well.
 * Without inlining the optimizer keeps up, and a large build takes about a fifth less time.
 * Commands that run scripts must not call this.
 */
export function tuneForCompiling(): void {
  setFlagsFromString("--no-turbo-inlining");
}
