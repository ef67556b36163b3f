import { writeFileSync } from "node:fs";

// Leaves the counts where `.ci/run` asks for them.
const counts = { passed: 0, failed: 0 };

export const mochaHooks = {
  afterEach() {
    counts[this.currentTest.state === "passed" ? "passed" : "failed"]++;
  },
  afterAll() {
    if (process.env.SSC_TALLY_FILE) writeFileSync(process.env.SSC_TALLY_FILE, `${counts.passed} ${counts.failed}\n`);
  },
};
