import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { stageExtension } from "../../scripts/build-extension.js";
import { folderWith, jsonLines, node, ROOT, ssc } from "../support/cli.js";

describe("the extension's package, away from every node_modules", () => {
  const installed = join(folderWith(), "extension");
  const tool = (cwd, name, ...args) => node(cwd, join(installed, `lib/${name}.mjs`), ...args);
  before(() => stageExtension(installed));

  it("holds each file that its manifest names", () => {
    const paths = readFileSync(join(installed, "package.json"), "utf8").match(/(?<=")\.\/[^"]+/g);
    assert.ok(paths.length > 12);
    for (const path of paths) assert.ok(existsSync(join(installed, path)), path);
  });

  it("passes the tests of every example, as ssc itself does", () => {
    const outcome = tool(ROOT, "cli", "test", "examples");
    assert.equal(outcome.status, 0, outcome.stderr);
    assert.equal(outcome.stdout, ssc(ROOT, "test", "examples").stdout);
  });

  it("builds modules that run", () => {
    const folder = folderWith({
      "a.ss": ">@1 + 2@",
      "use.mjs": 'import { start } from "./dist/a.mjs"; start({ onTrace: ({ text }) => console.log(text) }).tick();',
    });
    assert.equal(tool(folder, "cli", "build", ".").status, 0);
    assert.equal(node(folder, "use.mjs").stdout, "3\n");
  });

  it("says what it cannot do without a native package", () => {
    const folder = folderWith({ "a.ss": ">1", "widget/controller.ows": 'LOG("a")' });
    for (const args of [
      ["build", "a.ss", "--bundle"],
      ["build", "a.ss", "--minify"],
      ["serve", "widget", "--port", "0"],
    ]) {
      const { status, stderr } = tool(folder, "cli", ...args);
      assert.equal(status, 2, stderr);
      assert.match(stderr, /^error: this needs \w+, which the extension does not carry/);
    }
  });

  it("gives the preview a script that runs, with imports that go round", async () => {
    const folder = folderWith({
      "a.ss": "var b = import b\n>@b.Twice(4)@",
      "b.ss": "func Twice(n)\n  return n * 2\nfunc Back()\n  return import a",
    });
    const args = [join(installed, "lib/cli.mjs"), "preview", "a.ss", "--port", "0", "--editor"];
    const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
    try {
      const [announcement] = await once(child.stdout, "data");
      const { code } = await (await fetch(`${/http\S+/.exec(announcement)[0]}playable`)).json();
      const worker = { addEventListener() {}, trace: [] };
      runInNewContext(
        `self = globalThis; ${code}; sscScript.start({ onTrace: (entry) => trace.push(entry.text) }).tick()`,
        worker,
      );
      assert.deepEqual(worker.trace, ["8"]);
    } finally {
      child.kill();
    }
  });

  describe("cases", () => {
    const testCase = (name, rest) => `[[case]]\nname = "${name}"\nsource = ">1"\n${rest}\n`;
    const folder = folderWith({
      "ssc.toml": 'exclude = ["old"]',
      "a.test.toml":
        testCase("same", 'expect = ["1"]') + testCase("same", 'expect = ["2"]') + testCase("odd", "tick = 1"),
      "broken.test.toml": "[[case",
      "old/b.test.toml": testCase("excluded", ""),
    });
    const list = () => jsonLines(tool(folder, "cases", "list", folder).stdout);

    it("are listed with their lines, and a broken file with its problem", () => {
      const [good, broken, ...others] = list();
      assert.deepEqual(
        good.cases.map(({ name, line }) => `${name}:${line}`),
        ["same:1", "same:5", "odd:9"],
      );
      assert.match(broken.problem, /^broken\.test\.toml:1:\d+: this is not valid TOML/);
      assert.deepEqual(others, []);
    });

    it("are run one by one, even when they share a name", () => {
      const [{ file, cases }] = list();
      const ids = [cases[1].id, cases[0].id, cases[2].id, "gone"];
      const plan = join(folderWith({ "plan.json": JSON.stringify({ files: [{ file, ids }] }) }), "plan.json");
      const results = jsonLines(tool(folder, "cases", "run", plan).stdout);
      assert.deepEqual(
        results.map(({ status }) => status),
        ["failed", "passed", "errored", "errored"],
      );
      assert.match(results[0].messages[0], /- 2\n\+ 1/);
      assert.match(results[2].messages[0], /a\.test\.toml:12: `tick` is not a key/);
    });
  });
});
