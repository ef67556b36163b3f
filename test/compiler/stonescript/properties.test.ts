import assert from "node:assert/strict";
import fc from "fast-check";
import { seeded } from "../../support/property.js";
import { runScript, unitsOf } from "../../support/scripts.js";
import { anyProgram, expression, plausibleProgram } from "../../support/stonescript-text.js";

const options = { ticks: 2, files: { "lib.txt": "var a = 1" }, limits: { steps: 20_000 } };

describe("generated Stonescript", () => {
  for (const [kind, program] of Object.entries({ "any text": anyProgram, "plausible programs": plausibleProgram })) {
    it(`gives diagnostics, symbols and a module that runs without an internal fault, for ${kind}`, () =>
      fc.assert(
        fc.asyncProperty(program, async (text) => {
          const [{ findings, analysis }] = unitsOf(text, options);
          const spans = [...findings, ...analysis.symbols().references.map(({ span }) => span)];
          assert.ok(spans.every(({ start, end }) => start >= 0 && start <= end && end <= analysis.source.text.length));
          assert.deepEqual(
            (await runScript(text, options)).errors.filter(({ phase }) => phase === "internal"),
            [],
          );
        }),
        seeded(400),
      ));
  }

  it("gives the same value whether or not the types are known", () => {
    const value = fc.constantFrom("0", "5", "-2", "2147483647", "16777217", "0.1", "2.0", '"s"', '"5"', "true", "null");
    return fc.assert(
      fc.asyncProperty(expression, value, value, value, async (code, a, b, x) => {
        const show = `  var v = ${code}\n  >@Type(v)@ @v@\n`;
        const helper = "func F(n)\n  return n\n";
        const known = await runScript(`${helper}func G()\n  var a = ${a}\n  var b = ${b}\n  var x = ${x}\n${show}G()`);
        const unknown = await runScript(`${helper}func G(a, b, x)\n${show}G(${a}, ${b}, ${x})`);
        assert.deepEqual([known.output, known.errors.length], [unknown.output, unknown.errors.length]);
      }),
      seeded(500),
    );
  });
});
