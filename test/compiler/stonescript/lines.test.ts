import assert from "node:assert/strict";
import fc from "fast-check";
import { Reporter } from "../../../compiler/core/diagnostics.js";
import { SourceFile } from "../../../compiler/core/source.js";
import { LineReader } from "../../../compiler/stonescript/parse/lines.js";
import { seeded } from "../../support/property.js";

const PIECES = [
  ...'\n\n\n\n \t\u3000^>[]［］"＂“”\\/,x',
  "//",
  "/*",
  "*/",
  '"a"',
  "[1]",
  "ascii",
  "asciiend",
  "return",
];

function read(text, replacements = {}) {
  const reporter = new Reporter(new SourceFile("main.txt", text));
  const reader = Object.assign(new LineReader(reporter), replacements);
  const lines = [];
  for (let line; (line = reader.next());) {
    const offsets = Array.from({ length: line.text.length }, (_, index) => line.startOffset(index));
    lines.push({ text: line.text, indent: line.indent, faulty: line.faulty, offsets });
  }
  return { lines, findings: reporter.findings };
}

describe("Stonescript's logical lines", () => {
  it("are the same whether or not closed lines are found in one search", () => {
    let general = 0;
    const readClosed = () => (general++, false);
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 24, size: "max" }), (pieces) => {
        const text = pieces.join("");
        assert.deepEqual(read(text), read(text, { readClosed }));
      }),
      seeded(3000),
    );
    assert.ok(general > 0, "the reader no longer has the method that this test replaces");
  });
});
