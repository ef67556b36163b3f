import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parse as parseToml } from "smol-toml";
import { SourceFile } from "../../../compiler/core/source.js";
import { builders } from "../../../compiler/owscript/parse/builders.js";
import { parser } from "../../../compiler/owscript/parse/index.js";
import { logicalLines } from "../../../compiler/owscript/parse/lines.js";
import { agreement, grammarText } from "../../support/ohm.js";
import { seeded } from "../../support/property.js";
import { unitsOf } from "../../support/scripts.js";
import { programs } from "./programs.js";
import { inMain, outputOf, run } from "./support.js";

const sources = parseToml(
  readFileSync(new URL("../../conformance/owscript.test.toml", import.meta.url), "utf8"),
).case.map(({ source }) => source);
const OPERATORS = "|| && == != < <= > >= + - * / %".split(" ");
const token = fc.constantFrom(
  ...OPERATORS,
  ...'if then else elsif endif while endwhile func endfunc return int double string object null main a n l.size l.add o.x LOG CMD_ID 0 1 2.5 "s" " \\ “ ( ) [ ] , = ! ; # ...'.split(
    " ",
  ),
);
const soup = fc
  .array(fc.tuple(token, fc.constantFrom("", " ", " ")), { maxLength: 10 })
  .map((parts) => parts.flat().join(""));

describe("the OWScript parser", () => {
  const agrees = agreement(grammarText("owscript"), builders, parser);

  it("agrees with ohm-js on every line of the cases", () => {
    const lines = new Set(
      sources.flatMap((text) => Array.from(logicalLines(new SourceFile("a.ows", text)), (line) => line.text)),
    );
    assert.ok([...lines].filter((line) => agrees("Line", line)).length > 400);
  });

  it("agrees with ohm-js on generated lines", () => {
    const line = fc.tuple(fc.constantFrom("", "a = ", "if ", "f(", "int a"), soup).map((parts) => parts.join(""));
    fc.assert(
      fc.property(line, (text) => void agrees("Line", text)),
      seeded(500),
    );
  });
});

describe("any OWScript", () => {
  async function survives(text) {
    const { errors } = await run(text, { limits: { steps: 20_000 } });
    assert.deepEqual(
      errors.filter(({ phase }) => phase === "internal"),
      [],
    );
    const [{ analysis }] = unitsOf(text, { path: "main.ows" });
    for (const { span, target } of analysis.symbols().references)
      assert.ok(target.name.endsWith(analysis.source.slice(span)));
  }

  it("gives diagnostics or runs, when lines of a good script are replaced", async () => {
    const line = fc.oneof(soup, fc.constantFrom(...sources.flatMap((text) => text.split("\n"))));
    const edits = fc.array(fc.tuple(fc.nat(), line), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(fc.constantFrom(...sources), edits, async (source, changes) => {
      const lines = source.split("\n");
      for (const [at, text] of changes) lines.splice(at % lines.length, (at >> 8) % 2, text);
      await survives(lines.join("\n"));
    });
    await fc.assert(property, seeded(400));
  });

  it("gives diagnostics or runs, when it is any text or any tokens", async () => {
    const lines = fc.array(fc.oneof(soup, fc.string({ unit: "binary" })), { maxLength: 6 });
    const property = fc.asyncProperty(lines, fc.boolean(), (parts, isInMain) =>
      survives(isInMain ? inMain(parts.join("\n")) : parts.join("\n")),
    );
    await fc.assert(property, seeded(300));
  });

  it("gives diagnostics or runs, when words of a random program are swapped, in live code or dead", async () => {
    const swaps = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(programs, swaps, fc.boolean(), async (text, pairs, isDead) => {
      const parts = text.split(/(\w+)/);
      const wordAt = (at) => (at % (parts.length >> 1)) * 2 + 1;
      for (const [to, from] of pairs) parts[wordAt(to)] = parts[wordAt(from)];
      await survives(isDead ? parts.join("").replaceAll("int i = p", "return 0\nint i = p") : parts.join(""));
    });
    await fc.assert(property, seeded(60));
  });
});

describe("typed OWScript", () => {
  const leaf = fc.constantFrom("0", "1", "7", "(-3)", "2147483647", "(-2147483648)", "0.0", "2.5", '"a"', '""', "null");
  // Each tree is written twice: as it is, and with every operand's type hidden.
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      leaf.map((text) => [text, `any(${text})`]),
      fc.tuple(fc.constantFrom("-", "!"), tie("tree")).map(([sign, inner]) => inner.map((text) => `(${sign}${text})`)),
      fc
        .tuple(
          tie("tree"),
          fc.array(fc.tuple(fc.constantFrom(...OPERATORS, "+", "+"), tie("tree")), { minLength: 1, maxLength: 2 }),
        )
        .map(([first, rest]) =>
          first.map(
            (text, side) =>
              `${side ? "any" : ""}(${text}${rest.map(([operator, operand]) => ` ${operator} ${operand[side]}`).join("")})`,
          ),
        ),
    ),
  }));

  it("gives what the untyped operators give, and is refused only where they fail", async () => {
    const property = fc.asyncProperty(tree, async (texts) => {
      const [typed, untyped] = await Promise.all(
        texts.map((text) => run(`func any(object v)\nreturn v\nendfunc\n${inMain(`LOG(${text})`)}`)),
      );
      assert.deepEqual(typed.output, untyped.output);
      assert.ok([...typed.errors, ...untyped.errors].every(({ phase }) => phase !== "internal"));
    });
    await fc.assert(property, seeded(400));
  });
});

describe("an OWScript list", () => {
  it("holds what an array does, however it is changed", async () => {
    const changes = {
      "l.add(N)": (items, n) => items.push(n),
      "l.add(0, N)": (items, n) => items.unshift(n),
      "l.remove(0)": (items) => items.shift(),
      "l.remove(l.size() - 1)": (items) => items.pop(),
      "l.set(1, N)": (items, n) => (items[1] = n),
      "l.addAll(1, pair)": (items) => items.splice(1, 0, 8, 9),
      "l.add(l.indexOf(N))": (items, n) => items.push(items.indexOf(n)),
      "l.add(l.get(1))": (items) => items.push(items[1]),
    };
    const step = fc.tuple(
      fc.constantFrom("l.remove(0)", "l.remove(0)", "l.remove(0)", ...Object.keys(changes)),
      fc.nat(9),
    );
    const property = fc.asyncProperty(fc.array(step, { maxLength: 80, size: "max" }), async (steps) => {
      const items = [];
      const calls = steps.map(([wanted, n]) => {
        const change = items.length < 2 ? "l.add(N)" : wanted;
        changes[change](items, n);
        return `${change.replace("N", n)}\n`;
      });
      const start = "object l = NEW_LIST(), pair = NEW_LIST()\npair.add(8)\npair.add(9)\n";
      assert.deepEqual(await outputOf(inMain(`${start}${calls.join("")}LOG(l)`)), [`[${items.join(", ")}]`]);
    });
    await fc.assert(property, seeded(60));
  });
});

describe("an OWScript set", () => {
  it("is ordered by bucket and then by age, whatever is added and removed", async () => {
    const steps = fc.array(
      fc.tuple(fc.constantFrom("add", "add", "add", "remove"), fc.integer({ min: -60, max: 60 })),
      { maxLength: 150, size: "max" },
    );
    const property = fc.asyncProperty(steps, async (operations) => {
      const members = new Set();
      let buckets = 16;
      const bucketOf = (key) => (key ^ (key >>> 16)) & (buckets - 1);
      for (const [operation, key] of operations) {
        if (operation === "remove") members.delete(key);
        else if (members.add(key).size > buckets * 0.75) buckets *= 2;
      }
      const calls = operations.map(([operation, key]) => `s.${operation}(${key})\n`).join("");
      const ordered = [...members].toSorted((a, b) => bucketOf(a) - bucketOf(b));
      assert.deepEqual(await outputOf(inMain(`object s = NEW_SET()\n${calls}LOG(s)`)), [`[${ordered.join(", ")}]`]);
    });
    await fc.assert(property, seeded(60));
  });
});
