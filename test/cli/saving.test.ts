import assert from "node:assert/strict";
import fc from "fast-check";
import { DecodeError, decodeText } from "../../compiler/core/decode.js";
import { folderWith, ssc } from "../support/cli.js";
import { seeded } from "../support/property.js";

const MARK = "\uFEFF";
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (glyph) => glyph.codePointAt(0)).buffer);
const withCtrlZ = (bytes) => Buffer.concat([bytes, Buffer.of(0x1a)]);

const UNICODE = {
  "UTF-8 with a mark": (text) => Buffer.from(MARK + text),
  "UTF-16 LE with a mark": (text) => utf16(MARK + text),
  "UTF-16 BE with a mark": (text) => utf16(MARK + text).swap16(),
  "UTF-16 LE": utf16,
  "UTF-16 BE": (text) => utf16(text).swap16(),
  "UTF-32 LE with a mark": (text) => utf32(MARK + text),
  "UTF-32 BE with a mark": (text) => utf32(MARK + text).swap32(),
  "UTF-32 LE": utf32,
  "UTF-32 BE": (text) => utf32(text).swap32(),
  "UTF-8 that ends in Ctrl-Z": (text) => withCtrlZ(Buffer.from(text)),
  "UTF-16 that ends in a Ctrl-Z byte": (text) => withCtrlZ(utf16(MARK + text)),
};

const FORMS = {
  "UTF-16 BE": UNICODE["UTF-16 BE"],
  "UTF-32 LE with a mark": UNICODE["UTF-32 LE with a mark"],
  "Windows-1252, with CRLF and Ctrl-Z": (text) =>
    withCtrlZ(Buffer.from(text.replaceAll("€", "\x80").replaceAll("\n", "\r\n"), "latin1")),
  "UTF-8 with a mark, with CR and no final line end": (text) => MARK + text.trimEnd().replaceAll("\n", "\r"),
  "mixed line ends and trailing blanks": (text) =>
    text.replaceAll(/(.*)\n/g, (_, line, at) =>
      // A print of Stonescript keeps its blanks.
      [line, line.includes(">") ? "" : " \t", ["\r\n", "\n", "\r"][at % 3]].join(""),
    ) + "\n \n",
};

const SCRIPTS = {
  "a.txt": "var lib = import Lib\n?hp > 0\n  >@lib.word@\n",
  "a.ows": 'func main()\n  LOG("é €") # c\nendfunc\n',
  "a.eldrin": 'fn event(event, value) {\n  // c\n  debug("é €");\n}\n',
  "a.mit": 'Event( "PlayerLogin", "" )\n{\n  *msg %PLAYER% é €\n}\n',
  "level/setup.lua": '-- c\nprint("é €")\n',
};
const FILES = {
  ...SCRIPTS,
  "é/Lib.txt": 'var word = "é €"\n',
  "ssc.toml": '# c\nroot = [".", "é"]\n',
  "a.test.toml": Object.keys(SCRIPTS)
    .map((script) => `[[case]]\nscript = "${script}"\nexpect = ["é €"]\n`)
    .join(""),
  "show.txt": '>@foe@ @storage.Get("é")@\n',
  "scenario.toml": '[state]\nfoe = "é €"\n',
  "stored.json": '{\n"format": "ssc-storage", "version": 1,\n"scripts": { "show": { "é": "€" } }\n}\n',
};

describe("however files were saved", () => {
  for (const [name, save] of Object.entries(FORMS)) {
    it(`every kind gives the same result: ${name}`, () => {
      const folder = folderWith(Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, save(text)])));
      assert.match(ssc(folder, "test").stdout, /\n5 passed, 0 failed\n$/);
      const run = ssc(folder, "run", "show.txt", "--scenario", "scenario.toml", "--storage", "stored.json");
      assert.deepEqual(run, { status: 0, stdout: "é € €\n", stderr: "" });
    });
  }

  it("any lines come back from every Unicode form", () => {
    const glyph = fc.constantFrom(..."ab >?=\té€╔═╗─‾界一😀");
    const lines = fc.array(fc.string({ unit: glyph, minLength: 1, maxLength: 80 }), { minLength: 3, maxLength: 60 });
    fc.assert(
      fc.property(lines, fc.constantFrom("\n", "\r\n"), (parts, end) => {
        const text = `>a${end}${parts.join(end)}${end}`;
        for (const [name, save] of Object.entries(UNICODE)) assert.equal(decodeText(save(text)).text, text, name);
      }),
      seeded(100),
    );
  });

  it("any bytes give text without a NUL, or a refusal", () => {
    const byte = fc.oneof(fc.constantFrom(0, 0x0a, 0x1a, 0x41, 0xd8, 0xfe, 0xff), fc.nat(255));
    fc.assert(
      fc.property(fc.array(byte), (bytes) => {
        try {
          return !decodeText(Uint8Array.from(bytes)).text.includes("\0");
        } catch (error) {
          return error instanceof DecodeError;
        }
      }),
      seeded(2000),
    );
  });

  it("a damaged file is refused with its cause", () => {
    for (const [bytes, cause] of [
      [Buffer.from(">a\r>b\0c\r"), /line 2 holds a NUL byte/],
      [Buffer.from(">a\n\0"), /line 2 holds a NUL byte/],
      [Buffer.from(`>hello\n${"\0".repeat(505)}`), /line 2 holds a NUL byte/],
      [utf16(`${MARK}>a\n`).subarray(0, -1), /it is UTF-16, but damaged/],
      [utf16(`${MARK}>\ud800\n`), /it is UTF-16, but damaged/],
      [utf32(`${MARK}>a\n`).subarray(0, -1), /it is UTF-32, but damaged/],
    ])
      assert.throws(() => decodeText(bytes), cause);
  });

  it("TOML that only looks right says why it is not", () => {
    const folder = folderWith({ "a.test.toml": "lang =\u00a0'x'", "b.test.toml": "\nlang = “x”" });
    assert.match(
      ssc(folder, "test").stderr,
      /a\.test\.toml:1:.*the blank here is U\+00A0, not a space\n.*b\.test\.toml:2:.*use straight quotes\n$/,
    );
  });
});
