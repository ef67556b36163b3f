import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { compile } from "../../../compiler/index.js";
import { LONGEST_CHAIN } from "../../../compiler/universal/analyze/includes.js";
import { AWKWARD_NAMES, AWKWARD_TEXTS } from "../../support/awkward.js";
import { traceOfEveryBuild } from "../../support/builds.js";
import { folderWith, node, ssc } from "../../support/cli.js";
import { seeded } from "../../support/property.js";
import { joined, list, pick, shaped } from "../../support/program-text.js";
import { unitsOf } from "../../support/scripts.js";
import { codesOf, go, inEvent } from "./support.js";

const path = "main.mit";
const variable = pick("$a $b $p $m $Math $shared $gOdd");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    fc.oneof(
      pick("0 1 3 -1 -7 65536 2147483647 -2147483648 4294967297 $i $i BUTTON $gPlayerCash $playervar2 $gParam[1]"),
      variable,
      pick('"" "x" "12ab" "$a$m" "$shared[$b[k]]" "$a[k]" "$t[$i]" "$gOdd%PLAYER%" "$nothing[1]"'),
    ),
    joined("(", tie("value"), pick("+ - * /"), tie("value"), pick("+ - * /"), tie("value"), ")"),
    shaped(tie("value"), "-@", "$t[(@)]", "$shared[(@)]", "$gServerKey[(@)]", "$a[(@)]"),
    shaped(
      tie("value"),
      "F(@)",
      "constructor(@, @)",
      "constructor()",
      "Odd(@)",
      "sysRand(@)",
      "sysSin(@, @)",
      "sysGetItemNum(@)",
      "sysGetPriceText(@)",
      "sysAddToInventory(@, @)",
    ),
  ),
}));
const simple = fc.oneof(
  joined(
    fc.oneof(variable, pick("$t[k] $t[$i] $shared[1] $gPlayerKey[k] $playervar2")),
    pick("= = += -= *= /="),
    value,
  ),
  shaped(value, "$i = @ + 0", "global $shared = @", "global $b", "F(@)"),
  fc.constantFrom("*msg %PLAYER% $a $b $m $i $shared $Math $t[k] $shared[1] $gOdd", "*grantcash %PLAYER% $i"),
);
const condition = joined("(", value, pick("= != < >="), value, ")");

function bodyWith(...extras) {
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie("statement"), { minLength: 1, maxLength: 5 }).map((lines) => `{\n${lines.join("\n")}\n}`),
    statement: fc.oneof(
      { maxDepth: 2, depthSize: "large" },
      { arbitrary: simple, weight: 4 },
      shaped(value, "return( @ )", ...extras),
      joined("if", condition, tie("block"), "else if", condition, tie("block"), "else", tie("block")),
      joined("while ( $i < 3 ) {\n$i += 1\nif", condition, tie("block"), "\n}"),
    ),
  }));
  return block;
}

const eventBody = bodyWith("Sleep( 1 )", "$a = @ + Sleep( 2 )", "*event %PLAYER% Other", 'sysSetTimer( 0, "T", @ )');
const file = fc
  .array(
    fc.oneof(
      simple,
      joined(
        fc.constantFrom("Function F( $p )", "Function constructor( $p, $a )", "Function sysRand( $b )"),
        bodyWith(),
      ),
      joined(
        fc.constantFrom('Event( "Custom", "Go" )', 'Event( "Custom", "Other" )', 'Event( "Timer", "T" )'),
        eventBody,
      ),
      fc.constantFrom('#include "a.mit"', '#include "b.mit"', '#include "main.mit"'),
    ),
    { minLength: 2, maxLength: 6 },
  )
  .map((items) => items.join("\n"));

/** Files `0.mit` and on, each of which includes the next. */
function chain(length, textOf = (_index) => "") {
  const next = (index) => (index + 1 < length ? `#include "${index + 1}.mit"\n` : "");
  return Object.fromEntries(Array.from({ length }, (_, index) => [`${index}.mit`, next(index) + textOf(index)]));
}

const drive = (script) => {
  script.send("Custom", "Go|7");
  script.tick(4);
};
const outputs = (trace) => trace.map(({ text, message }) => text ?? message);
const say = (text) => `*msg %PLAYER% ${text}`;

describe("universal: programs", () => {
  it("give one trace in every build, and when a long chain has their files linked as they start", () =>
    fc.assert(
      fc.asyncProperty(file, eventBody, file, file, async (first, body, a, b) => {
        const text = `${first}\n#include "a.mit"\nEvent( "Custom", "Go" ) ${body}\n#include "b.mit"\n#include "0.mit"`;
        const options = { path, state: { "answers.gOdd": "odd" }, limits: { steps: 30_000, stringLength: 300 } };
        const traceWith = (length) =>
          traceOfEveryBuild(text, drive, {
            ...options,
            files: { "a.mit": a, "b.mit": `${b}\n#include "0.mit"`, ...chain(length) },
          });
        const [whole, linked] = [await traceWith(1), await traceWith(LONGEST_CHAIN + 2)];
        // A linked call may be to any function, so it counts a step where a library's would not.
        const isRunaway = [...outputs(whole), ...outputs(linked)].some((line) => /endless/.test(line));
        if (!isRunaway) assert.deepEqual(linked, whole);
      }),
      seeded(12),
    ));

  it("read a key that only a text uses as 0", async () => {
    const { output, errors } = await go(inEvent(`$b = 1\n$gPlayerKey[0] = 5\n${say("$gPlayerKey[$b[c]]")}`));
    assert.deepEqual([errors, output], [[], ["5"]]);
  });

  it("take any name in any position", async () => {
    const functions = AWKWARD_NAMES.map(
      (name) => `global $${name} = 1
        Function ${name}( $${name} ) {
          $gPlayerKey[${name}] += 1
          $${name}[${name}] += 1
          return( $${name} + $${name}[${name}] + $gPlayerKey[${name}] )
        }
        Event( "${name}", "${name}" ) {
          $local = ${name}( $${name} )
          ${say(`$local $${name}`)}
        }`,
    );
    const trace = await traceOfEveryBuild(
      `#include "constructor.mit"\n${functions.join("\n")}`,
      (script) => {
        for (const name of AWKWARD_NAMES) {
          script.send(name, name);
          assert.equal(script.call(name, 10), 13);
        }
      },
      { path: "__proto__.mit", files: { "constructor.mit": "" } },
    );
    assert.deepEqual(outputs(trace), Array(AWKWARD_NAMES.length).fill("3 1"));
  });

  it("keep any text as text", async () => {
    const text = inEvent(AWKWARD_TEXTS.map((part) => `$a = "${part}"\n${say(`<${part}$a${part}>`)}`).join("\n"));
    const trace = await traceOfEveryBuild(text, drive, { path });
    assert.deepEqual(
      outputs(trace),
      AWKWARD_TEXTS.map((part) => `<${part.repeat(3)}>`),
    );
    assert.doesNotMatch(compile({ path, text }).module.code, /<\/script|\u2028/);
  });

  for (const [what, text, expected] of [
    [
      "a sum",
      `$m = 1${" + 1".repeat(3000)}\n${inEvent(`$a = $m${" + $m / 3001 * 2 - 1".repeat(3000)}\n${say("$a")}`)}`,
      "6001",
    ],
    [
      "a sum that sleeps",
      inEvent(`$a = 1${" + 1".repeat(500)} + Sleep( 1 )${" + 1".repeat(500)}\n${say("$a")}`),
      "1001",
    ],
    [
      "a list of parameters",
      `Function F( ${list(3000, (at) => `$p${at}`)} ) {\nreturn( $p1 + $p1999 + $p2999 )\n}\n${inEvent(`$a = F( ${list(2000, String)} )\n${say("$a")}`)}`,
      "2000",
    ],
    ["a list of variables", inEvent(`${list(3000, (at) => `$v${at} = ${at}`, "\n")}\n${say("$v1 $v2999")}`), "1 2999"],
  ]) {
    it(`compile ${what} of any length`, async () =>
      assert.deepEqual(outputs(await traceOfEveryBuild(text, drive, { path })), [expected]));
  }

  it("stop being read after very many mistakes, and past the limit on tokens", () => {
    assert.equal(codesOf("wrong line\n".repeat(5000)).length, 1001);
    assert.deepEqual(codesOf(`\n$a = 1${"+1".repeat(1000)}`, { maxTokens: 2000 }), ["2 too-large"]);
  });

  it("end a wait that would take too long, on the line that sleeps", () => {
    const text =
      'Event( "PlayerLogin", "" ) {\nwhile ( 1 = 1 ) {\nSleep( 1 )\n$i = 0\nwhile ( $i < 1000 ) {\n$i += 1\n}\n}\n}';
    const { status, stderr } = ssc(folderWith({ "a.mit": text }), "run", "a.mit", "--limit", "milliseconds=300");
    assert.equal(status, 1);
    assert.match(stderr, /^a\.mit:\d: error: stopped after 300 ms of waking events/);
  });
});

describe("universal: includes", () => {
  const link = (index) => `global $total\n$total += 1\nFunction F${index}() {\nreturn( $first + ${index} )\n}`;
  const main = `global $first = 1000\n#include "0.mit"\n${inEvent(`$a = F99()\n${say("$total $a")}`)}`;

  it("give code that grows with the length of a chain, and not with its square", () => {
    const sizeOf = (length) =>
      unitsOf(main, { path, files: chain(length, link) }).reduce((sum, unit) => sum + unit.generate().lines.length, 0);
    assert.ok(sizeOf(1000) < sizeOf(100) * 10);
  });

  it("build a long chain into modules that run", () => {
    const run =
      'import { start } from "./dist/main.mjs"; start({ onTrace: ({ text }) => console.log(text) }).send("Custom", "Go");';
    const folder = folderWith({ [path]: main, "run.mjs": run, ...chain(100, link) });
    assert.equal(ssc(folder, "build", ".").status, 0);
    assert.equal(node(folder, "run.mjs").stdout, "100 1099\n");
  });

  it("report an error far down a chain, in every kind of build", () => {
    const folder = folderWith({ [path]: main, ...chain(100, (index) => (index === 50 ? "$gPlayerID = 1" : "")) });
    for (const command of [["run"], ["build", "--bundle"]]) {
      const { status, stderr } = ssc(folder, ...command, path);
      assert.deepEqual([status, /50\.mit:2/.test(stderr)], [1, true]);
    }
  });

  it("cannot leave the root", () => {
    const folder = folderWith({ "secret.mit": "*say leaked", "root/sub/keep.mit": "" });
    symlinkSync(join(folder, "secret.mit"), join(folder, "root/link.mit"));
    const outside = ["../secret.mit", "..\\secret.mit", "sub/../../secret.mit", join(folder, "secret.mit"), "link.mit"];
    writeFileSync(join(folder, "root/a.mit"), outside.map((target) => `#include "${target}"`).join("\n"));
    const found = JSON.parse(ssc(folder, "check", "root/a.mit", "--format", "json").stdout);
    assert.deepEqual(
      found.map(({ code }) => code),
      Array(outside.length).fill("missing-include"),
    );
  });
});
