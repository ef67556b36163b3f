import assert from "node:assert/strict";
import { SourceMapConsumer } from "source-map";
import { catalog } from "../../../compiler/catalog.js";
import { decodeText } from "../../../compiler/core/decode.js";
import { relativeSpecifier } from "../../../compiler/core/paths.js";
import { closest } from "../../../compiler/core/suggest.js";
import { check, compile } from "../../../compiler/index.js";
import { languages } from "../../../compiler/languages.js";

describe("decoding", () => {
  const text = ">café “x” €5\n";
  const utf16 = Buffer.from(text, "utf16le");
  const forms = {
    "UTF-8": Buffer.from(text),
    "UTF-8 with a mark": Buffer.from(`\uFEFF${text}`),
    "UTF-16 LE with a mark": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "UTF-16 BE with a mark": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "UTF-16 LE": utf16,
    "UTF-16 BE": Buffer.from(utf16).swap16(),
    "Windows-1252": Buffer.from(">caf\xe9 \x93x\x94 \x805\n", "latin1"),
  };
  for (const [name, bytes] of Object.entries(forms))
    it(`reads ${name}`, () => assert.equal(decodeText(bytes).text, text));

  it("names the line of a stray byte in UTF-8", () => {
    assert.throws(
      () => decodeText(Buffer.concat([Buffer.from(text), Buffer.from([0xe9, 0x0a])])),
      /line 2 holds a byte/,
    );
  });

  it("refuses what is not text", () => {
    for (const bytes of [
      Buffer.alloc(64),
      Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"),
      Buffer.from(Array.from({ length: 255 }, (_, byte) => byte + 1)),
    ]) {
      assert.throws(() => decodeText(bytes), /binary/);
    }
  });
});

describe("the catalog", () => {
  it("says of each language what the language says", async () => {
    assert.deepEqual(await Promise.all(catalog.map((entry) => entry.load())), languages);
    const facts = ({ name, extensions, folderEntry, libraries }) => [
      name,
      extensions,
      folderEntry,
      libraries.map((library) => library.name ?? library),
    ];
    assert.deepEqual(catalog.map(facts), languages.map(facts));
  });
});

describe("suggestions", () => {
  it("prefer the nearest name, and give none that is far", () => {
    assert.equal(closest("distnace", ["instance", "distance"]), "distance");
    assert.equal(closest("SPEED", ["spend", "speed"]), "speed");
    assert.equal(closest("ab", ["cd", "ax"]), undefined);
  });
});

describe("specifiers", () => {
  it("are relative URLs", () => {
    assert.equal(relativeSpecifier("a/b/c.txt", "a/d #1/e%.mjs"), "../d %231/e%25.mjs");
    assert.equal(relativeSpecifier("a.txt", "a/a.mjs"), "./a/a.mjs");
  });
});

describe("compile and check", () => {
  it("give a module whose map leads back to each statement", async () => {
    const { module } = compile(
      { path: "Pets/Boo.txt", text: "import Lib\r\nfunc F()\r\n  >marker" },
      { files: { "Lib.txt": "" } },
    );
    const lines = module.code.split("\n");
    const line = lines.findIndex((code) => code.includes("marker"));
    const original = await SourceMapConsumer.with(module.map, null, (map) =>
      map.originalPositionFor({ line: line + 1, column: lines[line].length - 1 }),
    );
    assert.deepEqual(original, { source: "Boo.txt", line: 3, column: 2, name: null });
    assert.deepEqual(module.imports, ["Lib.txt"]);
  });

  it("give no module for a script with errors", () => {
    const { module, diagnostics } = compile("?(");
    assert.equal(module, undefined);
    assert.deepEqual(diagnostics, [
      {
        file: "main.txt",
        line: 1,
        column: 2,
        endLine: 1,
        endColumn: 3,
        severity: "error",
        code: "unclosed",
        message: "this `(` is never closed",
      },
    ]);
  });

  it("ask for the language when the path does not tell", () =>
    assert.throws(() => check("", { path: "a.md" }), /Set `language`/));
});
