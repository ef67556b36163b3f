import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parse } from "smol-toml";
import { builders } from "../../../compiler/eldrin/parse/builders.js";
import { parser } from "../../../compiler/eldrin/parse/index.js";
import * as formulas from "../../../compiler/eldrin/project/formulas.js";
import { check } from "../../../compiler/index.js";
import { eldironLibrary } from "../../../compiler/libraries/eldiron/index.js";
import { arityOf } from "../../../compiler/libraries/signature.js";
import { hero, projectText, thing } from "../../support/eldiron.js";
import { agreement, grammarText } from "../../support/ohm.js";
import { seeded } from "../../support/property.js";
import { runScript, startScript, unitsOf } from "../../support/scripts.js";

const cases = parse(readFileSync(new URL("../../conformance/eldiron.test.toml", import.meta.url), "utf8")).case as {
  source: string;
}[];
const soup = (words) =>
  fc.array(fc.constantFrom(...words.split(" "), "\n", " "), { maxLength: 24 }).map((parts) => parts.join(" "));
const tokens = soup(
  'let fn if else for match return a b debug world vec2 _ 1 .5 "s" " ` ( ) { } ; ; , . = += == + - ! ? : && || /* */ // # é',
);

/** A real script with a stretch cut out, or tokens put in. */
const mutant = fc
  .tuple(fc.constantFrom(...cases.map(({ source }) => source)), fc.nat(), fc.nat(6), fc.oneof(fc.constant(""), tokens))
  .map(
    ([source, at, length, insert]) =>
      source.slice(0, at % source.length) + insert + source.slice((at % source.length) + length),
  );

describe("Eldrin's parser", () => {
  const agrees = agreement(grammarText("eldrin"), builders, parser);

  it("agrees with ohm-js on every case", () => {
    for (const { source } of cases) assert.ok(agrees("Script", source));
  });

  it("agrees with ohm-js on generated text, all of which is a script", () =>
    fc.assert(
      fc.property(fc.oneof(tokens, mutant), (text) => {
        agrees("Opening", text);
        return agrees("Script", text);
      }),
      seeded(200),
    ));

  it("agrees with ohm-js on formulas", () => {
    const same = agreement(grammarText("formulas"), formulas.builders, formulas.parser);
    assert.ok(same("Formula", "max(1, -a.b * 2) >= .5 || (c)"));
    fc.assert(
      fc.property(soup("a a.b 1 2. min ( ) , + - * / < && !"), (text) => void same("Formula", text)),
      seeded(200),
    );
  });

  it("gives diagnostics or a module that runs, and symbols, for any text", () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(tokens, mutant, fc.string()), async (text) => {
        const run = await startScript(text, { path: "a.eldrin", limits: { steps: 20_000 } });
        run.script?.send("startup");
        assert.ok(run.script !== undefined || run.errors.length > 0);
        assert.deepEqual(
          run.errors.filter(({ phase }) => phase === "internal"),
          [],
        );
        for (const { span } of unitsOf(text, { path: "a.eldrin" })[0].analysis.symbols().references)
          assert.match(text.slice(span.start, span.end), /^\w/);
      }),
      seeded(500),
    ));

  it("survives any command with any values, from a character, an item and the world", () => {
    const value = fc.constantFrom(
      "0",
      "1",
      "2",
      "3",
      "-1",
      "1 / 0",
      "0 / 0",
      '""',
      '"Yard"',
      '"Box"',
      '"radius"',
      "vec3(1, 2, 3)",
    );
    const call = fc
      .tuple(fc.constantFrom(...eldironLibrary.commands.all), fc.array(value, { minLength: 4, maxLength: 4 }))
      .map(
        ([signature, args]) => `${signature.name}(${args.slice(0, Math.min(4, arityOf(signature).most)).join(", ")});`,
      );
    const script = fc
      .array(call, { minLength: 8, maxLength: 20 })
      .map((calls) => `fn event(e, v) { if e == "startup" { ${calls.join(" ")} } }`);
    return fc.assert(
      fc.asyncProperty(script, script, script, async (first, second, world_source) => {
        const text = projectText({
          world_source,
          characters: [hero(first, "HP = 3"), thing("Orc", [2, 2], "HP = 3", second)],
          items: [thing("Box"), thing("Trap", [1, 1], "", second)],
          regions: [{ name: "Main", sectors: [{ name: "Yard", rect: [3, 3, 2, 2] }] }],
          widgets: [{ rect: [0, 0, 5, 5], data: '[ui]\nrole = "game"' }],
        });
        const { script: game, errors } = await runScript(text, { path: "a.eldiron", ticks: 5 });
        assert.deepEqual(errors, []);
        assert.ok(game.scene.nodes.every(({ x, y }) => Number.isFinite(x + y)));
      }),
      seeded(100),
    );
  });

  it("refuses deep nesting, and takes long chains and files", () => {
    const codes = (text) => check(`fn f(a) { ${text} }`, { language: "eldrin" }).map(({ code }) => code);
    for (const text of ["(".repeat(1e5), "{".repeat(1e5), "if a ".repeat(1e4), `${"!".repeat(1e5)}a;`])
      assert.deepEqual(codes(text), ["too-deep"]);
    assert.equal(check("(".repeat(1e5), { language: "eldrin", maxNesting: Infinity })[0].code, "too-deep");
    assert.deepEqual(codes(`${"if a { } else ".repeat(2000)}{ } ${"a = a + 1;".repeat(20_000)}`), []);
  });
});
