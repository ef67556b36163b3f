import assert from "node:assert/strict";
import { renderFinding } from "../../../compiler/core/code-frame.js";
import { check } from "../../../compiler/index.js";
import { codes } from "../../../compiler/stonescript/messages.js";
import { unitsOf } from "../../support/scripts.js";

const files = { "lib/Bar.txt": "var size = 1\nconst MOST = 2\nfunc Grow(by)\n  size += by", "Bad.txt": "?(" };

/** Each row is a script, and then for each finding: `line code «marked text» message`. */
const FAULTS = [
  [
    "?foe.distnace < 10\n  >x",
    "1 unknown-name «foe.distnace» `foe.distnace` is not a game value; did you mean `foe.distance`?",
  ],
  [">@math.Sqr(4)@", "1 unknown-name «math.Sqr» `math.Sqr` is not a native function; did you mean `math.Sqrt`?"],
  [
    ">@item.left.stat@",
    "1 unknown-name «item.left.stat» `item.left.stat` is not a game value; did you mean `item.left.state`?",
  ],
  ["var panel\npanl.x = 1", "2 unknown-name «panl» `panl` is not a variable or a game value; did you mean `panel`?"],
  ["func Heal()\nHael()", "2 unknown-function «Hael» there is no function `Hael`; did you mean `Heal`?"],
  [">@Abs(1)@", "1 unknown-function «Abs» there is no function `Abs`; did you mean `math.Abs`?"],
  ["var a = []\na.push(1)", "2 unknown-member «push» an array has no member `push`; did you mean `Add`?"],
  ["var b\nb = ui.AddButton()\nb.txt = 1", "3 unknown-member «txt» a Button has no member `txt`; did you mean `text`?"],
  [
    "var b = import lib/Bar\nb.Grew(1)",
    "2 unknown-member «Grew» the script `lib/Bar.txt` has no member `Grew`; did you mean `Grow`?",
  ],
  ["func F(a, b)\nF(1)", "2 argument-count «F(1)» `F` takes 2 arguments, but gets 1; it is `F(a, b)`"],
  [
    "var b = new lib/Bar\nb.Grow()",
    "2 argument-count «b.Grow()» `Grow` takes 1 argument, but gets 0; it is `Grow(by)`",
  ],
  [
    ">@math.Min(1)@",
    "1 argument-count «math.Min(1)» `math.Min` takes 2 arguments, but gets 1; it is `math.Min(a: number, b: number): number`",
  ],
  [
    "var a = []\na.Add()",
    "2 argument-count «a.Add()» `Add` takes at least 1 argument, but gets 0; it is `Add(value: any, ...more: any)`",
  ],
  [
    "hp = 3\nfoe.hp--",
    "1 read-only «hp» `hp` is a game value and cannot be assigned",
    "2 read-only «foe.hp» `foe.hp` is a game value and cannot be assigned",
  ],
  ["const A = 1\nA = 2", "2 read-only «A» `A` is a constant and cannot be assigned"],
  ["var p = ui.AddPanel()\np.parent = p", "2 read-only «p.parent» `p.parent` is read-only and cannot be assigned"],
  ["var score = 0\nscroe++", "2 undeclared «scroe» `scroe` is assigned but not declared; did you mean `score`?"],
  [
    "for i = 1..2\n  var n = i\nn = 3",
    "3 undeclared «n» `n` is assigned but not declared; declare it with `var` first",
  ],
  [
    "func Harvest()\nvar HP",
    "1 reserved-name «Harvest» `Harvest` is reserved for a game value; choose another name",
    "2 reserved-name «HP» `HP` is reserved for a game value; choose another name",
  ],
  ["func F()\nfunc F()", "1 duplicate-function «F» `F` is declared twice; the one on line 2 replaces this one"],
  ["import lib/Baz", "1 missing-import «lib/Baz» the script `lib/Baz` was not found; did you mean `lib/Bar`?"],
  [
    "import lib/Bar.txt",
    "1 missing-import «lib/Bar.txt» the script `lib/Bar.txt` was not found; did you mean `lib/Bar`?",
  ],
  ["import Bad", "1 broken-import «Bad» the script `Bad` has errors and cannot be loaded"],
  [
    "var limit = 3\n?hp < limt\n  >x",
    "2 bare-word «limt» `limt` names nothing, so it is text, but a number is needed here; did you mean `limit`?",
  ],
  [
    "var weapon = 1\nvar held = weapn",
    "2 bare-word «weapn» `weapn` names nothing, so it is just that text; did you mean `weapon`?",
  ],
  ["?foe = boss | poison\n  >x", "1 bare-word «poison» `poison` names nothing, so it is just that text"],
  ["?fo = boss\n  >x", "1 bare-word «fo» `fo` names nothing, so it is just that text; did you mean `foe`?"],
  [">@nothing@", "1 bare-word «nothing» `nothing` names nothing, so it is just that text"],
  [
    "?hp == 1 && hp != 2\n  >x",
    "1 foreign-operator «==» `==` is not an operator; Stonescript writes `==` as `=`",
    "1 foreign-operator «&&» `&&` is not an operator; Stonescript writes `&&` as `&`",
    "1 foreign-operator «!=» `!=` is not an operator; Stonescript writes `!=` as `!`",
  ],
  [
    "var ok = hp > 1 || bighead",
    "1 accidental-text «||» `||` is not an operator, so this whole value is text; Stonescript writes `||` as `|`",
  ],
  [
    "var n\nn == 1",
    "2 accidental-text «==» `==` is not an operator, so this whole value is text; Stonescript writes `==` as `=`",
  ],
  [
    "var n = (1 + 2",
    "1 accidental-text «(1 + 2» `(1 + 2` is not an expression, so it is text; its `(` is never closed",
  ],
  ["var n = 1 +", "1 accidental-text «1 +» `1 +` is not an expression, so it is text; it ends in an operator"],
  [
    "equpi sword *7\nactivat R",
    "1 unknown-command «equpi» `equpi` is not a command; did you mean `equip`?",
    "2 unknown-command «activat» `activat` is not a command; did you mean `activate`?",
  ],
  [
    "if hp < 3\n  >x\nelse\n  >y",
    "1 syntax «if» `if` is not a statement; a condition starts with `?`",
    "3 syntax «else» `else` is not a statement; `else` is written `:`, and `else if` is `:?`",
  ],
  ["?hp <\n  >x", "1 syntax «<» the line ends too early; expected a value"],
  ["var a, b\n>@a@ @b@", "1 syntax «, b» `var` declares one name; give each name its own line"],
  ["func F()\nF();", "2 syntax «;» a statement does not end in `;`; remove it"],
  ["func F()\nF() = 1", "2 syntax «F()» `F()` cannot be assigned to"],
  ["h-4,2,#fff,hat", "1 syntax «h-4,2,#fff,hat» `h-4,2,#fff,hat` is not a statement; a print starts with `>`"],
  [
    "var a = [1,\n  2,\n  3\n?(a\n>fine",
    "1 unclosed «[» this `[` is never closed",
    "4 unclosed «(» this `(` is never closed",
  ],
  [
    "var art = ascii\n>fine",
    "1 unclosed «ascii» this ascii block is never closed; end it with a line that starts with `asciiend`",
  ],
  [
    ">a\n:\n  >b",
    "2 stray-else «:» this `:` has no `?` to pair with; it must come straight after the block of a `?` or `:?`",
  ],
  [">a\n/* b", "2 unclosed-comment «/*» this comment is never closed, so it hides the rest of the file"],
  ['var n = "4" * 2', '1 wrong-type «"4"» a number is needed here, but this is a string'],
  ["?hp = true\n  >x", "1 wrong-type «hp = true» a number cannot be compared with a bool"],
  [
    "var p = ui.AddPanel()\np.dock = top_lft",
    "2 unknown-value «top_lft» `top_lft` is not a value of `dock`; did you mean `top_left`?",
  ],
  [
    '?music = ""\n  >x',
    '1 always-true «""» every string contains "", so `=` cannot test for an empty one; use `string.Equals(s, "")`',
  ],
  [
    "?item.CanActivate\n  >x",
    "1 always-true «item.CanActivate» `item.CanActivate` is a function, which always counts as true; call it, with `()`",
  ],
  [
    'OSDCreate(OSDWINDOW, "a", "b")',
    "1 foreign-library «OSDCreate» `OSDCreate` is from the `osd` library, which Stone Story RPG lacks; say `--lib osd` if that is meant",
  ],
  ["break", "1 stray-jump «break» `break` is not inside a loop"],
  [
    ">@2147483648@",
    "1 int-overflow «2147483648» `2147483648` does not fit in an int, and wraps to -2147483648; use `math.BigNumber`",
  ],
  ["var profile", "1 game-quirk «profile» the game may refuse `profile` as a reserved name"],
  [
    "var ok\nok = bighead & hp = 1",
    "2 game-quirk «hp = 1» the game may take this `=` for the assignment; put the comparison in parentheses",
  ],
  [
    "var n = 1 +\n  // note\n  ^ foe.hpp",
    "3 unknown-name «foe.hpp» `foe.hpp` is not a game value; did you mean `foe.hp`?",
  ],
  [
    ">`0,0,ascii\n art\n @foe.hpp@\nasciiend",
    "3 unknown-name «foe.hpp» `foe.hpp` is not a game value; did you mean `foe.hp`?",
  ],
];

const GOOD = [
  "var Boss = 1\n?foe = boss & loc ! caves & key = leftBegin\n  equip poison wand *7 +3",
  "var s = Hello World!\nvar title = Title\nvar face2 = :)\nvar tint = #ff8800",
  'var score = 0\n>@te.xt(Score)@ @storage.Get(Score, 0)@ "a == b && c"',
  "var string = 1\nvar color\nfunc F(foe, key)\n  return foe + key + string.Size(color)",
  "var Player = new lib/Bar\nvar lowest = -2147483648\nsys.cacheRemoteFiles = false",
  "var play = 1\nplay = 2\nplay += 1\nplay click @play@",
  ">mail me@example.com or you@example.com (@)(@)",
  "var t = ui.AddText(Press me)\nt.anchor = left_bottom\nt.visible = inherit\nt.parent.children[0].anything = 1",
  "func F()\n  return true\nF() | F()",
];

function summaries(text) {
  const lines = text.split("\n");
  return check(text, { files }).map(
    ({ line, column, endColumn, code, message }) =>
      `${line} ${code} «${lines[line - 1].slice(column - 1, endColumn - 1)}» ${message}`,
  );
}

describe("Stonescript diagnostics", () => {
  for (const [text, ...expected] of FAULTS) it(JSON.stringify(text), () => assert.deepEqual(summaries(text), expected));
  for (const text of GOOD) it(`are quiet on ${JSON.stringify(text)}`, () => assert.deepEqual(summaries(text), []));

  it("refuse what nests too deep, once", () => {
    const blocks = Array.from({ length: 500 }, (_, depth) => `${" ".repeat(depth)}?true`).join("\n");
    const texts = [
      `?${"(".repeat(50_000)}1${")".repeat(50_000)}`,
      `var a = ${"[".repeat(9000)}${"]".repeat(9000)}`,
      `?${"!".repeat(9000)}hp`,
      `>@hp${"[0]".repeat(9000)}@`,
      blocks,
    ];
    for (const text of texts)
      assert.deepEqual(
        check(text).map(({ code }) => code),
        ["too-deep"],
      );
    assert.deepEqual(check(`?${"(".repeat(90)}1${")".repeat(90)}`), []);
  });

  it("have a test for every code", () => {
    const tested = new Set([
      "too-deep",
      // These have theirs in core/huge-files.test.ts.
      "too-large",
      "too-many",
      ...FAULTS.flatMap((row) => row.slice(1).map((summary) => summary.split(" ")[1])),
    ]);
    assert.deepEqual(
      Object.keys(codes).filter((code) => !tested.has(code)),
      [],
    );
  });

  it("read as a code frame", () => {
    const [{ findings }] = unitsOf(`${"\n".repeat(11)}?foe.distnace < 10\n\t>＂\x1b[2J＂ @foe.hpp@`, {
      path: "combat.txt",
    });
    assert.deepEqual(
      findings.map((finding) => renderFinding(finding).split("\n")),
      [
        [
          "warning[unknown-name]: `foe.distnace` is not a game value",
          "  ┌─ combat.txt:12:2",
          "12│ ?foe.distnace < 10",
          "  │  ^^^^^^^^^^^^ did you mean `foe.distance`?",
        ],
        [
          "warning[unknown-name]: `foe.hpp` is not a game value",
          "  ┌─ combat.txt:13:11",
          "13│   >＂␛[2J＂ @foe.hpp@",
          "  │              ^^^^^^^ did you mean `foe.hp`?",
        ],
      ],
    );
  });
});
