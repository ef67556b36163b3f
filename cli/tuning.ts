// Settings of the engine for builds, which are over in seconds. They hold for the whole process, so commands that run
// scripts must not use them. They also void the code caches, so they are made once all code has been loaded.
import { availableParallelism } from "node:os";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

/** Both halves of it, in bytes. */
const YOUNG_GENERATION = 8 * 2 ** 20;
/** In a smaller build, optimizing takes about as long as it saves. */
const WORTH_OPTIMIZING = 5_000_000;
let isHeld = false;

/** For a build of `size` bytes on so many threads. */
export function tuneForCompiling(size: number, threads: 1 | 2): void {
  // What counts is how soon code is optimized, not how well. Without inlining, the optimizer keeps up.
  setFlagsFromString("--no-turbo-inlining");
  if (threads === 1 && availableParallelism() > 1) return;
  // From here on, the collector's helpers and the optimizer would take their time from the compiler's.
  setFlagsFromString("--no-parallel-scavenge");
  if (size < WORTH_OPTIMIZING) setFlagsFromString("--no-opt");
  // Nearly all that runs will run often, and is slower until it has its inline caches.
  setFlagsFromString("--no-lazy-feedback-allocation");
  // A short build can do without a full collection, so marking waits until the heap is at its limit.
  setFlagsFromString("--incremental-marking-hard-trigger=100");
}

/** Stops the young generation from growing once most scripts' trees fit in it. Fresh memory costs more than it saves. */
export function holdYoungGeneration(): void {
  if (isHeld) return;
  isHeld = getHeapSpaceStatistics().some(
    (space) => space.space_name === "new_space" && space.space_size >= YOUNG_GENERATION,
  );
  if (isHeld) setFlagsFromString("--semi-space-growth-factor=1");
}
