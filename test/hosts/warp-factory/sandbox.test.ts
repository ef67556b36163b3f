import assert from "node:assert/strict";
import fc from "fast-check";
import { watchdog } from "../../../cli/levels/watchdog.js";
import { warpFactoryLibrary } from "../../../compiler/libraries/warp-factory/index.js";
import { seeded } from "../../support/property.js";
import { level, userSide } from "./support.js";

describe("Warp Factory: the sandbox", () => {
  it("is Lua 5.4, without os, io, debug, package or file loaders, on either side", async () => {
    const source =
      'print(_VERSION, 1 << 62, utf8.len("é"), os, io, debug, package, dofile, loadfile, (pcall(require, "os")), getmetatable(ID))';
    const line = "Lua 5.4\t4611686018427387904\t1\tnil\tnil\tnil\tnil\tnil\tnil\tfalse\tfalse";
    assert.deepEqual((await userSide(source, { setup: source })).lines, [line, line]);
  });

  it("loads no binary chunk", async () => {
    const run = await level(
      'print(string.dump, load("\\27Lua", "x", "b"))\nprint(load("return y", "x", "t", { y = 2 })())\nbuilder:add_user_script("\\27Lua")\nrequire("bin")',
      { files: { "bin.lua": "\x1bLua" } },
    );
    assert.deepEqual(
      run.lines.map((line) => line.includes("attempt to load a binary chunk") || line),
      [true, "2", true, true],
    );
  });

  for (const path of ["../x", "a/../../x", "/x", "..\\\\x", "C:/x"]) {
    it(`refuses the path ${path}`, async () => {
      const run = await level(
        `for _, f in ipairs({ "open_text", "add_block_base", "load_info_graphic" }) do print(pcall(builder[f], builder, "${path}")) end require("${path}")`,
      );
      assert.deepEqual(
        run.lines.map((line) => line.endsWith("leads outside the level and library folders")),
        [true, true, true, true],
      );
    });
  }

  const forever = "function() while true do end end";
  for (const [name, source] of Object.entries({
    "a plain loop": "while true do end",
    pcall: `while true do pcall(${forever}) end`,
    "xpcall's handler": `while true do xpcall(${forever}, ${forever}) end`,
    coroutines: `while true do coroutine.resume(coroutine.create(${forever})) end`,
    __close: `coroutine.wrap(function() local x <close> = setmetatable({}, { __close = ${forever} }) while true do end end)()`,
    "load's reader": `while true do load(${forever}) end`,
    "API calls": "while true do pcall(Vector.new, 1, 2) end",
    "a table that doubles":
      'local t = {} for i = 1, 60 do t = { t, t } end pcall(builder.add_user_script, builder, "", t)',
  })) {
    it(`spends the budget on ${name}`, async () => {
      const run = await level(`\n${source} print("after")`, { limits: { steps: 200_000, milliseconds: Infinity } });
      assert.deepEqual(
        [run.lines, run.script.halted],
        [["runtime setup.lua:2: stopped after 200000 steps in one tick; is this an endless loop?"], true],
      );
      run.script.close();
    });
  }

  it("can be stopped and restarted more often than the C stack has room for", async () => {
    const run = await userSide("while true do end", { limits: { steps: 1000 } });
    for (let restart = 0; restart < 6000; restart++) run.script.send("restart");
    assert.deepEqual([run.trace.length, new Set(run.lines).size], [6001, 1]);
  });

  it("answers any use of the API with a result or a Lua error", async () => {
    const { start } = await userSide(
      `state:on_interface_render_upper(function(c) collector, viewport = c, c.viewport if job then pcall(job) end end)`,
    );
    const { globals, types } = warpFactoryLibrary;
    const methods = Object.entries({
      state: "StateHandle",
      collector: "CollectorHandle",
      viewport: "Viewport",
    }).flatMap(([name, type]) => types.get(type).names.map((member) => `${name}:${member}`));
    const values = `nil; true; 0; -1; 0.5; 0/0; 1/0; math.mininteger; ""; "\\xff"; {}; { 1, 1, 0/0, 1 }; { [{}] = state };
      print; state; R1; Hint.info; ALIGN_LOWER; Vector.new(1, 2); Text.new("a", 1, -1); Vectord.new(1/0, 0);
      Rectangle.new(3, 3, 3, 1); Rectangled.new(0, 0, 1, 1); coroutine.running()`;
    const value = fc.constantFrom(...values.split(";"));
    const call = fc.tuple(
      fc.constantFrom(...methods, ...globals.names),
      fc.array(value, { maxLength: 2 }),
      fc.array(value, { maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(call, { minLength: 20, maxLength: 40 }), (calls) => {
        const errors = [];
        const script = start({ onTrace: (entry) => entry.phase === "internal" && errors.push(entry) });
        const body = calls.map(
          ([name, few, more], index) =>
            `pcall(function() print(${name}(${[...few, ...(index % 4 ? [] : more)].join(", ")})) end)`,
        );
        script.send("console", `function job() ${body.join("\n")} end`);
        script.tick(2);
        assert.deepEqual(errors, []);
        assert.ok(script.scene.nodes.every(({ x, y, width, height }) => Number.isFinite(x + y + width + height)));
        script.close();
      }),
      seeded(100),
    );
  });

  it("runs no finalizer, which the budget could not stop", async () => {
    const run = await level(
      'local m = { __gc = function() print("ran") end } setmetatable({}, m) collectgarbage() print(type(m.__gc))',
    );
    assert.deepEqual(run.lines, ["function"]);
  });

  it("stops a long library call by the watchdog", async () => {
    const run = await level('\npcall(string.find, ("a"):rep(5000), ".-.-.-.-.-b")', {
      watchdog,
      limits: { milliseconds: 200 },
    });
    assert.deepEqual(
      [run.lines, run.script.halted],
      [["runtime setup.lua:2: stopped after 200 ms in one tick; is this an endless loop?"], true],
    );
  });

  it("gives each tick a fresh budget, and keeps a halted level still until it is restarted", async () => {
    const run = await userSide(
      "state:on_interface_update(function() for i = 1, 20000 do end while stuck do end print(1) end)",
      { limits: { steps: 50_000 } },
    );
    run.script.tick(5);
    run.script.send("console", "stuck = true");
    for (let tick = 0; tick < 3; tick++) run.script.tick();
    run.script.send("restart");
    run.script.tick();
    assert.deepEqual(run.lines.map((line) => line[0]).join(""), "11111r1");
  });

  for (const [name, source] of Object.entries({
    "one string": 'local s = ("x"):rep(1 << 28)',
    tables: "local t = {} while true do t = { t } end",
    "the API's objects": 'local t, s = {}, ("x"):rep(100000) for i = 1, 400 do t[i] = Prose.new(s) end',
    "changed objects": 'local t, s = {}, ("x"):rep(100000) for i = 1, 400 do t[i] = Prose.new("") t[i].text = s end',
    "what the game keeps": 'local s = ("x"):rep(100000) for i = 1, 400 do builder:add_info_tab(s, {}) end',
  })) {
    it(`caps the memory of ${name}`, async () => {
      const run = await level(`\n${source}`, { memory: 2 ** 21, limits: { milliseconds: Infinity } });
      assert.match(run.lines.join("\n"), /^runtime setup.lua:2: not enough memory: [^\n]*$/);
    });
  }

  it("does not count garbage against the cap", async () => {
    const run = await level('local s = ("x"):rep(100000) for i = 1, 200 do Prose.new(s) end print("done")', {
      memory: 2 ** 21,
      limits: { milliseconds: Infinity },
    });
    assert.deepEqual(run.lines, ["done"]);
  });

  for (const source of [
    "local function f() return 1 + f() end f()",
    'local function f() ("x"):gsub(".", f) end f()',
    "local function f() coroutine.wrap(f)() end f()",
  ]) {
    it(`ends a recursion with a line: ${source}`, async () => {
      const run = await level(`\n${source}`, { limits: { milliseconds: Infinity } });
      assert.match(run.lines.join("\n"), /^runtime setup.lua:2: (.*stack overflow|not enough memory)/);
    });
  }

  it("repeats a run: random numbers follow the seed, and `pairs` keeps its order", async () => {
    const { start } = await level(
      'local t, s = {}, "" for i = 1, 40 do t["k" .. i] = i end for k in pairs(t) do s = s .. k end print(s) math.randomseed() print(math.random(1 << 40))',
    );
    const [a, b, c] = [1, 1, 2].map((seed) => {
      const lines = [];
      start({ seed, onTrace: ({ text }) => lines.push(text) });
      return lines;
    });
    assert.deepEqual(a, b);
    assert.notEqual(a[1], c[1]);
  });
});
