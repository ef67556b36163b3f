import assert from "node:assert/strict";
import { memoryStorage } from "../../../runtime/index.js";
import { outputOf, runScript, startScript } from "../../support/scripts.js";

describe("a started script", () => {
  it("appends every value that an array's Add gets", async () => {
    assert.deepEqual(await outputOf("var a = [[1]]\na[0].Add(2, foe_, 4)\nfor v : a[0]\n  >@v@"), [
      "1",
      "2",
      "foe_",
      "4",
    ]);
  });

  it("runs nothing until it ticks, and numbers its trace", async () => {
    const { script, trace } = await startScript(">hp @hp@\nequipL wand", { state: { hp: 12 } });
    assert.deepEqual(trace, []);
    script.tick(2);
    assert.deepEqual(trace.slice(2), [
      { tick: 1, type: "output", text: "hp 12" },
      { tick: 1, type: "effect", op: "equipL", args: ["wand"] },
    ]);
  });

  it("takes and gives plain values", async () => {
    const text =
      "var total = 1\nfunc Kinds(a)\n  return [Type(a[0]), Type(a[1]), a[1] * 2, a[2].Add(1), a[3].n, a[4](2)]\nfunc Me()\n  return this\nfunc Is(o)\n  return o = this";
    const { script } = await startScript(text);
    assert.deepEqual(script.call("Kinds", [1, 1.5, 2n ** 70n, { n: "x" }, (n) => n + 1]), [
      "int",
      "float",
      3,
      2n ** 70n + 1n,
      "x",
      3,
    ]);
    assert.deepEqual(script.call("Me"), { total: 1 });
    assert.equal(script.call("Is", script.call("Me")), true);
  });

  it("traces and throws the error of a call", async () => {
    const run = await startScript("func F(a)\n  return a * 2");
    assert.throws(() => run.script.call("F", "x"), {
      name: "ScriptError",
      file: "main.txt",
      line: 2,
      message: 'main.txt:2: a number is needed, but this is the string "x"',
    });
    assert.throws(() => run.script.call("F"), /takes 1 argument, but gets 0/);
    assert.throws(() => run.script.call("constructor"), /no function `constructor`/);
    assert.equal(run.errors.length, 3);
  });

  it("repeats for a seed, and differs between seeds", async () => {
    const draw = (seed) => outputOf(">@rng@ @rngf@ @color.Random()@ @time.msbn@", { seed, ticks: 3 });
    assert.deepEqual(await draw(7), await draw(7));
    assert.notDeepEqual(await draw(7), await draw(8));
  });

  it("takes its clock from the host", async () => {
    assert.equal(
      (
        await outputOf(">@time.year@-@utc.month@ @time.second@", {
          startTime: Date.UTC(2030, 11, 31, 23, 59, 59),
          ticks: 31,
        })
      ).at(-1),
      "2031-1 0",
    );
  });

  it("holds state in any spelling, for values and for functions", async () => {
    const state = {
      foe: { distance: 3, count: 2 },
      TIME: 9,
      rng: 4,
      "item.GetCooldown(bash)": 30,
      item: { GetCount: { "fire wand": 2 } },
      "buffs.string": "x:chill:3:90",
    };
    const text =
      '>@foe.GetCount(5)@ @time@ @rng@ @item.GetCooldown(bash)@ @item.GetCooldown(dash)@ @item.GetCooldown(x)@ @item.GetCount("Fire Wand")@ @buffs.GetTime(chill)@';
    assert.equal((await outputOf(text, { state, ticks: 2 }))[1], "2 9 4 30 0 -1 2 90");
  });

  it("refuses state, events and limits that make no sense", async () => {
    await assert.rejects(startScript("", { state: { "foe.hpp": 1 } }), /`foe.hpp` is not game state/);
    await assert.rejects(startScript("", { state: { hp: "3" } }), /`hp` must be a whole number/);
    await assert.rejects(startScript("", { limits: { steps: 0 } }), /must be a number above 0/);
    const { script } = await startScript("");
    assert.throws(() => script.send("key", "jump"), /"jump" is not a key/);
  });

  it("sees each press and release on a frame of its own", async () => {
    const run = await startScript(">@key@");
    for (const [event, key] of [
      ["key", "left"],
      ["key", "left"],
      ["keyDown", "UP"],
    ])
      run.script.send(event, key);
    run.script.tick(5);
    assert.deepEqual(run.output, ["leftBegin,upBegin", "leftEnd,up", "leftBegin,up", "leftEnd,up", "up"]);
  });

  it("keeps variables but restarts time when the location repeats", async () => {
    const run = await runScript("var n = 0\nn++\n>@n@ @totaltime@ @loc.begin@ @loc.loop@", { ticks: 2 });
    run.script.send("loop");
    run.script.tick(2);
    assert.deepEqual(run.output.slice(2), ["3 0 False True", "4 1 False False"]);
  });

  it("holds the last item equipped from the next frame on", async () => {
    assert.deepEqual(await outputOf(">@item.left@/@item.right@\nequipL a\nequipL b\nequipR c", { ticks: 2 }), [
      "/",
      "b/c",
    ]);
  });

  it("keeps stored types from run to run", async () => {
    const storage = memoryStorage();
    await outputOf('storage.Set("f", 2.0)\nstorage.Set("n", null)', { storage });
    assert.deepEqual(await outputOf('>@Type(storage.Get("f"))@ @storage.Get("n", 1)@ @storage.Keys()@', { storage }), [
      "float null [f, n]",
    ]);
  });
});
