import assert from "node:assert/strict";
import fc from "fast-check";
import { check, compile } from "../../../compiler/index.js";
import { eldironLibrary } from "../../../compiler/libraries/eldiron/index.js";
import { arityOf } from "../../../compiler/libraries/signature.js";
import { AWKWARD_NAMES, AWKWARD_TEXTS } from "../../support/awkward.js";
import { traceOfEveryBuild } from "../../support/builds.js";
import { joined, list, pick, shaped } from "../../support/program-text.js";
import { seeded } from "../../support/property.js";
import { startScript } from "../../support/scripts.js";

const path = "main.eldrin";

const NUMBERS =
  "0 1 2 3 0.1 2.5 (-0) (-7) 16777217 2147483647 340000000000000000000000000000000000000.0 (0/0) (1/0) true";
const TEXTS = '"" "a" "B" "5" "{}-{}" "é😀"';
const literal = fc.oneof(pick(NUMBERS), pick(TEXTS));
const callsOf = (signatures) =>
  signatures.map(
    ({ name, ...rest }) =>
      `${name}(${Array(Math.min(3, arityOf({ name, ...rest }).most))
        .fill("@")
        .join(", ")})`,
  );
const BUILTINS = callsOf(eldironLibrary.globals.all);
const COMMANDS = callsOf(eldironLibrary.commands.all.filter((row) => row.result !== "null" && arityOf(row).least <= 3));
const FIELDS = "x y zy xyz amount count string";

/** `n` is kept to numbers and `s` to strings, so that their code is specialised. */
function bodyWith(calls) {
  const variable = pick("a b p Math g");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.oneof(literal, variable, pick("n s h world.k")),
      joined("(", tie("value"), pick("+ + - * / % == != < >= && ||"), tie("value"), ")"),
      joined("(", tie("value"), pick("+ - %"), tie("value"), pick("+ * < =="), tie("value"), ")"),
      shaped(
        tie("value"),
        "-@",
        "!@",
        "(@ ? @ : @)",
        'format("<{}|{}>", @, @)',
        "vec3(@, 2, @)",
        'get_attr("k")',
        ...calls,
      ),
      fc.oneof(
        shaped(tie("value"), ...BUILTINS),
        shaped(tie("value"), ...COMMANDS),
        joined(variable, ".", pick(FIELDS)),
      ),
    ),
  }));
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie("statement"), { minLength: 1, maxLength: 4 }).map((lines) => `{\n${lines.join("\n")}\n}`),
    statement: fc.oneof(
      { maxDepth: 2, depthSize: "large" },
      shaped(
        value,
        'debug("" + @);',
        "debug(@, n, s);",
        "n = vec2(@).x;",
        's += "" + @;',
        "h = @ < @;",
        "@;",
        "let b = @;",
      ),
      joined(fc.oneof(variable, pick("world.k a.x b.zx p.string")), pick("= += -= *= /="), value, ";"),
      shaped(value, 'set_attr("k", @);', "if @ < @ { return @; }", "n /= 3; s += s;"),
      joined(
        "if",
        value,
        tie("block"),
        "else if",
        value,
        tie("block"),
        fc.oneof(fc.constant(""), joined("else", tie("block"))),
      ),
      joined("for (let n = 0; n <", fc.oneof(pick("2 3"), value), "; n += 1)", tie("block")),
      joined("match", value, "{", pick('0 "a"'), tie("block"), pick('1 "" _'), tie("block"), "}"),
    ),
  }));
  return joined(
    "{ let a =",
    literal,
    "; let Math =",
    literal,
    '; let n = 1; let s = "s"; if p { let b =',
    literal,
    "; }\n",
    block,
    block,
    "}",
  );
}

const program = joined(
  pick("; ; ; clamp(1,2,0);"),
  "let g =",
  literal,
  "; let h = 0;\nfn constructor(p)",
  bodyWith([]),
  "\nfn eval(p, unused)",
  bodyWith(["constructor(@)", "eval(@, 1)"]),
  "\nfn event(event, p)",
  bodyWith(["constructor(@)", "eval(@, @)"]),
);

const outputs = (trace) => trace.map(({ text, message }) => text ?? message);
const inEvent = (body) => `fn event(event, value) { let a = 1;\n${body}\n}`;

describe("Eldrin programs", () => {
  it("give one trace in every build", () =>
    fc.assert(
      fc.asyncProperty(program, async (text) => {
        const drive = (script) => [0, 2.5, "a", { x: 1, y: 2, text: "t" }].forEach((value) => script.send("go", value));
        await traceOfEveryBuild(text, drive, { path, limits: { steps: 100_000, callDepth: 8, stringLength: 300 } });
      }),
      seeded(25),
    ));

  for (const [what, text, expected] of [
    ["a global whose `let` never ran", `clamp(1, 2, 0);\nlet g = "a";\n${inEvent("debug(g + 1);")}`, /^1$/],
    [
      "a string that outgrows its limit before an effect",
      `fn f() { debug("f"); }\n${inEvent('let s = "123456";\ns + s + f();')}`,
      /^a string has grown/,
    ],
    ["the x of vector arithmetic", inEvent("debug(vec2(7, 1) % (value + 4) * 2 == 6);"), /^1$/],
  ] as const) {
    it(`agree on ${what}`, async () => {
      const trace = await traceOfEveryBuild(text, (script) => script.send("go"), {
        path,
        limits: { stringLength: 10 },
      });
      assert.match(outputs(trace).at(-1), expected);
      assert.ok(!outputs(trace).includes("f"));
    });
  }

  it("take any name in any position", async () => {
    const names = AWKWARD_NAMES.filter((name) => !eldironLibrary.globals.names.includes(name));
    const functions = names.map(
      (name) => `let ${name} = 1;
        fn ${name}(${name}) { world.${name} = ${name}; region.a.${name} = 1; set_attr("${name}", get_attr("${name}") + 1);
          world.${name} + region.a.${name} + get_attr("${name}") + region.${name}; }`,
    );
    const arms = names.map((name) => `"${name}" { debug(${name}(${name} * 2)); }`);
    const text = `${functions.join("\n")}\nfn event(event, value) { match event { ${arms.join("\n")} } }`;
    const trace = await traceOfEveryBuild(
      text,
      (script) => {
        for (const name of names) {
          script.send(name);
          assert.equal(script.call(name, 10), 13);
        }
      },
      { path: "__proto__.eldrin" },
    );
    assert.deepEqual(outputs(trace), Array(names.length).fill("4"));
  });

  it("keep any text as text", async () => {
    const text = AWKWARD_TEXTS.map((part) => `debug("${part}"); debug(format("${part}{}", ""));`).join("\n");
    const trace = await traceOfEveryBuild(text, () => {}, { path });
    assert.deepEqual(
      outputs(trace),
      AWKWARD_TEXTS.flatMap((part) => [part, part]),
    );
    assert.doesNotMatch(compile({ path: "*/\u2028</script>.eldrin", text }).module.code, /<\/script|\u2028/);
  });

  for (const [what, text, expected] of [
    ["a sum", inEvent(`debug(a${" + a * value - 1 + 2".repeat(3000)});`), "3001"],
    ["a condition", inEvent(`debug(a${" && id() || a == 2".repeat(3000)});`), "1"],
    ["a text", inEvent(`debug(""${" + a".repeat(5000)});`), "1".repeat(5000)],
    [
      "a sum that recurs",
      `fn f(n) { n > 0 ? (n${" + 1".repeat(200)} + f(n - 1)${" + 1".repeat(200)}) : 0; } debug(f(2));`,
      "803",
    ],
    ["a line of output", inEvent(`debug(${list(3000, () => "a")});`), list(3000, () => "1", " ")],
    [
      "a list of parameters",
      `fn f(${list(3000, (at) => `p${at}`)}) { p1 += 1; p1 + p2999; } debug(f(${list(3000, String)}));`,
      "3001",
    ],
    [
      "a list of variables",
      inEvent(`${list(3000, (at) => `let v${at} = a + ${at};`, "\n")} debug(v2999 + v0);`),
      "3001",
    ],
    ["a list of functions", `${list(1500, (at) => `fn f${at}() { ${at}; }`, "\n")} debug(f1499());`, "1499"],
  ]) {
    it(`compile ${what} of any length`, async () =>
      assert.deepEqual(outputs(await traceOfEveryBuild(text, (script) => script.send("go"), { path })), [expected]));
  }

  it("nest operators as deep as brackets may go, and are refused deeper", async () => {
    const nest = (depth) =>
      inEvent(`debug(${"value || a && a == value < a + a * (".repeat(depth)}1${")".repeat(depth)});`);
    assert.deepEqual(outputs(await traceOfEveryBuild(nest(100), (script) => script.send("go"), { path })), ["1"]);
    assert.deepEqual(
      check(nest(190), { path }).map(({ line, code }) => [line, code]),
      [[2, "too-deep"]],
    );
  });

  it("stop being read after very many mistakes, or one that is very long", () => {
    for (const text of ["?;\n".repeat(5000), inEvent("a +\n".repeat(20_000))]) {
      const found = check(text, { path });
      assert.ok(found.length <= 1001);
      assert.ok(found.some(({ message }) => message.includes("the rest of the file is not read")));
    }
  });

  const LONG = 'let s = "ab"; for (let i = 0; i < 16; i += 1) s += s;';
  for (const [what, body] of [
    ["comparing long texts", 'if "x" + s < "y" { }'],
    ["long keys", "set_attr(s + 1, 1);"],
    ["a long body", "a = a * 1;".repeat(10_000)],
  ]) {
    it(`are charged for ${what}`, async () => {
      const text = `${LONG} let a = 1;\nfor (let j = 0; j < 1000; j += 1) { ${body} }`;
      const { errors } = await startScript(text, { path, limits: { steps: 100_000 } });
      assert.deepEqual(
        errors.map(({ line, message }) => [line, message.split(" in ")[0]]),
        [[2, "stopped after 100000 steps"]],
      );
    });
  }
});
