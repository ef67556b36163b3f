import assert from "node:assert/strict";
import { check, compile } from "../../../compiler/index.js";
import { folderWith, ROOT, ssc } from "../../support/cli.js";
import { unitsOf } from "../../support/scripts.js";
import { codesOf, inEvent } from "./support.js";

const CREATE = 'OSDCreate( OSDWINDOW, "Shop", "" )';
const onSelect = (value) => `Event( "OSDSelect", "${value}" ) {\n}\n`;

describe("universal: diagnostics", () => {
  for (const [line, ...wanted] of [
    ["x = 1", "3:1 error syntax: a variable's name starts with `$`; did you mean `$x`?"],
    ["$x = 1;", "3:7 error syntax: the language has no `;`; a statement ends with its line"],
    [
      "if ( 1 = 1 && 2 = 2 )\n{\n}\nelse\n{\n}",
      "3:12 error syntax: the language has no `&&`; put one `if` inside another",
    ],
    ['$x = "open', "3:6 error unclosed: this string is never closed"],
    ["$x = 1 $y = 2", "3:8 error syntax: a line holds one statement; move this to a line of its own"],
    ["if ( 1 = 1 )\n$x = 1", "3:1 error syntax: no `{` follows this line; even one statement needs braces"],
    ["else {\n}", "3:1 error misplaced: this `else` follows no `if`"],
    ["while ( 1 = 1 ) {", "1:1 error unclosed: this block is never closed; a `}` is missing"],
    ["$gParam[1] = 2", "3:1 error read-only: `$gParam` is a system value, which a script cannot set"],
    [
      "$x = $gPlayerCsah",
      "3:6 warning unknown-name: `$gPlayerCsah` is never set, and is no known system value; did you mean `$gPlayerCash`?",
    ],
    ["$cost = 1\n*say $cots or $5", "4:6 warning unknown-name: `$cots` names nothing; did you mean `$cost`?"],
    ["$n = 1\n$x = n", "4:6 warning unknown-name: `n` names nothing, so it is taken as text; did you mean `$n`?"],
    ["sysRnad( 3 )", "3:1 warning unknown-function: `sysRnad` is not a known function; did you mean `sysRand`?"],
    [
      "*grantcahs %PLAYER% 1",
      "3:2 warning unknown-command: `*grantcahs` is not a known command; did you mean `grantcash`?",
    ],
    ["sysRand()", "3:1 warning argument-count: `sysRand` takes 1 argument, not 0"],
    [
      "$x = 1 + 2 * 3",
      "3:6 warning unsupported: the game does one operation on a line; work it out in steps, in a variable",
    ],
    [
      'OSDAddAuto( BUTON, "a", "A" )',
      "3:13 warning unknown-osd-type: `BUTON` is not an OSD item type; did you mean `BUTTON`?",
    ],
    ['OSDText( BUTTON, 1, 1, "" )', "3:10 warning unknown-osd-type: `BUTTON` is not an OSD text type"],
    [
      'OSDSet( "BlockEsacpe" )',
      "3:10 warning unknown-osd-type: `BlockEsacpe` is not an OSD flag; did you mean `BlockEscape`?",
    ],
    [
      'OSDAdd( 1, 1, 9, 9, "a", "A" )',
      "3:1 warning argument-count: the item's type is left out; it is taken as `BUTTON`",
    ],
    [CREATE, "3:1 warning never-activated: this layout is never shown; call `OSDActivate()` after its last item"],
  ]) {
    it(JSON.stringify(line), () => {
      const found = check(inEvent(line), { path: "main.mit" });
      assert.deepEqual(
        found.map((d) => `${d.line}:${d.column} ${d.severity} ${d.code}: ${d.message}`),
        wanted,
      );
    });
  }

  it("goes on after a header that does not parse", () =>
    assert.deepEqual(codesOf(`Function F( a )\n{\n$gPlayerID = 1\n}\n${inEvent("F( 1 )")}`), [
      "1 syntax",
      "3 read-only",
    ]));

  it("bounds nesting", () => {
    assert.deepEqual(codesOf(inEvent(`$x = ${"(".repeat(1e5)}1`), { maxNesting: Infinity }), ["3 too-deep"]);
    assert.deepEqual(codesOf(inEvent(`$x = ${"(".repeat(9000)}1`)), ["3 too-deep"]);
    assert.deepEqual(codesOf(inEvent("if ( 1 = 1 ) {\n".repeat(9000) + "}\n".repeat(9000))), ["102 too-deep"]);
  });

  it("follows a layout through branches and functions", () => {
    const branches = `if ( 1 = 1 ) {\n${CREATE}\n} else {\n${CREATE}\n}\nOSDActivate()`;
    assert.deepEqual(codesOf(inEvent(branches)), []);
    assert.deepEqual(
      codesOf(`Function Open() {\n${CREATE}\n}\nFunction Send() {\nOSDActivate()\n}\n${inEvent("Open()\nSend()")}`),
      [],
    );
    assert.deepEqual(codesOf(inEvent(`${CREATE}\n${CREATE}\nOSDActivate()`)), ["3 never-activated"]);
    assert.deepEqual(codesOf(`Function Open() {\n${CREATE}\n}\n${inEvent("Open()")}`), ["2 never-activated"]);
  });

  it("finds handlers that no button raises", () => {
    const items =
      'OSDAddAuto( BUTTON, "Buy|1", "" )\nOSDAddAuto( BUTTON, "Row$gPlayerID", "" )\nOSDAddAuto( FADEDBUTTON, "Off", "" )';
    const shop = inEvent(`${CREATE}\n${items}\nOSDActivate()`);
    for (const value of ["shop:buy", "Shop:Buy|1", "Shop:Row7", ""])
      assert.deepEqual(codesOf(shop + onSelect(value)), [], value);
    for (const value of ["Shop:Off", "Bank:Buy", "Buy"])
      assert.deepEqual(codesOf(shop + onSelect(value)), ["9 unreachable-handler"], value);
    assert.match(check(shop + onSelect("Shop:Byu"), { path: "main.mit" })[0].message, /did you mean `Shop:Buy`/);
  });

  it("gives no module for a missing or broken include", () => {
    assert.match(
      check('#include "Mil.mit"', { path: "a.mit", files: { "Mill.mit": "" } })[0].message,
      /did you mean `Mill.mit`/,
    );
    const files = { "b.mit": '#include "c.mit"', "c.mit": "$gPlayerID = 1" };
    const { diagnostics, module } = compile('#include "b.mit"', { path: "a.mit", files });
    assert.deepEqual([diagnostics.map(({ message }) => message), module], [["`c.mit` has errors"], undefined]);
  });

  it("judges an included file among its includer's names", () => {
    const part = inEvent("Help( $shared )");
    const main = 'global $shared = 1\n#include "parts/a.mit"\nFunction Help( $n ) {\n}';
    assert.deepEqual(codesOf(part), ["3 unknown-function", "3 unknown-name"]);
    assert.equal(
      ssc(folderWith({ "world.mit": main, "parts/a.mit": part }), "check", ".", "--format", "json").stdout.trim(),
      "[]",
    );
    assert.equal(ssc(ROOT, "check", "examples/universal", "--format", "json").stdout.trim(), "[]");
  });
});

describe("universal: symbols", () => {
  it("lists every use of a name, across files and beside a broken line", () => {
    const text = '#include "b.mit"\nFunction F( $p ) {\n$l = G( $P )\n???\n$total += 1\n*say $l $gPlayerCash\n}';
    const [{ analysis }] = unitsOf(text, {
      path: "a.mit",
      files: { "b.mit": "global $total = 0\nFunction G( $x ) {\n}" },
    });
    const rows = analysis
      .symbols()
      .references.map(
        ({ span, role, target }) => `${analysis.source.slice(span)} ${role} ${target.source?.path ?? target.library}`,
      );
    assert.deepEqual(rows, [
      "b.mit read b.mit",
      "F declaration a.mit",
      "$p declaration a.mit",
      "$l declaration a.mit",
      "G read b.mit",
      "$P read a.mit",
      "$total write b.mit",
      "say read universal",
      "$l read a.mit",
      "$gPlayerCash read universal",
    ]);
  });
});
