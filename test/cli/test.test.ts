import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ssc, startSsc } from "../support/cli.js";

const CASES = `[[case]]
name = "good"
script = "../main.txt"
screen = """
hi
"""
equipped = { left = "wand" }

[[case]]
name = "bad <&>"
source = ">a\\n>b \\n>c\\nequip x\\n>@1/0@"
expect = ["a", "b", "c"]
check = [{ tick = 0, equipped = { right = "y" }, screenLacks = "c", expectState = { hp = 1 } }]
`;
const FILES = { "main.txt": ">`0,0,hi\nequipL wand", "tests/a.test.toml": CASES };

describe("ssc test", () => {
  it("finds case files and shows what differs", () => {
    const { status, stdout } = ssc(folderWith(FILES), "test");
    assert.equal(status, 1);
    assert.deepEqual(
      stdout.split("\n").map((line) => line.replaceAll(/ {2,}/g, "  ").trim()),
      [
        "tests/a.test.toml",
        "✓ good",
        "✗ bad <&> tests/a.test.toml:9",
        "runtime error at main.txt:5: division by zero",
        'at tick 0, the screen shows "c":',
        "│  c",
        "at tick 0, `hp` is 20, not 1",
        'at tick 0, the right hand holds "x", not "y"',
        "the output differs (- expected, + actual):",
        "a",
        "- b",
        '+ "b "',
        "c",
        "",
        "1 passed, 1 failed",
        "",
      ],
    );
  });

  it("filters by name, and refuses a filter that leaves nothing", () => {
    const folder = folderWith(FILES);
    assert.deepEqual([ssc(folder, "test", "-k", "GOOD").status, ssc(folder, "test", "-k", "none").status], [0, 2]);
  });

  it("writes JUnit XML", () => {
    const folder = folderWith(FILES);
    ssc(folder, "test", "--junit", "out/results.xml");
    const xml = readFileSync(join(folder, "out/results.xml"), "utf8");
    assert.match(xml, /<testsuite name="tests\/a.test.toml" tests="2" failures="1"/);
    assert.match(xml, /<testcase name="bad &lt;&amp;&gt;"[^>]* line="9"[^>]*>\s*<failure message="runtime error/);
  });

  it("fails a case whose error does not come", () => {
    assert.match(
      ssc(folderWith({ "a.test.toml": '[[case]]\nsource = ">a"\nerror = "runtime"' }), "test").stdout,
      /expected a runtime error, but there was none/,
    );
  });

  it("names a mistyped key, and still runs the other cases", () => {
    const { status, stdout, stderr } = ssc(
      folderWith({ "a.test.toml": '[[case]]\nsource = ">a"\nexpct = ["b"]\n[[case]]\nsource = ">a"' }),
      "test",
    );
    assert.deepEqual(
      [status, stderr],
      [2, "error: a.test.toml:3: `expct` is not a key of a case; did you mean `expect`?\n"],
    );
    assert.match(stdout, /1 passed, 1 failed/);
  });

  it("runs again under --watch when a script changes", async () => {
    const folder = folderWith(FILES);
    const watcher = startSsc(folder, "test", "tests", "-k", "good", "--watch");
    try {
      await watcher.waitFor(/1 passed, 0 failed\nWatching/);
      writeFileSync(join(folder, "main.txt"), ">changed");
      await watcher.waitFor(/0 passed, 1 failed/);
    } finally {
      await watcher.stop();
    }
  });
});
