// Settings of the engine for builds, which are over in seconds. They hold for the whole process, so commands that run
// scripts must not use them. They also void the code caches, so they are made once all code has been loaded.
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

/** Both halves of it, in bytes. */
const YOUNG_GENERATION = 8 * 2 ** 20;
/** In a smaller build, optimizing takes about as long as it saves. */
const WORTH_OPTIMIZING = 5_000_000;
let isHeld = false;

/** What counts is how soon code is optimized, not how well. Without inlining, the optimizer keeps up. */
export function tuneForCompiling(): void {
  setFlagsFromString("--no-turbo-inlining");
}

/** Two compiling threads leave no core to the collector's helpers, nor to the optimizer. `size` is in bytes. */
export function tuneForTwoThreads(size: number): void {
  tuneForCompiling();
  setFlagsFromString("--no-parallel-scavenge");
  // Nearly all that runs will run often, and is slower until it has its inline caches.
  setFlagsFromString("--no-lazy-feedback-allocation");
  // Little of what grows old is garbage, so marking need not start before the heap is at its limit.
  setFlagsFromString("--incremental-marking-hard-trigger=100");
  if (size < WORTH_OPTIMIZING) setFlagsFromString("--no-opt");
}

/** Stops the young generation from growing once most scripts' trees fit in it. Fresh memory costs more than it saves. */
export function holdYoungGeneration(): void {
  if (isHeld) return;
  isHeld = getHeapSpaceStatistics().some(
    (space) => space.space_name === "new_space" && space.space_size >= YOUNG_GENERATION,
  );
  if (isHeld) setFlagsFromString("--semi-space-growth-factor=1");
}
