// A game outlives its requests, so the budget of a request does not bound what it holds.
import { fail } from "../core/errors.js";
import { bounded, charge, chargeLength, chargeMemory, checkCollectionSize } from "../core/meter.js";
import { Double, JavaObject, type Value } from "./values.js";

/** Rough sizes in bytes. */
const SLOT = 48;
const OBJECT = 96;
/** In steps, so that the budget also bounds what one request can allocate. */
const SLOT_COST = 4;
const OBJECT_COST = 16;
const LEAST_GROWTH = 8192;

/** The bytes that scripts have asked for so far. Nothing is ever taken off. */
const heap = { allocated: 0, untilCheck: 0 };

/** Characters between looks at the real heap. */
const CHECK_INTERVAL = 1 << 24;
/** The steps that make such strings lead to a look soon enough. */
const SHORT_TEXT = 256;
let checkHeap: (() => void) | undefined;

/**
 * Runs script code that may grow the real heap by `limit` bytes. Steps cannot tell:
 * a joined string costs nothing until it is first read, and then costs its whole length.
 */
export function withHeapLimit<Result>(limit: number, used: () => number, action: () => Result): Result {
  let least = Infinity;
  checkHeap = () => {
    const now = used();
    least = Math.min(least, now);
    if (now - least > limit) fail(`this request has taken more than ${limit} bytes of memory`);
  };
  try {
    return action();
  } finally {
    checkHeap = undefined;
  }
}

/** Accounts for a string that may have to be laid out in memory. */
export function noteText({ length }: string): void {
  if (length <= SHORT_TEXT) return;
  chargeMemory(length * 2);
  if ((heap.untilCheck -= length) > 0) return;
  heap.untilCheck = CHECK_INTERVAL;
  checkHeap?.();
}

function sizeOf(value: Value): number {
  return typeof value === "string" ? SLOT + value.length * 2 : SLOT;
}

/** Accounts for a value that a collection takes in. `size` is the collection's new size. */
export function noteHeld(value: Value, size: number): void {
  checkCollectionSize(size);
  charge(SLOT_COST);
  if (typeof value === "string") chargeLength(value.length);
  heap.allocated += sizeOf(value);
}

export function noteObject(): void {
  charge(OBJECT_COST);
  heap.allocated += OBJECT;
}

/** Accounts for a new string. */
export function joined(text: string): string {
  heap.allocated += text.length;
  noteText(text);
  return bounded(text);
}

function weigh(roots: readonly Value[], ceiling: number): number {
  const objects = new Set<JavaObject>();
  let total = 0;
  const add = (values: readonly Value[]): void => {
    for (const value of values) {
      total += sizeOf(value);
      if (value instanceof JavaObject) objects.add(value);
    }
  };
  add(roots);
  for (const object of objects) {
    if (total > ceiling) break;
    total += OBJECT;
    add(object.parts());
  }
  return total;
}

/** Tracks what one game holds. It counts again only after enough allocation to pay for the count. */
export class Scale {
  private weight = 0;
  private growth = 0;

  constructor(private readonly roots: () => readonly Value[]) {}

  watch<Result>(action: () => Result): Result {
    const before = heap.allocated;
    try {
      return action();
    } finally {
      this.growth += heap.allocated - before;
    }
  }

  /** Accounts for values that pass to or from the controller, which may have filled them or may yet. */
  share(values: readonly Value[]): void {
    for (const value of values)
      this.growth += value instanceof JavaObject && !(value instanceof Double) ? Infinity : sizeOf(value);
  }

  read(ceiling: number): number {
    if (this.growth > LEAST_GROWTH + this.weight / 8) {
      this.weight = weigh(this.roots(), ceiling);
      this.growth = 0;
    }
    return this.weight;
  }
}
