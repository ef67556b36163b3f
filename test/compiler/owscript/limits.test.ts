import assert from "node:assert/strict";
import fc from "fast-check";
import { indexOf, lastIndexOf, split } from "../../../runtime/owscript/search.js";
import { seeded } from "../../support/property.js";
import { unitsOf } from "../../support/scripts.js";
import { errorOf, inMain, outputOf, run } from "./support.js";

const lines = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("\n");
const findingsOf = (text) => unitsOf(text, { path: "main.ows" })[0].findings;

describe("long OWScript on a budget", () => {
  const long = lines(1000, () => "n = n * 3 + 1");
  const limits = { steps: 2000 };

  it("pays for the length of a loop's body", async () => {
    const text = inMain(`int n, i\nwhile i < 1000\n${long}\ni = i + 1\nendwhile`);
    assert.match(await errorOf(text, { limits }), /^runtime 3: stopped after 2000 steps/);
  });

  it("pays for the length of a function that calls nothing", async () => {
    const text = `${inMain("int i\nwhile i < 1000\ni = i + f(i)\nendwhile")}func f(int n)\n${long}\nendfunc`;
    assert.match(await errorOf(text, { limits }), /^runtime 4: stopped after 2000 steps/);
  });

  it("stops copying out a list that is held in very many places", async () => {
    const grow = "k = NEW_LIST()\nk.add(l)\nk.add(l)\nl = k\n".repeat(60);
    const { script } = await run(`func f()\nobject l = NEW_LIST(), k\n${grow}return l\nendfunc\n${inMain("")}`, {
      limits: { steps: 100_000 },
    });
    assert.throws(() => script.call("f"), /stopped after 100000 steps/);
  });
});

describe("OWScript's text search", () => {
  it("agrees with JavaScript's on long and repetitive texts", () => {
    const pieces = fc.constantFrom("a".repeat(11), "ab".repeat(6), "b");
    const text = (maxLength) => fc.array(pieces, { maxLength, size: "max" }).map((parts) => parts.join(""));
    const property = fc.property(text(30), text(6), fc.integer({ min: -2, max: 400 }), (before, part, from) => {
      const whole = before + part + before + part;
      assert.equal(indexOf(whole, part, from), whole.indexOf(part, from));
      assert.equal(lastIndexOf(whole, part, from), from < 0 ? -1 : whole.lastIndexOf(part, from));
      assert.deepEqual(split(whole, part), whole.split(part));
    });
    fc.assert(property, seeded(500));
  });

  it("ends where the plain search would take hours", async () => {
    const body = `string s = "a"\n${"s = s + s\n".repeat(22)}string t = s.substring(0, 500000)\nt = t + "b" + t`;
    const output = await outputOf(inMain(`${body}\nLOG(s.indexOf(t) + s.lastIndexOf(t))\nLOG(s == s.replace(t, ""))`));
    assert.deepEqual(output, ["-2", "1"]);
  });

  it("replaces the empty text around every unit", async () => {
    const output = await outputOf(
      inMain(`string e, s = "${"ab".repeat(5000)}"\nLOG(e.replace(e, "-"))\nLOG(s.replace(e, "-"))`),
    );
    assert.deepEqual(output, ["-", `-${"a-b-".repeat(5000)}`]);
  });
});

describe("a very large OWScript file", () => {
  for (const [line, severity] of [
    ["$", "error"],
    ["a = b", "error"],
    ["a = 1;", "warning"],
  ]) {
    it(`with \`${line}\` on every line gets 50,000 findings, and one that says so`, () => {
      const findings = findingsOf(`int a\n${`${line}\n`.repeat(51_000)}`);
      const last = findings.at(-1);
      assert.deepEqual([findings.length, last.code, last.severity], [50_001, "too-many", severity]);
    });
  }

  it("still runs when a value reads more types than inference will follow", async () => {
    const functions = lines(100, (n) => `func f${n}()\nreturn ${n < 99 ? `f${n + 1}()` : "0.5"}\nendfunc`);
    const sum = lines(100, (n) => `f${n}()`).replaceAll("\n", " + ");
    assert.deepEqual(await outputOf(`${functions}\n${inMain(`object x = ${sum}\nLOG(x)`)}`), ["50.0"]);
  });
});
