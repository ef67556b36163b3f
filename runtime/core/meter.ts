import type { Limits } from "./api.js";
import { fail, ScriptError } from "./errors.js";
import { exceededMemory } from "./heap.js";

const DEFAULT_TRACE_ENTRIES = 100_000;

export const DEFAULT_LIMITS: Limits = {
  steps: 50_000_000,
  milliseconds: 3000,
  callDepth: 1000,
  stringLength: 10_000_000,
  collectionSize: 2_000_000,
  traceEntries: DEFAULT_TRACE_ENTRIES,
};

/** Steps between looks at the clock. */
const SLICE = 2048;
/** What one entry in the trace costs, in steps. */
const TRACE_COST = 400;
/** Bytes charged between looks at the heap. */
const MEMORY_SLICE = 1 << 20;
/** Budgets between looks at the heap, for ticks too short to use up a slice. */
const BUDGETS_PER_LOOK = 32;

/**
 * The budget of the script code that is running now. Scripts run to completion one at a time,
 * so one meter serves them all, and its fields are as quick to reach as a global's.
 */
const meter = { fuel: 0, depthLeft: 0, reserve: Infinity, bytesLeft: MEMORY_SLICE, budgetsLeft: BUDGETS_PER_LOOK };
/** Outside a script, as when JavaScript uses a library directly, nothing is counted. */
let limits: Limits = { ...DEFAULT_LIMITS, milliseconds: Infinity, traceEntries: Infinity, memory: Infinity };
let deadline: number | undefined;
let traced = 0;
let lastLook = 0;

/** Runs script code on a fresh budget. */
export function withBudget<Result>(budget: Limits, action: () => Result): Result {
  // Separate variables, since this runs for every event and an object would be made each time.
  const { fuel, depthLeft, reserve } = meter;
  const outerLimits = limits;
  const outerDeadline = deadline;
  const outerTraced = traced;
  const looks = --meter.budgetsLeft === 0;
  if (looks) meter.budgetsLeft = BUDGETS_PER_LOOK;
  limits = budget;
  traced = 0;
  // With no fuel the first step looks at the heap, and it knows its line.
  meter.fuel = looks ? 0 : Math.min(SLICE, budget.steps) | 0;
  meter.depthLeft = Math.min(budget.callDepth, 0x3fffffff) | 0;
  meter.reserve = budget.steps - meter.fuel;
  deadline = undefined;
  try {
    const result = action();
    if (looks && deadline === undefined) checkMemory(0, Date.now());
    return result;
  } finally {
    meter.fuel = fuel;
    meter.depthLeft = depthLeft;
    limits = outerLimits;
    meter.reserve = reserve;
    deadline = outerDeadline;
    traced = outerTraced;
  }
}

function halt(reason: string, line: number): never {
  const error = new ScriptError(reason);
  error.halts = true;
  error.line = line;
  throw error;
}

function haltTick(spent: string, line: number): never {
  return halt(`stopped after ${spent} in one tick; is this an endless loop?`, line);
}

/** Looks at most once a millisecond, in which little can be allocated. */
function checkMemory(line: number, now: number): void {
  if (now === lastLook || limits.memory === Infinity) return;
  const allowance = exceededMemory(limits);
  if (allowance !== undefined)
    halt(`stopped for holding more than ${Math.ceil(allowance / 2 ** 20)} MB of memory`, line);
  lastLook = now;
}

function refuel(line: number): void {
  meter.reserve += meter.fuel;
  meter.fuel = 0;
  const now = Date.now();
  deadline ??= now + limits.milliseconds;
  if (meter.reserve < 0) haltTick(`${limits.steps} steps`, line);
  if (now > deadline) haltTick(`${limits.milliseconds} ms`, line);
  checkMemory(line, now);
  meter.fuel = Math.min(SLICE, meter.reserve) | 0;
  meter.reserve -= meter.fuel;
}

/** Counts one pass of the loop on this line. */
export function step(line: number): void {
  if (--meter.fuel < 0) refuel(line);
}

export function charge(steps: number): void {
  if ((meter.fuel -= steps) < 0) refuel(0);
}

/** Charges for work that grows with the length of a text or collection. */
export function chargeLength(length: number): void {
  if (length > 64) charge(length >> 4);
}

/**
 * Tells of about this many bytes being allocated, so that the heap is looked at in time. It costs no steps.
 * Steps lead to a look too, so only what can allocate much in one step needs it.
 */
export function chargeMemory(bytes: number): void {
  if ((meter.bytesLeft -= bytes) >= 0) return;
  meter.bytesLeft = MEMORY_SLICE;
  refuel(0);
}

/** For work on this many characters, cells or elements that costs no steps: the clock and the heap are still watched. */
export function pace(size: number): void {
  chargeMemory(size * 8);
}

/** Charges for one entry in the trace. A raised `traceEntries` makes it cheaper in steps, so that it alone decides. */
export function chargeTrace(characters: number): void {
  const most = limits.traceEntries ?? DEFAULT_TRACE_ENTRIES;
  if ((traced += 1 + (characters >> 8)) > most) haltTick(`${most} trace entries`, 0);
  charge(Math.ceil((TRACE_COST + (characters >> 2)) * Math.min(1, DEFAULT_TRACE_ENTRIES / most)));
}

function tooDeep(): never {
  return fail(`calls nest more than ${limits.callDepth} deep; is this an endless recursion?`);
}

function overflow(): never {
  meter.depthLeft++;
  return tooDeep();
}

export function enter(): void {
  if (--meter.fuel < 0) refuel(0);
  if (--meter.depthLeft < 0) overflow();
}

/** Fails if a call would be one too deep. */
export function checkDepth(): void {
  if (meter.depthLeft <= 0) tooDeep();
}

export function leave(): void {
  meter.depthLeft++;
}

/** Counts an action of the runtime that can lead back to itself as one call. */
export function nested<Result>(action: () => Result): Result {
  enter();
  try {
    return action();
  } finally {
    leave();
  }
}

export function checkStringLength(length: number): void {
  if (length > limits.stringLength) fail(`a string has grown past ${limits.stringLength} characters`);
}

export function bounded(text: string): string {
  checkStringLength(text.length);
  return text;
}

export function checkCollectionSize(size: number): void {
  if (size > limits.collectionSize) fail(`a collection has grown past ${limits.collectionSize} elements`);
}
