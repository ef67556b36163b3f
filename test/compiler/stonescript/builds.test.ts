import assert from "node:assert/strict";
import fc from "fast-check";
import { traceOfEveryBuild } from "../../support/builds.js";
import { seeded } from "../../support/property.js";
import { LIBRARY, wellFormedProgram } from "../../support/stonescript-programs.js";

const options = { files: { "Lib.txt": LIBRARY }, limits: { steps: 200_000, stringLength: 2000, collectionSize: 50 } };

/** The lines printed, and each error as `LINE: message`. */
async function linesOf(text, drive = (script) => script.tick()) {
  const trace = await traceOfEveryBuild(text, drive, options);
  return trace.map((entry) => entry.text ?? `${entry.line}: ${entry.message}`);
}

const notANumber = (line, what) => `${line}: a number is needed, but this is ${what}`;

const HOSTILE = "`${x}` </script> */ \u2028 \ud800 \u001b[2J $& \\u0041 $";

const CASES = [
  [
    "text stays text",
    `var s = "${HOSTILE}"\nfor i = 1..1\n  ><@s + i@\n>@hp * 0@<@"${HOSTILE}" + i@`,
    [`<${HOSTILE}1`, `0<${HOSTILE}i`],
  ],
  [
    "a shortcut gives way when a value is not what it guessed",
    'func Next(n)\n  return n + 1\nfor v : [1, 2147483647, 1.0, "a", null]\n  var r = Next(v) + 1\n  >@Type(r)@ @r@',
    ["int 3", "int -2147483647", "float 3", "string a11", notANumber(2, "null")],
  ],
  [
    "an importer may change a variable that looks constant",
    "var size = 2\nvar b\nvar lib = import Lib\nfor v : [4, 4.0, 0]\n  lib.Poke(this, v)\n  var r = 9 / size\n  >@r@",
    ["2", "2.25", "6: division by zero"],
  ],
  [
    "only an array has elements",
    'func Bump(a, k)\n  for i = 0..0\n    a[k] += 1\n  >@a@\nBump([1], 0)\nBump("1", 0)\nBump([1], "length")\nBump([1], 1)\nBump(null, 0)',
    [
      "[2]",
      '3: an array is needed, but this is the string "1"',
      notANumber(3, 'the string "length"'),
      "3: index 1 is outside an array of 1 element",
      "3: an array is needed, but this is null",
    ],
  ],
  [
    "both operands are worked out before either is converted",
    'var a = [1]\nfunc F()\n  a.Add(2)\n  return 0.5\nfunc S()\n  a.Add(3)\n  return "s"\n>@a - F()@\n>@a < F()@\n>@a + S()@',
    [notANumber(8, "an array"), notANumber(9, "an array"), "[1, 2, 2, 3]s"],
  ],
  [
    "a base case counts towards the depth",
    "func D(n)\n  ?n = 1\n    return 1\n  return 1 + D(n - 1)\n>@D(216)@\n>@D(215)@",
    ["4: calls nest more than 215 deep; is this an endless recursion?", "215"],
  ],
  [
    "a constant float stays one",
    "const c = 0.0\nvar me = this\n>@c@ @Type(c)@ @Type(me.c)@\nme.c = 1",
    ["0 float float", "4: `c` of the script `main.txt` cannot be assigned"],
  ],
  ["a failed sum has used its random number", "var a = []\n>@a - rngf@\n>@rng@", [notANumber(2, "an array"), "7106"]],
  ["a loop can end the frame", "for i = 1..3\n  ?i = 2\n    return\n  >@i@\n>never", ["1"]],
];

const NAMES =
  `constructor __proto__ prototype toString valueOf hasOwnProperty eval arguments undefined NaN Infinity Math
  Array Object globalThis await async yield let static start definition member body names then class delete typeof
  instanceof void with switch case default do while try catch finally throw enum export super in of function`.split(
    /\s+/,
  );

describe("every build of Stonescript", () => {
  for (const [name, text, lines] of CASES) it(name, async () => assert.deepEqual(await linesOf(text), lines));

  it("takes JavaScript's names as variables, parameters, counters, members and keys", async () => {
    const uses = NAMES.map(
      (name, at) => `var ${name} = ${at}
func Use${at}(${name}, list)
  for pass = 0..0
    list[0] = list.Count() + ${name} * 0.5
  for ${name} = 1..1
    list[0] += ${name}
  return list[0]
storage.Set("${name}", ${name})
>@Use${at}(${name}, [0])@ @me.${name}@ @storage.Get("${name}")@`,
    );
    assert.deepEqual(
      await linesOf(`var me = this\n${uses.join("\n")}`),
      NAMES.map((_, at) => `${2 + at / 2} ${at} ${at}`),
    );
  });

  it("takes them as functions, for the script and for JavaScript", async () => {
    const text = NAMES.map(
      (name, at) => `func ${name}(n)\n  return n + ${at}\nfor i = 1..1\n  var r = ${name}(i) * 2\n  >@r@`,
    );
    const drive = (script) => {
      script.tick();
      NAMES.forEach((name, at) => assert.equal(script.call(name, 1), at + 1));
    };
    assert.deepEqual(
      await linesOf(text.join("\n"), drive),
      NAMES.map((_, at) => String(2 * at + 2)),
    );
  });

  it("gives one trace for a random program", () => {
    const argument = fc.constantFrom(0, 3, -1, 0.5, 2 ** 31, "2", null, [1]);
    return fc.assert(
      fc.asyncProperty(wellFormedProgram, argument, argument, async (text, ...args) => {
        await linesOf(text, (script) => {
          script.tick(2);
          try {
            script.call("Work", ...args);
          } catch (error) {
            assert.ok(error.line > 0, error);
          }
          script.tick();
        });
      }),
      seeded(50),
    );
  });
});
