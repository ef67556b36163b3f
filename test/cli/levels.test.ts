import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { checkCalls } from "../../cli/levels/calls.js";
import { luaDefinitions } from "../../cli/levels/definitions.js";
import { SourceFile } from "../../compiler/core/source.js";
import { warpFactoryLibrary } from "../../compiler/libraries/warp-factory/index.js";
import { level } from "../hosts/warp-factory/support.js";
import { CLI, folderWith, jsonLines, node, ROOT, ssc } from "../support/cli.js";

describe("ssc on a level", () => {
  it("checks every level of a mod, with file and line, in code that runs and code that does not", () => {
    const folder = folderWith({
      "mod/one/setup.lua":
        'builder:add_user_script(builder:open_text("user"))\nbuilder:open_text("gone")\nbuilder:add_block_base("gone.png")',
      "mod/one/user.lua":
        'function later()\n  state:add_hnit(Hint.info, "x")\n  state:add_hint("x", "y")\nend\nstate:on_save(function(save) save:set(1, 2) end)',
      "mod/one/unused.lua": "\nlocal = 1",
      "mod/one/README.txt": "? ( not a script",
      "mod/two/setup.lua": "while true do end",
    });
    const { status, stdout } = ssc(folder, "check", "mod", "--format", "json", "--limit", "steps=100000");
    assert.equal(status, 1);
    assert.deepEqual(
      JSON.parse(stdout).map(({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`),
      [
        "mod/one/setup.lua:2 warning missing-file",
        "mod/one/setup.lua:3 error missing-file",
        "mod/one/unused.lua:2 error lua-syntax",
        "mod/one/user.lua:2 error unknown-member",
        "mod/one/user.lua:3 error wrong-argument",
        "mod/one/user.lua:5 error wrong-argument",
        "mod/two/setup.lua:1 error limit",
      ],
    );
  });

  it("shows a wrong call once, in a frame", () => {
    const { stdout } = ssc(folderWith({ "setup.lua": 'builder:set_default_size(9, "9")' }), "check", "setup.lua");
    assert.equal(
      stdout,
      `error[wrong-argument]: \`height\` of \`set_default_size\` must be an integer, not a string
 ┌─ setup.lua:1:29
1│ builder:set_default_size(9, "9")
 │                             ^^^

Checked 1 file: 1 error.
`,
    );
  });

  it("finds nothing wrong by reading where it cannot be sure", () => {
    for (const source of [
      "local a <const>, state = 1, {} state:other()",
      "function f(x, state) state:other() end",
      "for _, Text in pairs(t) do Text.new() end",
      "my.state:other() -- state:other()\n--[==[ ]] state:other() ]==] x = 'state:other(\\'' .. [[state:other()]]",
      "Vector.new(f()) Vector.new(...) Vector.new(g 'x') Vector.new(1.5 // 1, #'x') state:set_visible_region(nil, nil)",
      "state:on_save(function(a, b) if a then return 1, 2 end for i = 1, 2 do end end)",
      "function Vector.new(a) end Vector.new(1) Text.helper(1)",
    ])
      assert.deepEqual(checkCalls(new SourceFile("a.lua", source)), [], source);
  });

  it("reads the level before its library, and follows no link out of them", () => {
    const folder = folderWith({
      "level/setup.lua":
        'print(require("a"), require("b"), require("inside"))\nprint(pcall(builder.add_block_base, builder, "up/other.lua"))\nbuilder:open_text("out")',
      "level/a.lua": "return 'level'",
      "library/a.lua": "return 'hidden'",
      "library/b.lua": "return 'library'",
      "other.lua": "return 'outside'",
    });
    for (const [target, link] of [
      ["other.lua", "out.lua"],
      [".", "up"],
      ["library/b.lua", "inside.lua"],
    ])
      symlinkSync(join(folder, target), join(folder, "level", link));
    const { status, stdout } = ssc(folder, "run", "level", "--root", "library", "--trace");
    assert.deepEqual(
      [status, ...jsonLines(stdout).map((entry) => entry.text ?? `${entry.line}: ${entry.message}`)],
      [
        1,
        "level\tlibrary\tlibrary",
        "false\tsetup.lua:2: `up/other.lua` leads outside the level and library folders",
        "3: `out.lua` leads outside the level and library folders",
      ],
    );
  });

  it("runs a scenario, prints the scene's texts, and takes a memory limit", () => {
    const folder = folderWith({
      "s.toml": 'keys = { clicks = 4 }\ntimeline = [{ tick = 1, click = "Clicks: 4" }]',
      "setup.lua": 'x = ("x"):rep(1e6)',
    });
    assert.match(
      ssc(folder, "run", join(ROOT, "examples/warp-factory/tally"), "--scenario", "s.toml", "--screen").stdout,
      /^Clicks: 5$/m,
    );
    assert.match(
      ssc(folder, "run", ".", "--limit", "memory=524288").stderr,
      /^setup.lua:1: error: not enough memory.* 0.5 MB/,
    );
  });

  it("keeps saved keys in a storage file", () => {
    const folder = folderWith({
      "s.toml": "timeline = [{ tick = 1, click = { at = [0, 0.9] } }, { tick = 3, save = true }]",
    });
    const run = () =>
      ssc(folder, "run", join(ROOT, "examples/warp-factory/tally"), "--scenario", "s.toml", "--storage", "save.json")
        .stdout;
    assert.deepEqual([run(), run()], ["The counter starts at 0\n", "The counter starts at 1\n"]);
  });

  it("runs inline cases, fails on wrong hints and calls, and blames a wrong event's line", () => {
    const source = `source = 'builder:add_user_script(require("u"))'\nfiles = { "u.lua" = 'return [[state:add_hint(Hint.info, "a")]]' }`;
    const cases = [
      'hints = ["a"]\ncalls = [["hint", "info", "a"]]',
      'hints = ["b"]',
      "calls = []",
      '[[case.timeline]]\ntick = 0\nmenu = "x"',
    ];
    const folder = folderWith({
      "a.test.toml": `lang = "warp-factory"\n${cases.map((keys) => `[[case]]\n${source}\n${keys}\n`).join("")}`,
    });
    const { stdout, stderr } = ssc(folder, "test");
    assert.match(stdout, /the hints differ[^]*the calls differ[^]*1 passed, 3 failed/);
    assert.match(stderr, /a.test.toml:20: there is no menu entry "x"/);
  });

  it("loads Lua only for a level", () => {
    const folder = folderWith({
      "a.txt": ">hi",
      "level/setup.lua": "",
      "spy.cjs":
        'process.on("exit", () => console.error(Object.keys(require.cache).some((path) => path.includes("wasmoon"))))',
    });
    const loads = (...args) => node(folder, "-r", "./spy.cjs", CLI, ...args).stderr.trim();
    assert.deepEqual(
      [loads("check", "a.txt"), loads("run", "a.txt"), loads("types", "warp-factory"), loads("run", "level")],
      ["false", "false", "false", "true"],
    );
  });

  it("has a host that bundles for a browser", () => {
    const options = {
      bundle: true,
      platform: "browser",
      format: "esm",
      external: ["module", "url"],
      write: false,
      metafile: true,
    };
    const { metafile } = buildSync({ entryPoints: [join(ROOT, "hosts/warp-factory/index.ts")], ...options });
    const needNode = Object.entries(metafile.inputs).filter(([, { imports }]) =>
      imports.some(({ external, path }) => external && /^(node:|module$|url$)/.test(path)),
    );
    assert.deepEqual(
      needNode.filter(([path]) => !path.includes("wasmoon")),
      [],
    );
  });

  it("writes definition files that are Lua and declare every row", async () => {
    const folder = folderWith();
    assert.equal(ssc(folder, "types", "warp-factory", "-o", "out").status, 0);
    assert.equal(ssc(folder, "types", "other").status, 2);
    const texts = Object.keys(luaDefinitions()).map((name) => readFileSync(join(folder, "out", name), "utf8"));
    for (const text of texts) assert.deepEqual((await level(text)).lines, []);
    const { globals, types } = warpFactoryLibrary;
    for (const { kind, owner, name } of [...globals.all, ...[...types.values()].flatMap(({ all }) => all)]) {
      const wanted =
        kind === "function"
          ? `function ${owner ? `${owner}:` : ""}${name}(`
          : owner
            ? `---@field ${name} `
            : `\n${name} = `;
      assert.ok(
        texts.some((text) => text.includes(wanted)),
        wanted,
      );
    }
    assert.ok(
      texts[0].includes(
        "---@param source string\n---@param arg? Message\nfunction StateHandle:send_script(source, arg) end",
      ),
    );
  });
});
