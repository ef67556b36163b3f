import assert from "node:assert/strict";
import { outputOf, runScript } from "../../support/scripts.js";

/** What the conformance cases leave out: a name, a script, and the lines that it prints. */
const CASES = [
  [
    "ints wrap at 32 bits",
    "func F(n)\n  var m = 2147483647\n  >@m + 1@ @n + 1@ @m * 2@ @n * 2@\nF(2147483647)",
    "-2147483648 -2147483648 -2 -2",
  ],
  ["division truncates", ">@-7 / 2@ @-7 % 2@ @0 * -1@ @-0.0@ @5.5 % 2@", "-3 -1 0 0 1.5"],
  [
    "floats print as .NET does",
    ">@12345678.0@ @0.00001@ @0.0001@ @1.0 / 0@ @math.Asin(2)@ @9999999.0@",
    "1.234568E+07 1E-05 0.0001 Infinity NaN 9999999",
  ],
  [
    "a local keeps its float",
    "func F()\n  var v = 3.0\n  var w = v\n  ?time = 0\n    w = 1\n  return [v, w]\n>@Type(F()[0])@ @Type(F()[1])@",
    "float int",
  ],
  [
    "a name is text until its var runs",
    "func Peek()\n  return late\n>@late@ @Peek()@ @this.late@\nvar late = 1\n>@Peek()@",
    "late late null",
    "1",
  ],
  [
    "a local that a branch skipped means the outer name",
    "var n = 1\nfunc F(c)\n  ?c\n    var n = 5\n  n++\n  return n\n>@F(true)@ @n@ @F(false)@ @n@",
    "6 1 2 2",
  ],
  ["a second var does nothing", "func F(a)\n  var a = 9\n  var b = 1\n  var b = 2\n  return a + b\n>@F(1)@", "2"],
  [
    "each pass has its own variables",
    "var fs = []\nfor i = 1..2\n  var n = i * 10\n  var f = func()\n    return n + i\n  fs.Add(f)\n>@fs[0]()@ @fs[1]()@",
    "11 22",
  ],
  [
    "an anonymous function sees later locals and itself",
    "func F()\n  var down = func(n)\n    ?n = 0\n      return last\n    return down(n - 1)\n  var last = 4\n  return down(3)\n>@F()@",
    "4",
  ],
  ["a bound reads the variable that the loop hides", "var i = 2\nfor i = i..i + 1\n  >@i@", "2", "3"],
  ["for-each sees elements that are added", "var a = [1]\nfor v : a\n  ?v < 3\n    a.Add(v + 1)\n>@a@", "[1, 2, 3]"],
  [
    "a compound assignment works out its place once",
    "var a = [1, 2]\nvar calls = 0\nfunc I()\n  calls++\n  return 1\na[I()] *= 1.5\n>@a@ @calls@",
    "[1, 3] 1",
  ],
  [
    "JavaScript's words are ordinary names",
    "var constructor = 1\nvar __proto__ = 2\nvar Math = 0.5\nfunc eval(class, undefined, arguments)\n  var NaN = class * Math\n  return NaN + undefined + arguments\n>@eval(constructor, __proto__, 3)@ @this.__proto__@ @this.toString@ @process@",
    "5.5 2 null process",
  ],
  [
    "text stays text",
    'var s = "`${x}` </script> \\ \u2028"\n>@s@ ${y} ` \\u0041 $@s@',
    "`${x}` </script> \\ \u2028 ${y} ` \\u0041 $`${x}` </script> \\ \u2028",
  ],
  [
    "quotes, escapes and a closing backslash",
    'var a = ["say \\"hi\\"", "\\\\",\n  "end\\",\n  “curly "x"”, ＂mixed"]\n>@a@',
    '[say "hi", \\\\, end\\, curly "x", mixed]',
  ],
  ["a block comment joins the lines around it", "var n = 1 + /* a\n b */ 2\n/* c */ >@n@", "3"],
  ["return before a continuation is the keyword", "func F()\n  return\n  ^7\n>@F()@", "7"],
  ["art can be joined", "var a = ascii\nx\n  asciiend+1+ascii\ny\n\nasciiend\n>@a@", "x1y\n"],
  ["a cyclic array has a text", "var a = [1]\na.Add(a)\n>@a@", "[1, [...]]"],
  [
    "members of arrays ignore case",
    'var a = [2, 1.0, "b", "A"]\na.sort()\n>@a.count()@ @a@ @a.contains(1)@ @a.Contains("a")@',
    "4 [1, 2, A, b] True False",
  ],
  [
    "Round takes halves to even",
    ">@math.Round(2.5)@ @math.Round(3.5)@ @math.RoundToInt(-2.5)@ @Type(math.Max(1, 2.0))@",
    "2 4 -2 float",
  ],
  [
    "Format has .NET's specs",
    '>@string.Format("{0:F1}|{1:N0}|{1:X}|{2:00.0#}|{{|｛3,3｝|{4:D3}", 2.25, 1234567, 1.5, true, -4)@',
    "2.3|1,234,567|12D687|01.5|{|True|-004",
  ],
  [
    "Break wraps at spaces",
    '>@string.Break("the quick brown\\nfox", 9)@ @string.Break("a b", 1)@',
    "[the quick, brown, fox] [a,  , b]",
  ],
  [
    "BigNumbers take floats",
    'var b = math.BigNumber("123456789123456789")\n>@b.ToUI()@ @math.BigNumber(12).Mul(1.5)@ @math.BigNumber(12).Div(1.5)@ @math.BigNumber(999950).ToUI()@',
    "123.5Qa 18 8 1M",
  ],
  [
    "times are formatted",
    ">@time.FormatCasual(2490)@ @time.FormatDigital(2505, true)@ @time.FormatDigital(111000)@",
    "1m 23s 1:23.50 1:01:40",
  ],
  [
    "a key leaves its old action",
    'key.Bind(Potion, P)\n>@key.GetKeyAct("P")@ @key.GetActKey(Pause)@ @key.GetKeyAct("Q")@\nkey.ResetBinds()\n>@key.GetActKey2(Pause)@',
    "Potion Space None",
    "Space",
  ],
  [
    "a fifth ambient layer ends the oldest",
    'for i = 1..5\n  ambient.Add("a" + i)\nmusic.Play(temple_0)\n>@ambient@ @music@',
    "a2,a3,a4,a5 temple_0",
  ],
  ["colours mix", '>@color.Lerp("#000", #white, 0.5)@ @color.ToRGB(#cyan)@', "#808080 [0, 255, 255]"],
  ["a very long sum", `var n = 1\n>@${"n + ".repeat(20_000)}n@`, "20001"],
  [
    "a very long chain of branches",
    `var n = 4999\n?n < 0\n${Array.from({ length: 5000 }, (_, n) => `:?n = ${n}\n  >is ${n}`).join("\n")}\n:\n  >none`,
    "is 4999",
  ],
];

function places({ errors }) {
  return errors.map(({ phase, file, line, message }) => `${phase} ${file}:${line} ${message}`);
}

describe("compiled Stonescript", () => {
  for (const [name, text, ...expected] of CASES) it(name, async () => assert.deepEqual(await outputOf(text), expected));

  it("ends a cycle of imports, matches paths in any case, and keeps storage apart", async () => {
    const files = { "a/One.txt": 'var n = 1\nstorage.Set("k", 1)\nvar back = import main\n>one sees @back.mine@' };
    assert.deepEqual(await outputOf('var mine = 5\nimport A/one\n>@storage.Has("k")@', { files }), [
      "one sees 5",
      "False",
    ]);
  });

  it("lets an importer give a variable another type", async () => {
    const files = { "Lib.txt": "var n = 1\nfunc Half()\n  return n / 2" };
    assert.deepEqual(await outputOf("var l = new Lib\n>@l.Half()@\nl.n = 1.0\n>@l.Half()@", { files }), ["0", "0.5"]);
  });

  it("names the file and line of an error, and goes on with the next top-level statement", async () => {
    const files = { "Lib.txt": "\nfunc Get(a)\n  ?false\n    return 0\n  :?a[3]\n    return 1" };
    const run = await runScript("var l = import Lib\n?true\n  l.Get([])\n  >skipped\nvar x = 1 / 0\nx = 2\n>@x@", {
      files,
    });
    assert.deepEqual(places(run), [
      "runtime Lib.txt:5 index 3 is outside an array of 0 elements",
      "runtime main.txt:5 division by zero",
      "runtime main.txt:6 `x` is assigned before its `var` has run",
    ]);
    assert.deepEqual(run.output, ["x"]);
  });

  it("skips a line that does not parse, and whatever depends on it", async () => {
    const run = await runScript(">a\n?hp == 1\n  >b\n:\n  >c\nfunc F(\n  >d\n>e");
    assert.deepEqual(
      run.errors.map(({ phase, line }) => [phase, line]),
      [
        ["compile", 2],
        ["compile", 6],
      ],
    );
    assert.deepEqual(run.output, ["a", "e"]);
  });

  it("refuses to load an import that declares a reserved name", async () => {
    const run = await runScript("import Lib\n>after", { files: { "Lib.txt": ">inside\nvar foe" } });
    assert.deepEqual(
      run.errors.map(({ phase, file }) => [phase, file]),
      [
        ["compile", "Lib.txt"],
        ["runtime", "main.txt"],
      ],
    );
    assert.deepEqual(run.output, ["after"]);
  });

  it("reaches nothing of JavaScript through a member", async () => {
    const run = await runScript(
      'var a = []\nvar f = math.Abs\n>@a.constructor@\n>@a.length@\n>@f.name@\n>@"s".__proto__@\nui.root.__proto__ = a',
    );
    assert.deepEqual(run.output, []);
    assert.deepEqual(
      run.errors.map(({ phase, message }) => [phase, /has no member/.test(message)]),
      Array.from({ length: 5 }, () => ["runtime", true]),
    );
  });

  it("allows 215 nested calls and no more", async () => {
    const run = await runScript("func D(n)\n  ?n = 1\n    return 1\n  return 1 + D(n - 1)\n>@D(216)@\n>@D(215)@");
    assert.deepEqual(places(run), ["runtime main.txt:4 calls nest more than 215 deep; is this an endless recursion?"]);
    assert.deepEqual(run.output, ["215"]);
  });

  it("stops the run when a frame spends its budget", async () => {
    const run = await runScript(">start\nfor i = 0..1\n  i = 0\n>never", { ticks: 5, limits: { steps: 100_000 } });
    assert.deepEqual(places(run), [
      "runtime main.txt:2 stopped after 100000 steps in one tick; is this an endless loop?",
    ]);
    assert.deepEqual([run.output, run.script.halted, run.script.ticks], [["start"], true, 1]);
  });

  it("bounds strings, arrays and instances that grow without end", async () => {
    const limits = { stringLength: 1000, collectionSize: 1000, steps: 500_000 };
    const run = await runScript(
      'var s = "x"\nfor i = 1..99\n  s += s\nvar a = []\nfor i = 1..9999\n  a.Add(i)\nvar x = new main\nvar y = new main',
      { limits },
    );
    assert.deepEqual(places(run).slice(0, 2), [
      "runtime main.txt:3 a string has grown past 1000 characters",
      "runtime main.txt:6 a collection has grown past 1000 elements",
    ]);
    assert.ok(run.script.halted);
  });
});
