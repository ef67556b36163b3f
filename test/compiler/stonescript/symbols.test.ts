import assert from "node:assert/strict";
import { unitsOf } from "../../support/scripts.js";

describe("Stonescript symbols", () => {
  const text = "var n = 1\nvar bar = import Bar\nfunc F(n)\n  this.n = n + hp\n  bar.Grow()\n>@n@";
  const [main, bar] = unitsOf(text, { files: { "Bar.txt": "func Grow()" } });
  const table = main.analysis.symbols();
  const usesOf = (offset) =>
    table
      .referencesTo(table.referenceAt(offset).target)
      .map(({ span, role }) => `${main.analysis.source.lineAt(span.start)} ${role}`);

  it("tell a parameter from the variable that it hides", () => {
    assert.deepEqual(usesOf(text.indexOf("n = 1")), ["1 declaration", "4 write", "6 read"]);
    assert.deepEqual(usesOf(text.indexOf("n)")), ["3 declaration", "4 read"]);
  });

  it("count a variable wherever it stands", () => {
    const uses = [
      "a.x = 1",
      "a.x.y()",
      "a[a] += a",
      "a(-a)",
      "?!a & (a)",
      ">@a.x@",
      "for i : [a]",
      "a++",
      "return a.x",
    ];
    const source = `func F(a)\n  ${uses.join("\n  ")}`;
    const symbols = unitsOf(source)[0].analysis.symbols();
    assert.deepEqual(
      symbols.referencesTo(symbols.referenceAt(source.indexOf("a)")).target).map(({ span }) => span.start),
      Array.from(source.matchAll(/\ba\b/g), ({ index }) => index),
    );
  });

  it("lead to natives and into other scripts", () => {
    assert.equal(table.referenceAt(text.indexOf("hp")).target.help, "The player's hit points.");
    const { target } = table.referenceAt(text.indexOf("Grow"));
    assert.deepEqual(
      bar.analysis
        .symbols()
        .referencesTo(target)
        .map(({ role }) => role),
      ["declaration"],
    );
  });
});
