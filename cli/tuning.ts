import { setFlagsFromString } from "node:v8";

/**
 * A compile is over in seconds, so what counts is how soon its code is optimized, not how well.
 * Without inlining the optimizer keeps up, and a large build takes about a fifth less time.
 * Commands that run scripts must not call this.
 */
export function tuneForCompiling(): void {
  setFlagsFromString("--no-turbo-inlining");
}

/**
 * Two compiling threads leave the optimizer no core of its own, so it gets only the hottest code.
 * Flags hold for the whole process. Set before a thread has started, they would void Node's code cache for it.
 */
export function tuneForTwoThreads(): void {
  tuneForCompiling();
  setFlagsFromString("--interrupt-budget=8000000");
}
