import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parse } from "smol-toml";
import { Reporter } from "../../compiler/core/diagnostics.js";
import { SourceFile } from "../../compiler/core/source.js";
import { builders } from "../../compiler/stonescript/parse/builders.js";
import { LineReader } from "../../compiler/stonescript/parse/lines.js";
import { parser } from "../../compiler/stonescript/parse/parser.js";
import { agreement, grammarText } from "../support/ohm.js";
import { seeded } from "../support/property.js";
import { statement, tokenSoup } from "../support/stonescript-text.js";

function* logicalLines(text) {
  const reader = new LineReader(new Reporter(new SourceFile("main.txt", text)));
  for (let line = reader.next(); line; line = reader.next()) yield line.text;
}

describe("the lowered Stonescript parser", () => {
  const agrees = agreement(grammarText("stonescript"), builders, parser);

  it("gives ohm-js's tree for every line and insertion of every case", () => {
    const cases = parse(readFileSync(new URL("../conformance/stonescript.test.toml", import.meta.url), "utf8")).case;
    const lines = cases.flatMap(({ source, files = {} }) =>
      [source, ...Object.values(files)].flatMap((text) => [...logicalLines(text)]),
    );
    assert.ok(lines.length > 500);
    for (const line of lines) {
      assert.ok(agrees("Line", line), line);
      for (const insertion of line.split("@").slice(1, -1)) agrees("Interpolation", insertion);
    }
  });

  it("gives ohm-js's trees and rejections on generated lines", () => {
    const outcomes = new Set();
    const damaged = fc
      .tuple(statement, fc.nat(40), tokenSoup)
      .map(([text, at, junk]) => text.slice(0, at) + junk.slice(0, 2) + text.slice(at + 1));
    fc.assert(
      fc.property(fc.oneof(statement, damaged, tokenSoup), (line) => void outcomes.add(agrees("Line", line))),
      seeded(900),
    );
    assert.equal(outcomes.size, 2);
  });
});
