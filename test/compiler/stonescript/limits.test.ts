import assert from "node:assert/strict";
import { startScript as startDefinition } from "../../../runtime/stonescript/index.js";
import { outputOf, runScript } from "../../support/scripts.js";

/** Four lines that leave 2 million letters in `s`. */
const LONG = 'var kept = []\nvar s = "a"\nfor i = 1..21\n  s += s\n';
const endless = (...body) => `${LONG}for i = 0..2000000000\n${body.map((line) => `  ${line}`).join("\n")}`;

describe("runaway Stonescript", () => {
  const hoards = {
    "small arrays": ["kept = [kept, i, i, i]"],
    "pieces of long strings": ["kept.Add(string.Sub(s + i, 1, 100))"],
    "wrapped lines": ["kept.Add(string.Break(s, 4))"],
    canvases: ["var c = ui.AddCanvas()", "c.w = 1000", "c.h = 1000", 'c.Set(1, 1, "x")'],
    "one wide literal a pass": [`kept = [kept${", i".repeat(5000)}]`],
  };
  for (const [name, body] of Object.entries(hoards)) {
    it(`is stopped for keeping ${name}`, async () => {
      const limits = { memory: 24 << 20, milliseconds: Infinity };
      const { errors } = await runScript(endless(...body), { limits });
      assert.deepEqual(
        errors.map(({ message, line }) => [message, line >= 5]),
        [["stopped for holding more than 24 MB of memory", true]],
      );
    });
  }

  it("pays before a search that could take the square of its length", async () => {
    const { errors } = await runScript(`${LONG}var p = string.Sub(s, 0, 9000)\n?s = p + "b" + p\n  >found`);
    assert.deepEqual(
      errors.map(({ line, message }) => [line, /50000000 steps/.test(message)]),
      [[6, true]],
    );
  });

  it("keeps the line of the loop when drawing runs out of budget too", async () => {
    const { errors } = await runScript("for i = 0..2000000000\n  ui.AddPanel().w = 80", { limits: { steps: 2e6 } });
    assert.deepEqual(
      errors.map(({ line }) => line),
      [2],
    );
  });
});

describe("large Stonescript", () => {
  const large = {
    "a call with very many arguments": [`>@string.Format("{0}"${", 1".repeat(70_000)})@`, "1"],
    "long chains inside long chains": [
      `var a = 1\n>@${"(".repeat(90)}a${`${" * a".repeat(31)}${" + a".repeat(31)})`.repeat(90)}@`,
      "2791",
    ],
    "long chains of branches inside one another": [
      `${Array.from({ length: 60 }, (_, depth) => ["?hp = 0", ...Array(150).fill(":?hp = 0"), ":"].map((line) => `${" ".repeat(depth)}${line}\n`).join("")).join("")}${" ".repeat(60)}>last`,
      "last",
    ],
    "a long separator": [`${LONG}s = string.Sub(s, 0, 40000)\n>@string.Split("cb" + s + "d", s, "b")@`, "[c, , d]"],
    "a long picture": [`>@string.Size(string.Format("{0:0,${"0".repeat(89_999)}}", 1))@`, "119999"],
  };
  for (const [name, [text, line]] of Object.entries(large))
    it(`runs ${name}`, async () => assert.deepEqual(await outputOf(text), [line]));

  it("refuses a number too large for its format", async () => {
    const { errors } = await runScript(`>@string.Format("{0:P}", math.BigNumber("${"9".repeat(400)}"))@`);
    assert.deepEqual(
      errors.map(({ phase, message }) => [phase, message]),
      [["runtime", "this number is too large for its format"]],
    );
  });
});

describe("a module of an earlier release", () => {
  it("still gives its members by name", () => {
    let n = 1;
    const instantiate = (_, self) => ({
      body: () => self.set("n", 2),
      names: () => ["n"],
      get: (name) => ({ n, Self: () => self })[name],
      set: (_name, value) => ((n = value), true),
    });
    const script = startDefinition({ file: "old.txt", instantiate });
    script.tick();
    assert.deepEqual(script.call("Self"), { n: 2 });
  });
});
