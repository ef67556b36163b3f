import type { Limits } from "./api.js";
import { fail, ScriptError } from "./errors.js";

export const DEFAULT_LIMITS: Limits = {
  steps: 50_000_000,
  milliseconds: 3000,
  callDepth: 1000,
  stringLength: 10_000_000,
  collectionSize: 2_000_000,
};

/** Steps between looks at the clock. */
const SLICE = 2048;
/** What one entry in the trace costs, in steps. */
export const TRACE_COST = 500;

/**
 * The budget of the script code that is running now. Scripts run to completion one at a time,
 * so one meter serves them all, and its fields are as quick to reach as a global's.
 */
const meter = { fuel: 0, depthLeft: 0, reserve: Infinity };
/** Outside a script, as when JavaScript uses a library directly, nothing is counted. */
let limits: Limits = { ...DEFAULT_LIMITS, milliseconds: Infinity };
let deadline: number | undefined;

/** Runs script code on a fresh budget. */
export function withBudget<Result>(budget: Limits, action: () => Result): Result {
  // Separate variables, since this runs for every event and an object would be made each time.
  const { fuel, depthLeft, reserve } = meter;
  const outerLimits = limits;
  const outerDeadline = deadline;
  limits = budget;
  meter.fuel = Math.min(SLICE, budget.steps) | 0;
  meter.depthLeft = Math.min(budget.callDepth, 0x3fffffff) | 0;
  meter.reserve = budget.steps - meter.fuel;
  deadline = undefined;
  try {
    return action();
  } finally {
    meter.fuel = fuel;
    meter.depthLeft = depthLeft;
    limits = outerLimits;
    meter.reserve = reserve;
    deadline = outerDeadline;
  }
}

function refuel(line: number): void {
  meter.reserve += meter.fuel;
  meter.fuel = Math.max(0, Math.min(SLICE, meter.reserve)) | 0;
  const now = Date.now();
  deadline ??= now + limits.milliseconds;
  if (meter.reserve >= 0 && now <= deadline) {
    meter.reserve -= meter.fuel;
    return;
  }
  const spent = meter.reserve < 0 ? `${limits.steps} steps` : `${limits.milliseconds} ms`;
  const error = new ScriptError(`stopped after ${spent} in one tick; is this an endless loop?`);
  error.halts = true;
  error.line = line;
  throw error;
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

function overflow(): never {
  meter.depthLeft++;
  return fail(`calls nest more than ${limits.callDepth} deep; is this an endless recursion?`);
}

export function enter(): void {
  if (--meter.fuel < 0) refuel(0);
  if (--meter.depthLeft < 0) overflow();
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
