import assert from "node:assert/strict";
import { NAMED_COLORS } from "../../compiler/stonescript/editor/colors.js";
import { parseColor } from "../../runtime/core/color.js";
import { applyEdits, textIn, useServer } from "./support.js";

const TOKENS = {
  "main.txt": [
    'const N = 1 /* a\nb */\nfunc F(p)\n  >😀 @p@ // c\n^more\n?loc = rocky & F("//")\n  equip ice\nvar art = ascii\n//\nasciiend',
    "keyword const|variable N|number 1|comment /* a|comment b */|keyword func|function F|parameter p|string 😀|parameter p|comment // c|" +
      'string more|variable loc|string rocky|function F|string "//"|function equip|string ice|keyword var|variable art|keyword ascii|string //|keyword asciiend',
  ],
  "game.ows": [
    'func f(int p) # c\n  LOG("#" + p)\n  CALL("f", 1)\nendfunc',
    'keyword func|function f|keyword int|parameter p|comment # c|function LOG|string "#"|parameter p|function CALL|string "|function f|string "|number 1|keyword endfunc',
  ],
  "main.mit": [
    "Function F( $p ) // c\n{\n  *say see http://x $p\n  $a = 2 *$p\n}",
    "keyword Function|function F|parameter $p|comment // c|function say|string see http://x|parameter $p|variable $a|number 2|parameter $p",
  ],
  "main.eldrin": [
    'fn f(p) { # c\n  debug("//", p.amount, 1.5); /* d */\n}',
    'keyword fn|function f|parameter p|comment # c|function debug|string "//"|parameter p|property amount|number 1.5|comment /* d */',
  ],
};

const FOLDS = {
  "main.txt": [
    "// a\n// b\nfunc F()\n  ?hp < 1\n    >`0,0,ascii\n o\n/|\\\nasciiend\n  :\n    return\n\nvar list = [\n  1,\n2]\nvar art = ascii\nx\nasciiend",
    "1-2 3-10 4-7 5-7 9-10 12-14 15-16",
  ],
  "game.ows": [
    "# a\n# b\nfunc f()\n  if 1 then LOG(1)\n  if 1 then\n    LOG(1)\n  else\n    LOG(2)\n  endif\nendfunc",
    "1-2 3-9 5-6 7-8",
  ],
  "main.mit": ['Event( "Timer", "" )\n{\n  if ( 1 = 1 )\n  {\n    *say }\n  }\n}', "1-6 3-5"],
  "main.eldrin": [
    '/* a\nb */\nfn f(p) {\n  if p {\n    debug("}");\n  } else {\n    debug(1);\n  }\n}',
    "1-2 3-8 4-5 6-7",
  ],
};

const COLORS = {
  "main.txt": ['>`0,0,#FF0000,hi // #123456\nvar a = [#0f0, "#blue", #nothing]', ["#FF0000", "#0f0", "#blue"]],
  "game.ows": ['LOG("#ff0000") #123456', ["#ff0000"]],
  "main.mit": ['OSDAdd( RECT, 0, 0, 9, 9, "", "#ff0000" ) // #123456', ["#ff0000"]],
  "main.eldrin": ['set_attr("color", "#ff0000"); #123456', ["#ff0000"]],
};

describe("lsp: how a script looks", () => {
  const open = useServer();

  for (const [name, [text, expected]] of Object.entries(TOKENS)) {
    it(`gives the semantic tokens of ${name}`, async () => {
      const session = await open({ [name]: text });
      const { tokenTypes } = (await session.client.ready).capabilities.semanticTokensProvider.legend;
      const { data } = await session.ask("semanticTokens/full");
      const tokens = [];
      for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
        [line, column] = [line + data[at], (data[at] ? 0 : column) + data[at + 1]];
        const written = text
          .split("\n")
          [line].substr(column, data[at + 2])
          .trim();
        if (written) tokens.push(`${tokenTypes[data[at + 3]]} ${written}`);
      }
      assert.deepEqual(tokens, expected.split("|"));
    });
  }

  for (const [name, [text, expected]] of Object.entries(FOLDS)) {
    it(`folds ${name}`, async () => {
      const ranges = await (await open({ [name]: text })).ask("foldingRange");
      assert.equal(ranges.map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`).join(" "), expected);
    });
  }

  for (const [name, [text, expected]] of Object.entries(COLORS)) {
    it(`shows and changes the colours of ${name}`, async () => {
      const session = await open({ [name]: text });
      const found = await session.ask("documentColor");
      assert.deepEqual(
        found.map(({ range }) => textIn(text, range)),
        expected,
      );
      assert.deepEqual(found[0].color, { red: 1, green: 0, blue: 0, alpha: 1 });
      const color = { red: 0, green: 0.2, blue: 0.4, alpha: 1 };
      const [{ textEdit }] = await session.ask("colorPresentation", { color, range: found[0].range });
      assert.equal(applyEdits(text, [textEdit]), text.replace(expected[0], "#003366"));
    });
  }

  it("knows Stonescript's named colours as the runtime does", () => {
    for (const [name, color] of NAMED_COLORS) assert.equal(parseColor(name), color, name);
  });
});
