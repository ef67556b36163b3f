import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readCases } from "../../cli/testing/cases.js";
import { execute } from "../../cli/testing/execute.js";
import { ROOT } from "../support/cli.js";

// Every case file of the tests and the examples runs through the code behind `ssc test`.
for (const folder of ["test/conformance", "examples"]) {
  for (const name of readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".test.toml")) continue;
    describe(`${folder}/${name}`, () => {
      for (const test of readCases(join(ROOT, folder, name), {})) {
        it(test.name, async () => assert.deepEqual((await execute(test)).failures, []));
      }
    });
  }
}
