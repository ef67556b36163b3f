import assert from "node:assert/strict";
import { check, compile } from "../../../compiler/index.js";
import { folderWith, ssc } from "../../support/cli.js";

/** For each language: a script around some lines, a good line, a line with a mistake of meaning, and a print. */
const LANGUAGES = {
  txt: [(lines) => `var a = 0\n${lines}`, "a = a + 1", "b = 1", (value) => `>@${value}@`],
  ows: [(lines) => `func main()\nint a\n${lines}endfunc`, "a = a + 1", "b = 1", (value) => `LOG("" + ${value})`],
  eldrin: [(lines) => `let a = 0; fn event(e, v) {\n${lines}}`, "a = a + 1;", "nope();", (value) => `debug(${value});`],
  mit: [(lines) => `Event("PlayerLogin", "") {\n${lines}}`, "$a = $a + 1", "Nope()", (value) => `$a = ${value}`],
};

for (const [extension, [around, good, suspect, print]] of Object.entries(LANGUAGES)) {
  const path = `main.${extension}`;

  describe(`a huge .${extension} file`, () => {
    it("is refused at the line where it has too many tokens, until the limit is raised", () => {
      const folder = folderWith({ [path]: around(`${good}\n`.repeat(1000)) });
      const refused = ssc(folder, "check", path, "--format", "json", "--limit", "tokens=3000");
      const [{ code, line }, ...others] = JSON.parse(refused.stdout);
      assert.deepEqual([refused.status, code, others], [1, "too-large", []]);
      assert.ok(line > 250 && line < 610, `line ${line}`);
      assert.equal(ssc(folder, "check", path, "--limit", "tokens=20000").status, 0);
    });

    it("does not have its comments counted", () => {
      const comment = `${extension === "ows" ? "#" : "//"} ${"word ".repeat(5000)}\n`;
      assert.deepEqual(check(around(`${comment}${good}\n`), { path, maxTokens: 200 }), []);
    });

    it("says where it stops listing its mistakes", () => {
      const found = check(around(`${suspect}\n`.repeat(50_010)), { path });
      assert.deepEqual(
        [found.length, found.at(-1).code, found.at(-1).severity],
        [50_001, "too-many", found[0].severity],
      );
    });

    it("compiles, or is too deep at a line, whatever the limit on nesting", () => {
      const outcomes = [300, 1000, 3000, 20_000].map((depth) => {
        const text = around(`${print(`${"(1 + ".repeat(depth)}1${")".repeat(depth)}`)}\n`);
        const { module, diagnostics } = compile(text, { path, maxNesting: Infinity });
        return module ? "module" : diagnostics[0].code;
      });
      assert.deepEqual([outcomes[0], outcomes.at(-1)], ["module", "too-deep"]);
      assert.deepEqual(new Set(outcomes), new Set(["module", "too-deep"]));
    });
  });
}
