import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import fc from "fast-check";
import { pathWithin, toPosix } from "../../cli/io/files.js";
import { folderWith, ssc } from "../support/cli.js";
import { seeded } from "../support/property.js";

describe("files", () => {
  it("lie within a folder just where Node's `relative` says so", () => {
    const path = fc
      .array(fc.constantFrom("a", "a", "ab", "..", ".", ""), { maxLength: 4 })
      .map((steps) => `/${steps.join("/")}`);
    fc.assert(
      fc.property(path, path, (folder, file) => {
        const steps = toPosix(relative(folder, file));
        assert.equal(pathWithin(folder, file), steps.startsWith("..") ? undefined : steps);
      }),
      seeded(2000),
    );
  });

  it("that stand where a new module's map and types go are replaced, and not written through", () => {
    const folder = folderWith({ "a.txt": ">hi", "dist/a.d.mts": "stale", "notes.md": "mine" });
    symlinkSync(join(folder, "notes.md"), join(folder, "dist/a.mjs.map"));
    assert.equal(ssc(folder, "build", "a.txt").status, 0);
    const textOf = (name) => readFileSync(join(folder, name), "utf8");
    assert.equal(textOf("notes.md"), "mine");
    assert.deepEqual(JSON.parse(textOf("dist/a.mjs.map")).sources, ["../a.txt"]);
    assert.match(textOf("dist/a.d.mts"), /function start/);
    assert.deepEqual(readdirSync(join(folder, "dist")).toSorted(), ["a.d.mts", "a.mjs", "a.mjs.map", "ssc-runtime"]);
  });
});
