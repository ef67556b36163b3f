import assert from "node:assert/strict";
import { Host } from "../../../runtime/core/host.js";
import { chargeMemory, step } from "../../../runtime/core/meter.js";

const MB = 2 ** 20;
const NUMBERS = Array.from({ length: MB / 8 }, () => 0.5);
const block = (length) => NUMBERS.slice(0, length);

/** Runs ticks until one fails, and gives its error. */
function firstError(limits, ticks, action) {
  const host = new Host({ limits });
  for (let tick = 0; tick < ticks; tick++) {
    const error = host.run("main", () => action(host));
    if (error) return error;
  }
}

describe("the memory limit", () => {
  const limits = { memory: 16 * MB, milliseconds: Infinity };

  it("stops a loop that keeps what it makes, at its line", () => {
    const kept = [];
    const error = firstError(limits, 1, () => {
      for (let pass = 0; pass < 500_000; pass++) {
        step(7);
        kept.push(block(100));
      }
    });
    assert.equal(error.message, "main:7: stopped for holding more than 16 MB of memory");
    assert.ok(error.halts);
  });

  it("stops growth over many ticks that take no steps", () => {
    const kept = [];
    assert.match(firstError(limits, 50_000, () => kept.push(block(1000))).reason, /16 MB/);
  });

  it("stops a few large allocations that are charged", () => {
    const kept = [];
    const error = firstError(limits, 1, () => {
      for (let pass = 0; pass < 400; pass++) {
        chargeMemory(MB);
        kept.push(block(MB / 8));
      }
    });
    assert.match(error.reason, /16 MB/);
  });

  it("never stops a run that drops what it makes", () => {
    const recent = [];
    let count = 0;
    const churn = () => (chargeMemory(MB), (recent[count++ % 8] = block(MB / 8)));
    assert.equal(firstError(limits, 300, churn), undefined);
  });
});

describe("the trace limit", () => {
  const print = (count, text) => (host) => {
    for (let pass = 0; pass < count; pass++) host.output(text);
  };

  it("holds for each tick on its own, and counts long texts for more", () => {
    assert.equal(firstError({ traceEntries: 10 }, 3, print(10, "a")), undefined);
    assert.match(firstError({ traceEntries: 10 }, 1, print(11, "a")).reason, /after 10 trace entries/);
    assert.match(firstError({ traceEntries: 10 }, 1, print(1, "a".repeat(2560))).reason, /after 10 trace entries/);
  });

  it("can be raised without raising the steps", () => {
    assert.match(firstError({}, 1, print(300_000, "a")).reason, /after 100000 trace entries/);
    assert.equal(firstError({ traceEntries: 300_000 }, 1, print(300_000, "a")), undefined);
  });
});
