import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parse } from "smol-toml";
import { builders } from "../../../compiler/universal/parse/builders.js";
import { parser } from "../../../compiler/universal/parse/parser.js";
import { agreement, grammarText } from "../../support/ohm.js";
import { seeded } from "../../support/property.js";
import { unitsOf } from "../../support/scripts.js";
import { go, inEvent } from "./support.js";

const cases = parse(readFileSync(new URL("../../conformance/universal.test.toml", import.meta.url), "utf8")).case;
const lines = [...new Set(cases.flatMap(({ source }) => source.split("\n").map((line) => line.trim())))];
const token = fc.constantFrom(
  ...'$a $gParam $ 1 -2 + - * / = += <> ( ) [ ] { } , " “ ” "x" if else while return global Event Function F Sleep // *msg % ` \\'.split(
    " ",
  ),
  " ",
);
const soup = fc.array(token, { maxLength: 9 }).map((tokens) => tokens.join(""));

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      "$a",
      "$b",
      "$m",
      "$new",
      "0",
      "-1",
      "99999999999",
      '"$a[$b]$"',
      '"`${\\"',
      "BUTTON",
      "$gPlayerKey",
      "$playervar2",
      "$gPlayerID[1]",
      "$gOdd",
      "Sleep()",
    ),
    fc
      .tuple(tie("expression"), fc.constantFrom("+", "-", "*", "/"), tie("expression"))
      .map((parts) => `(${parts.join(" ")})`),
    fc
      .tuple(fc.constantFrom("$a", "$m", "$gServerKey", "$gParam"), tie("expression"))
      .map(([name, key]) => `${name}[${String(key)}]`),
    fc
      .tuple(
        fc.constantFrom(
          "F",
          "Odd",
          "Sleep",
          "sysRand",
          "sysGetDateText",
          "OSDCreate",
          "OSDText",
          "OSDActivate",
          "sysSetTimer",
          "SetContext",
          "sysAddBuilding",
        ),
        fc.array(tie("expression"), { maxLength: 4 }),
      )
      .map(([name, args]) => `${name}(${args.join(", ")})`),
  ),
}));
const statement = fc
  .tuple(
    fc.constantFrom(
      "$a = @",
      "$b /= @",
      "$a[@] += @",
      "$gPlayerKey[@] = @",
      "global $g = @",
      "F(@, @)",
      "*say @",
      "if (@ < @) { return @ }",
      "while (@) { $m -= @ }",
    ),
    expression,
    expression,
  )
  .map(([shape, ...parts]) => shape.replaceAll("@", () => parts.pop()));

async function assertNoInternalError(text) {
  unitsOf(text, { path: "main.mit" })[0].analysis.symbols();
  const run = await go(text, { limits: { steps: 20_000 } });
  run.script?.tick(3);
  assert.deepEqual(
    run.errors.filter(({ phase }) => phase === "internal"),
    [],
  );
  assert.ok(run.script ? run.script.scene.nodes.every(({ x, y }) => Number.isFinite(x + y)) : run.errors.length > 0);
  return run;
}

describe("universal: properties", () => {
  const agrees = agreement(grammarText("universal"), builders, parser);

  it("parses every line of the cases as ohm-js does", () => {
    for (const line of lines) assert.ok(agrees("Line", line), line);
  });

  it("parses generated lines as ohm-js does", () =>
    fc.assert(
      fc.property(fc.oneof(soup, statement), (line) => void agrees("Line", line)),
      seeded(500),
    ));

  it("gives diagnostics or a working module for any text", () => {
    const body = fc
      .array(fc.oneof(soup, fc.constantFrom(...lines), fc.string()), { maxLength: 6 })
      .map((list) => list.join("\n"));
    return fc.assert(
      fc.asyncProperty(fc.oneof(body, body.map(inEvent)), async (text) => {
        await assertNoInternalError(text);
      }),
      seeded(400),
    );
  });

  it("compiles and runs any well-formed event", () =>
    fc.assert(
      fc.asyncProperty(fc.array(statement, { maxLength: 5 }), async (body) => {
        const { script } = await assertNoInternalError(
          `$m = 3\nFunction F( $a, $a ) {\nreturn( $a )\n}\n${inEvent(body.join("\n"))}`,
        );
        assert.ok(script);
      }),
      seeded(300),
    ));
});
