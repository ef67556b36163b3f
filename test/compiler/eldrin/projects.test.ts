import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { check } from "../../../compiler/index.js";
import { AWKWARD_NAMES } from "../../support/awkward.js";
import { hero, on, play, projectText, thing } from "../../support/eldiron.js";
import { list } from "../../support/program-text.js";
import { seeded } from "../../support/property.js";
import { runScript } from "../../support/scripts.js";

const path = "a.eldiron";
const EXAMPLE = readFileSync(new URL("../../../examples/eldiron/cellar.eldiron", import.meta.url), "utf8");
const codesOf = (text) => check({ path, text }, { maxTokens: 2_000_000 }).map(({ file, code }) => `${file} ${code}`);

/** The path to every value, apart from the bytes of pictures. */
function placesIn(value, prefix = []) {
  if (typeof value !== "object" || value === null || (prefix.at(-1) === "data" && Array.isArray(value)))
    return [prefix];
  return [prefix, ...Object.entries(value).flatMap(([key, inner]) => placesIn(inner, [...prefix, key]))];
}

const TOML_VALUES = [
  "0",
  "-1",
  "1e300",
  "nan",
  "9223372036854775807",
  '""',
  '"x"',
  "true",
  "[]",
  "[[1]]",
  "{ toString = 1 }",
  "1979-05-27",
];
const ODD_VALUES = [null, true, -1, 0.5, 1e300, "", "__proto__", [], [null], {}, { toString: 1 }];

/** The example with some values replaced; or, in a piece of TOML, what follows one `=`. */
const damaged = fc
  .array(
    fc.tuple(
      fc.oneof(
        fc.constantFrom(...placesIn(JSON.parse(EXAMPLE)).slice(1)),
        fc.constantFrom(
          ...placesIn(JSON.parse(EXAMPLE)).filter((place) => /^(data|Str|config|rules|locales)$/.test(place.at(-1))),
        ),
      ),
      fc.constantFrom<unknown>(...ODD_VALUES),
      fc.constantFrom(...TOML_VALUES),
      fc.nat(),
    ),
    { minLength: 1, maxLength: 12 },
  )
  .map((changes) => {
    const document = JSON.parse(EXAMPLE);
    for (const [place, odd, toml, choice] of changes) {
      const [owner, key] = [place.slice(0, -1).reduce((part, step) => part?.[step], document), place.at(-1)];
      if (typeof owner !== "object" || owner === null) continue;
      const settings =
        typeof owner[key] === "string" && key !== "source"
          ? [...owner[key].matchAll(/(?<=^\w+ = ).*[^[",\n]"?$/gm)]
          : [];
      const found = settings[choice % settings.length];
      owner[key] = found
        ? owner[key].slice(0, found.index) + toml + owner[key].slice(found.index + found[0].length)
        : structuredClone(odd);
    }
    return JSON.stringify(document);
  });

describe("an Eldiron project", () => {
  it("gives diagnostics, or a game that runs and draws, whatever its values are", () =>
    fc.assert(
      fc.asyncProperty(damaged, async (text) => {
        const { script, trace } = await runScript(text, { path, ticks: 2 });
        script?.send("keys", "ksdduw1");
        script?.tick(8);
        assert.ok(script ? script.scene.nodes && script.screen.toText() !== undefined : trace.length > 0);
        assert.deepEqual(
          trace.filter(({ phase }) => phase === "internal"),
          [],
        );
      }),
      seeded(100),
    ));

  it("reads the same however its JSON is laid out", async () => {
    const traceOf = async (text) => (await runScript(text, { path, ticks: 20 })).trace;
    const spread = JSON.stringify(JSON.parse(EXAMPLE), undefined, "\t").replaceAll("\\n", "\\r\\n");
    assert.deepEqual(await traceOf(`\uFEFF${spread.replaceAll("\n", " \r\n")}\r\n`), await traceOf(EXAMPLE));
  });

  it("takes any name for a class, an attribute, a region and a text", async () => {
    for (const name of AWKWARD_NAMES.slice(0, 6)) {
      const source = on(`add_item("${name}"); say("{${name}}"); debug(get_attr("${name}"), region.${name});`);
      const game = await play({
        config: `${name} = 3`,
        locales: `[en]\n${name} = "said"`,
        characters: [hero(source, `${name} = 2`)],
        items: [thing(name)],
        regions: [{ name }],
      });
      assert.deepEqual([game.output, game.get("speech"), game.get("inventory")], [["Hero: 2 3"], "said", [name]]);
    }
  });

  for (const [what, text, expected] of [
    ["nothing in it", "\n", "a.eldiron bad-project"],
    ["dotted keys without end", projectText({ rules: `${"a.".repeat(20_000)}a = 1` }), "a.eldiron/rules bad-toml"],
    ["brackets without end", projectText({ config: `a = ${"[".repeat(20_000)}` }), "a.eldiron/config bad-toml"],
    [
      "a long name over many keys",
      projectText({ locales: `[${"a".repeat(20_000)}]\n${list(5000, (at) => `k${at} = 1`, "\n")}` }),
      "a.eldiron/locales bad-toml",
    ],
    ["JSON that only opens", `{ "regions": ${"[".repeat(600_000)}`, "a.eldiron too-large"],
    ["too many things", JSON.stringify({ regions: Array(110_000).fill({}) }), "a.eldiron too-large"],
    [
      "a key bound to a table",
      projectText({ characters: [hero("", "", "z = { toString = 1 }")] }),
      "a.eldiron/characters/Hero/data bad-value",
    ],
  ]) {
    it(`names the part that has ${what}`, () => assert.deepEqual(codesOf(text), [expected]));
  }

  it("says so if its world is too large to start", async () => {
    const routes = Array(3000).fill({
      points: [
        [-9999, -9999],
        [9999, 9999],
      ],
      tile: "wall",
    });
    const text = projectText({ regions: [{ name: "Main", routes }] });
    const { errors } = await runScript(text, { path, limits: { milliseconds: 20 } });
    assert.deepEqual(
      errors.map(({ file, message }) => [file, message]),
      [[path, "this game is too large to start: stopped after 20 ms"]],
    );
  });
});
