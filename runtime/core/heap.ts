// The engine's own heap is the one measure of what scripts still hold, as against what they once made.
import type { Limits } from "./api.js";

interface Heap {
  /** Bytes in use, garbage included. */
  used(): number;
  readonly capacity: number;
  readonly collect?: () => void;
}

/** The parts of Node.js and of Chromium that tell of the heap. They are looked up, since an import would bind us to one. */
interface Platform {
  readonly process?: {
    getBuiltinModule?(name: "node:vm"): { runInNewContext(code: string): () => void };
    getBuiltinModule?(name: "node:v8"): {
      getHeapStatistics(): Record<"used_heap_size" | "external_memory" | "heap_size_limit", number>;
      setFlagsFromString(flags: string): void;
    };
  };
  readonly performance?: { readonly memory?: Record<"usedJSHeapSize" | "jsHeapSizeLimit", number> };
}

function findHeap({ process, performance }: Platform): Heap {
  const v8 = process?.getBuiltinModule?.("node:v8");
  if (!v8) {
    const capacity = performance?.memory?.jsHeapSizeLimit ?? Infinity;
    return { capacity, used: () => performance?.memory?.usedJSHeapSize ?? 0 };
  }
  let collect: (() => void) | undefined;
  return {
    capacity: v8.getHeapStatistics().heap_size_limit,
    used() {
      const statistics = v8.getHeapStatistics();
      return statistics.used_heap_size + statistics.external_memory;
    },
    collect() {
      if (!collect) {
        v8.setFlagsFromString("--expose-gc");
        collect = process?.getBuiltinModule?.("node:vm").runInNewContext("gc");
        v8.setFlagsFromString("--no-expose-gc");
      }
      collect?.();
    },
  };
}

/** One run's share of the heap, in bytes. */
interface Share {
  readonly allowance: number;
  readonly ceiling: number;
  /** The use at which it is next worth collecting, to see what is live. */
  alarm: number;
  /** How many runs had been stopped when the share was given. */
  stops: number;
}

let heap: Heap | undefined;
let stops = 0;
/** Each run has a `Limits` object of its own. */
const shares = new WeakMap<Limits, Share>();

function shareOf({ memory }: Limits, used: number, { capacity, collect }: Heap): Share {
  // Where garbage cannot be told from the rest, only a nearly full heap proves anything.
  const allowance = collect ? (memory ?? Math.max(capacity - used, capacity / 8) / 2) : (capacity - used) * 0.8;
  return { allowance, ceiling: used + allowance, alarm: used + allowance, stops };
}

/** The bytes that this run was allowed, if it now holds more. */
export function exceededMemory(limits: Limits): number | undefined {
  heap ??= findHeap(globalThis as Platform);
  const used = heap.used();
  let share = shares.get(limits);
  // What a stopped run still holds is not held against the others, and garbage from before the run is not its credit.
  if (share?.stops !== stops || used < share.ceiling - share.allowance)
    shares.set(limits, (share = shareOf(limits, used, heap)));
  if (used <= share.alarm) return undefined;
  heap.collect?.();
  const live = heap.used();
  if (live <= share.ceiling) {
    share.alarm = Math.max(share.ceiling, live + share.allowance / 4);
    return undefined;
  }
  share.stops = ++stops;
  return share.allowance;
}
