import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { CLI, folderWith, node, ssc } from "../support/cli.js";

const inSmallHeap = (folder, ...args) => node(folder, "--max-old-space-size=64", CLI, ...args);

describe("the limit on a file's size", () => {
  const padding = `\n${"#".repeat(500)}`;
  const FILES = {
    "main.txt": ">hi",
    "importer.txt": "import large",
    "large.txt": `//${padding.trim()}`,
    "level/setup.lua": `--${padding.trim()}`,
    "large.toml": padding,
    "large.test.toml": padding,
    "set/ssc.toml": padding,
    "set/main.txt": "",
  };
  for (const [file, ...args] of [
    ["large.txt", "run", "importer.txt"],
    ["level/setup.lua", "check", "level"],
    ["large.toml", "run", "main.txt", "--scenario", "large.toml"],
    ["large.toml", "build", "main.txt", "--html", "--scenario", "large.toml"],
    ["large.test.toml", "test"],
    ["set/ssc.toml", "check", "set"],
  ]) {
    it(`holds for ${file} in ssc ${args[0]}`, () => {
      const { status, stderr } = ssc(folderWith(FILES), ...args, "--limit", "fileSize=400");
      assert.match(stderr, new RegExp(`cannot read ${file}: it is too large \\(50\\d bytes\\); .* is 400 bytes\n`));
      assert.equal(status, 2);
    });
  }

  it("holds for a storage file, which may be larger", () => {
    const folder = folderWith({ "main.txt": ">hi", "s.json": "" });
    truncateSync(join(folder, "s.json"), 64 * 2 ** 20 + 1);
    assert.equal(
      ssc(folder, "run", "main.txt", "--storage", "s.json").stderr,
      "error: cannot read s.json: it is too large (67108865 bytes); the limit `fileSize` is 67108864 bytes\n",
    );
  });
});

describe("a flood", () => {
  it("of findings is cut short as text, and whole as JSON", () => {
    const folder = folderWith({ "a.txt": "equpi x\n".repeat(2500), "b.txt": "equpi x" });
    const { status, stdout } = ssc(folder, "check", ".");
    assert.deepEqual([status, stdout.match(/^error/gm).length], [1, 101]);
    assert.match(stdout, /b\.txt:1:1[^]*\nnote: a\.txt has 2,400 more errors;.*\n\nChecked 2 files: 2,501 errors\.\n$/);
    assert.equal(JSON.parse(ssc(folder, "check", ".", "--format", "json").stdout).length, 2501);
  });

  it("of failing lines is cut short, but for the last", () => {
    const folder = folderWith({ "a.txt": `var z = 0\n${"z = 1 / z\n".repeat(300)}for i = 0..1\n  i = 0` });
    const lines = ssc(folder, "run", "a.txt", "--limit", "steps=1000000").stderr.trimEnd().split("\n");
    assert.equal(lines.length, 102);
    assert.match(lines.slice(-2).join("\n"), /^note: 200 more errors came here.*\na\.txt:302: error: stopped after/);
  });

  it("of one long line gives a short message", () => {
    const folder = folderWith({ "a.txt": `${"a".repeat(1_000_000)} = = 1`, "s.toml": `state.${"a".repeat(1e6)} = 1` });
    for (const args of [
      ["check", "a.txt"],
      ["run", "a.txt", "--scenario", "s.toml"],
    ]) {
      const { stdout, stderr } = ssc(folder, ...args);
      assert.match(stdout + stderr, /^(?=[^]*:1:)(?=[^]*a…)[^]{1,3000}$/);
    }
  });

  it("of trace does not fill a test's memory, nor change its verdicts", () => {
    const source = `source = '''\nfor i = 1..500\n  >line @i@ of @time@\n  equip a\n'''\nticks = 1500\n`;
    const lastTick = JSON.stringify(Array.from({ length: 500 }, (_, index) => `line ${index + 1} of 1499`));
    const cases = `[[case]]\n${source}check = [{ tick = 1499, expect = ${lastTick} }]\n[[case]]\n${source}expect = ["line 1 of 0"]`;
    const { status, stdout } = inSmallHeap(folderWith({ "a.test.toml": cases }), "test");
    assert.match(stdout, /✓ case at line 1\n.*✗[^]*\+ line 2 of 0\n[^]*\n1 passed, 1 failed\n$/);
    assert.ok(status === 1 && stdout.length < 3000);
  });

  it("of trace or memory in a run is stopped by limits that can be set", () => {
    const folder = folderWith({
      "ssc.toml": "[limits]\ntraceEntries = 5",
      "print.txt": "for i = 1..9\n  >a",
      "keep.txt": "var all = []\nfor i = 1..1000000\n  all.Add([i, i, i])",
    });
    assert.match(ssc(folder, "run", "print.txt").stderr, /^print\.txt:2: error: stopped after 5 trace entries/);
    assert.match(ssc(folder, "run", "keep.txt", "--limit", "memory=8388608").stderr, /keep\.txt:\d: .* 8 MB of memory/);
  });
});

describe("TOML that is too much for the parser", () => {
  const refusalOf = (text) =>
    inSmallHeap(folderWith({ "a.txt": "", "s.toml": `seed = 1\n${text}` }), "run", "a.txt", "--scenario", "s.toml");

  for (const [name, text] of Object.entries({
    "a dotted key": `state${".a".repeat(1_000_000)} = 1`,
    "a header": `[state${".a".repeat(1_000_000)}]`,
    lists: `state.a = ${"[".repeat(1_000_000)}`,
    "dotted keys in tables": `state = ${`{ a${".a".repeat(50)} = `.repeat(50)}1${"}".repeat(50)}`,
  })) {
    it(`is refused for the depth of ${name}`, () => {
      const { status, stderr } = refusalOf(text);
      assert.deepEqual([status, stderr], [2, "error: s.toml:2: tables and lists nest more than 100 deep\n"]);
    });
  }

  it("is refused for the number of its tables", () => {
    assert.match(refusalOf(`events = [${"{},".repeat(2_000_000)}]`).stderr, /^error: s\.toml:2: there are too many/);
  });

  it("is not what strings and comments hold", () => {
    const noise = "[{.".repeat(200);
    const text = `# ${noise}\nname = """\\""" ${noise}""""\nnote = '${noise}\\'\nstate = { foe = "\\"${noise}" }`;
    assert.deepEqual(refusalOf(text), { status: 0, stdout: "", stderr: "" });
  });
});
