import assert from "node:assert/strict";
import fc from "fast-check";
import { eldironLibrary } from "../../../compiler/libraries/eldiron/index.js";
import { builtins } from "../../../runtime/eldrin/index.js";
import { numberText } from "../../../runtime/server/eldiron/datum.js";
import { seeded } from "../../support/property.js";
import { startScript } from "../../support/scripts.js";

const start = (text, options = {}) => startScript(text, { path: "main.eldrin", ...options });

/** Where Eldiron has a bug, or the manual and Eldiron differ. */
const CASES = {
  "literals have no hidden tag": [
    'if false debug("no"); if 0 debug("no"); debug(5, !false, "float" + 1);',
    "5 1 float1",
  ],
  "return leaves a loop": ["fn f() { for (let i = 0; 1; i += 1) if i == 3 return i; } debug(f());", "3"],
  "a let that has not run reads 0": ['if 1 > 2 { let s = "a"; } debug(s + 1);', "1"],
  "a let hides a global in its whole function": ['let g = "a"; fn f() { debug(g); let g = 2; } f();', "0"],
  "a missing value is 0": ['fn f() { return; } debug(say("a") + void + f() + 1);', "1"],
  "match evaluates once, with mixed arms": [
    'fn f() { debug("f"); "a"; } match f() { "b" { } 0 { let z = 1; debug(z); } }',
    "f|1",
  ],
  "0 takes the first string arm": ['match 0 { "a" { debug("a"); } "b" { debug("b"); } }', "a"],
  "fields work after calls": ["debug(vec3(1, 2, 3).z, entities_in_radius().count, vec2(7, 1).from_id);", "3 0 7"],
  "cos1 is the cosine": ['debug("" + cos1(0), "" + cos2(0), "" + sin2(0));', "1,0,0 1,1,0 0"],
  "vector helpers": ['debug("" + length2(vec3(3, 4, 9)), dot3(1, 2), round(rotate2d(vec2(1, 0), 90)).y);', "5,0,0 6 1"],
  "hash comments, backticks and missing semicolons": ["debug(`a`) # b\nif 1 { debug(2) }", "a|2"],
  "a value in tail position": [
    "fn f(n) { if n { 7; } else { 8; } } fn g() { 1; let a = 2; } debug(f(1), f(0), g());",
    "7 8 0",
  ],
  "a later function replaces an earlier": ["fn f() { 1; } fn g() { f(); } fn f() { 2; } debug(g(), f());", "1 2"],
  "large whole numbers": [
    'debug(123456789 + 0, "" + 123456789, format("{}", 123456789));',
    "123456790 123456792 123456790",
  ],
  "format stops at a gap": ['debug(format("a{}b{}c", 1), "" + 0 / 0, "" + -0);', "a1b NaN,NaN,NaN -0"],
  "a very long else-if chain": [
    `fn f(n) { ${"if n > 1 { debug(n); } else ".repeat(6000)}debug(-n); } f(2); f(1);`,
    "2|-1",
  ],
  "texts order by code point": ['debug("😀" > "～");', "1"],
  "JavaScript's words are names": [
    "fn constructor(eval, class) { let Math = eval * 2; let __proto__ = class; Math + __proto__; } debug(constructor(1, 2));",
    "4",
  ],
};

const literal = fc.constantFrom("0", "1", "2.5", "-3", "0.1", "16777217", '""', '"a"', '"5"', "vec2(1, 2)", "true");
const { template } = fc.letrec<{ template: string }>((tie) => ({
  template: fc.oneof(
    { maxDepth: 4 },
    literal.map((text) => `«${text}»`),
    fc
      .tuple(tie("template"), fc.constantFrom(..."+ - * / % == != < >= && ||".split(" ")), tie("template"))
      .map((parts) => `(${parts.join(" ")})`),
    fc.tuple(fc.constantFrom("-", "!", "round", "abs"), tie("template")).map(([name, inner]) => `${name}(${inner})`),
    fc.tuple(tie("template"), tie("template"), tie("template")).map(([a, b, c]) => `(${a} ? ${b} : min(${c}, 1))`),
  ),
}));

describe("compiled Eldrin", () => {
  for (const [name, [source, expected]] of Object.entries(CASES)) {
    it(name, async () => {
      const { errors, output } = await start(source);
      assert.deepEqual([errors, output.join("|")], [[], expected]);
    });
  }

  it("gives the same value whether or not types are known", () =>
    fc.assert(
      fc.asyncProperty(template, async (text: string) => {
        const [typed, dynamic] = ["($1)", "same($1)"].map((form) => text.replaceAll(/«(.*?)»/g, form));
        const { output, errors } = await start(
          `fn same(v) { v; } let a = ${typed}; debug("" + a); debug("" + ${dynamic});`,
        );
        assert.deepEqual([errors, output.length, output[0]], [[], 2, output[1]]);
      }),
      seeded(300),
    ));

  it("prints any f32 so that it reads back, without an exponent", () =>
    fc.assert(
      fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) => {
        assert.match(numberText(value), /^-?\d+(\.\d+)?$/);
        assert.equal(Math.fround(Number(numberText(value))), value);
      }),
      seeded(500),
    ));

  it("implements every built-in", () =>
    assert.deepEqual(Object.keys(builtins).toSorted(), eldironLibrary.globals.names.toSorted()));

  it("takes calls with plain values, and keeps runs apart", async () => {
    const { script } = await start("let n = 5; fn add(v, unused) { n += 1; return v + n + unused; }");
    assert.deepEqual([script.call("add", 0.1), script.call("add", { x: 1 })], [6.1, { x: 8, y: 7, z: 7 }]);
    assert.throws(() => script.call("toString"), /there is no function `toString`/);
    assert.throws(() => script.send("a", [1]), /a value is a number/);
  });

  for (const [what, body, problem] of [
    ["a string", 'let s = "ab"; for (let i = 0; 1; i += 1)\ns += s;', /string has grown/],
    ["timers", 'for (let i = 0; 1; i += 1)\nnotify_in(1, "a");', /stopped after/],
    ["bounds", "\nclamp(1, 2, 0);", /low bound of 2/],
  ] as const) {
    it(`stops on the line of runaway ${what}`, async () => {
      const { errors } = await start(body);
      assert.deepEqual([errors.length, errors[0].phase], [1, "runtime"]);
      assert.match(errors[0].message, problem);
      assert.ok(what === "timers" || errors[0].line === 2);
    });
  }
});
