import assert from "node:assert/strict";
import { layerFaults } from "../../scripts/check-layers.js";

describe("the check of import directions", () => {
  it("finds each wrong way, and passes the right ones", () => {
    const faults = (file, text) => layerFaults(file, text).map((fault) => fault.split(": ")[1]);
    assert.deepEqual(faults("runtime/ui/a.ts", 'import type {\n  A,\n} from "../../compiler/a.js";\nimport "diff";'), [
      "runtime must not import compiler",
      "the runtime must not need a package",
    ]);
    assert.deepEqual(faults("compiler/core/a.ts", 'export * from "../stonescript/a.js";\nawait import("node:fs");'), [
      "a core must not know a language",
      "compiler must not use Node",
    ]);
    assert.deepEqual(faults("cli/a.ts", 'import { a } from "../hosts/a.js";\nimport fs from "node:fs";'), []);
  });
});
