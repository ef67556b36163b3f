import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { checkCalls } from "../../../cli/levels/calls.js";
import { SourceFile } from "../../../compiler/core/source.js";
import { folderWith, jsonLines, ssc } from "../../support/cli.js";
import { level, userSide } from "./support.js";

const problemsIn = (files, ...args) =>
  JSON.parse(ssc(folderWith(files), "check", ".", "--format", "json", ...args).stdout).map(
    ({ file, line, code, message }) => `${file}:${line} ${code}: ${message}`,
  );

describe("Warp Factory: unusual levels", () => {
  it("saves and restores keys with JavaScript's names, and with any bytes", async () => {
    const names = '{ "__proto__", "constructor", "toString", "is", "format", "key:a", "\\xff\\0é" }';
    const run = await userSide(`
      for _, name in ipairs(${names}) do print(_G[name] ~= nil and _G[name][name] == name) end
      state:on_save(function(save) for _, name in ipairs(${names}) do save:set(name, { [name] = name }) end end)`);
    run.script.send("save");
    run.script.send("reload");
    assert.deepEqual(run.lines, [...Array(7).fill("false"), ...Array(7).fill("true")]);
    assert.equal(run.script.getState("saved.__proto__.__proto__"), "__proto__");
    assert.equal(run.script.getState("saved.valueOf"), null);
  });

  it("carries a long string of bytes there and back", async () => {
    const setup = `builder:add_user_script([[print(arg == string.rep("a\\xff\\xc3é", 9000))]], string.rep("a\\xff\\xc3é", 9000))`;
    assert.deepEqual((await level(setup)).lines, ["true"]);
  });

  it("shortens a huge error", async () => {
    assert.deepEqual((await level('error(string.rep("x", 1 << 20))')).lines, [
      `runtime setup.lua:1: ${"x".repeat(2000)}…`,
    ]);
  });

  it("blames the right line of a script that stands far down a long file", async () => {
    const { lines } = await level(
      `${"-- filler\n".repeat(5000)}builder:add_user_script([[\nlocal a\nerror("here")\n]])`,
    );
    assert.deepEqual(lines, ["runtime setup.lua:5003: here (line 2 of the script given here)"]);
  });

  it("names the line that nests too deep", () => {
    const setup = `local a\nlocal b\nx = ${"(".repeat(5000)}1${")".repeat(5000)}\nlocal c`;
    assert.deepEqual(problemsIn({ "setup.lua": setup }), ["setup.lua:3 lua-syntax: this nests too deep for Lua"]);
  });

  it("stops a file that takes Lua too long to compile", () => {
    const [problem, ...others] = problemsIn(
      { "setup.lua": `x = a${" or a".repeat(1_000_000)}` },
      "--limit",
      "milliseconds=50",
    );
    assert.match(problem, /^setup.lua:1 limit: Lua took more than 50 ms/);
    assert.deepEqual(others, []);
  });

  it("reads past huge strings and comments, and finds at most 10,000 wrong calls", () => {
    const filler = `x = '${"\\'".repeat(3_000_000)}' --[==[ state:a() ]] ]==] y = [[state:b()]]\n`;
    const findings = checkCalls(new SourceFile("a.lua", filler + "state:c()\n".repeat(10_500)));
    assert.deepEqual([findings.length, findings[0].text], [10_000, "StateHandle has no member `c`"]);
  });

  it("runs the same however its files were saved", () => {
    const [setup, module] = ['print(require("m"))\nerror("end")\n', "return [[é\n€]]\n"];
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
    const ways = [
      (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
      (text) => text.replaceAll("\n", "\r"),
      utf16,
      (text) => utf16(text).swap16(),
      (text) => Buffer.from(text.replace("€", "\x80"), "latin1"),
    ];
    for (const save of ways) {
      const { stdout } = ssc(folderWith({ "setup.lua": save(setup), "m.lua": save(module) }), "run", ".", "--trace");
      assert.deepEqual(
        jsonLines(stdout).map((entry) => entry.text ?? entry.line),
        ["é\n€", 2],
      );
    }
  });

  it("requires nothing through a link that leads out, or round in a loop", () => {
    const names = ["out", "up.other", "up/other", "loop"];
    const folder = folderWith({
      "level/setup.lua": names.map((name) => `print(select(2, pcall(require, "${name}")))`).join("\n"),
      "other.lua": "return 'outside'",
    });
    for (const [target, link] of [
      ["../other.lua", "out.lua"],
      ["..", "up"],
      ["loop.lua", "loop.lua"],
    ])
      symlinkSync(target, join(folder, "level", link));
    assert.deepEqual(ssc(folder, "run", "level").stdout.match(/leads outside|no module/g), [
      ...Array(3).fill("leads outside"),
      "no module",
    ]);
  });
});
