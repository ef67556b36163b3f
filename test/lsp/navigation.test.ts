import assert from "node:assert/strict";
import { useServer } from "./support.js";

/** In each, the cursor is on a use of a function that has a comment. */
const PROGRAMS = {
  stonescript: {
    files: {
      "main.txt": "var lib = import Lib/Sums\n>@lib.Tw‸ice(2)@ Twice",
      "other.txt": "var s = new lib/sums\nfunc Use(any)\n  return any.Twice(s.Twice(1))",
      "stranger.txt": "func Twice(n)\n  return Twice(n)",
      "Lib/Sums.txt": "// Doubles *it*.\nfunc Twice(n)\n  var sum = n + n\n  return sum",
    },
    uses: ["Lib/Sums.txt:2 Twice", "main.txt:2 Twice", "other.txt:3 Twice", "other.txt:3 Twice"],
    outline: [["lib"]],
    native: ["?foe.dist‸ance < 3", /foe\.distance: int/],
  },
  owscript: {
    files: {
      "controller.ows": 'func main()\n  int n = CALL("tw‸ice", 2)\n  LOG("twice")\nendfunc',
      "game.ows": "# Doubles *it*.\nfunc twice(int n)\n  return n * 2\nendfunc\nint four = twice(2)",
    },
    uses: ["game.ows:2 twice", "controller.ows:2 twice", "game.ows:5 twice"],
    outline: [["main", "n"]],
    native: ["object m = NEW_MAP()\nm.p‸ut(1, 2)", /map\.put\(/],
  },
  universal: {
    files: {
      "ServerScript.mit":
        '#include "Sums.mit"\n#include "Other.mit"\nEvent( "Timer", "Boat" )\n{\n  $a = tw‸ice( 2 )\n}',
      "Other.mit": "Function Use()\n{\n  Twice( 1 )\n}",
      "Sums.mit": "// Doubles *it*.\nFunction Twice( $n )\n{\n  return $n * 2\n}",
    },
    uses: ["Sums.mit:2 Twice", "Other.mit:3 Twice", "ServerScript.mit:5 twice"],
    outline: [["Timer Boat", "$a"]],
    native: ['$a = "You have $gPlayer‸Cash"', /cash, in denari/],
  },
  eldrin: {
    files: {
      "main.eldrin": "// Doubles *it*.\nfn twice(n) { return n * 2; }\nfn event(e, v) {\n  let a = tw‸ice(2);\n}",
      "stranger.eldrin": "fn twice(n) { return n; }",
    },
    uses: ["main.eldrin:2 twice", "main.eldrin:4 twice"],
    outline: [["twice"], ["event", "a"]],
    native: ['fn event(e, v) { set_‸attr("a", 1); }', /Sets one of the caller's attributes/],
  },
};

describe("lsp: finding one's way", () => {
  const open = useServer();

  for (const [language, { files, uses, outline, native }] of Object.entries(PROGRAMS)) {
    const [declaration, ...others] = uses;

    it(`goes to a definition in ${language}`, async () => {
      const session = await open(files);
      assert.deepEqual(
        (await session.ask("definition")).map((found) => session.describe(found)),
        [declaration],
      );
    });

    it(`finds references in ${language}, in files that are not open too`, async () => {
      const session = await open(files);
      const find = async (includeDeclaration) =>
        (await session.ask("references", { context: { includeDeclaration } }))
          .map((found) => session.describe(found))
          .sort();
      assert.deepEqual(await find(true), uses.toSorted());
      assert.deepEqual(await find(false), others.toSorted());
      const highlights = await session.ask("documentHighlight");
      assert.equal(highlights.length, uses.filter((use) => use.startsWith(session.name)).length);
    });

    it(`explains a function and a name of the game's in ${language}`, async () => {
      const session = await open(files);
      const { value } = (await session.ask("hover")).contents;
      assert.match(value, /\(function\) twice\(\$?n\)/i);
      assert.ok(value.endsWith("Doubles \\*it\\*\\."), value);
      assert.match((await (await open({ [session.name]: native[0] })).ask("hover")).contents.value, native[1]);
    });

    it(`lists the symbols of a document and of the workspace in ${language}`, async () => {
      const session = await open(files);
      const symbols = await session.ask("documentSymbol");
      assert.deepEqual(
        symbols.map(({ name, children }) => [name, ...children.map((child) => child.name)]),
        outline,
      );
      const found = await session.client.connection.sendRequest("workspace/symbol", { query: "twc" });
      assert.ok(found.map(({ location }) => session.describe(location)).includes(declaration));
      assert.deepEqual(
        found.filter(({ name }) => !/^twice$/i.test(name)),
        [],
      );
    });
  }

  it("goes from an import or an include to its file", async () => {
    for (const [files, expected] of [
      [{ "main.txt": "import Pets/Bo‸o", "Pets/Boo.txt": "" }, "Pets/Boo.txt:1"],
      [{ "main.mit": '#include "Sh‸op.mit"', "Shop.mit": "" }, "Shop.mit:1"],
    ]) {
      const session = await open(files);
      assert.equal(session.describe((await session.ask("definition"))[0]), expected);
    }
  });

  it("offers each script that a member of an unknown value may belong to", async () => {
    const files = {
      "main.txt": "var all = [new A, new B]\nall[0].Ru‸n()",
      "A.txt": "func Run()",
      "B.txt": "\nfunc Run()",
    };
    const session = await open(files);
    assert.deepEqual(
      (await session.ask("definition")).map((found) => session.describe(found)),
      ["A.txt:1 Run", "B.txt:2 Run"],
    );
  });

  it("finds the uses of one of the game's names", async () => {
    const session = await open({ "main.txt": "?h‸p < 3\n  >low", "other.txt": ">@HP@ hp" });
    const found = await session.ask("references", { context: { includeDeclaration: true } });
    assert.deepEqual(
      found.map((use) => session.describe(use)),
      ["main.txt:1 hp", "other.txt:1 HP"],
    );
  });

  it("follows a buffer that has not been saved", async () => {
    const session = await open(PROGRAMS.stonescript.files);
    await session.edit("Lib/Sums.txt", "\n\n\n\nfunc Twice(n)\n  return n");
    assert.equal(session.describe((await session.ask("definition"))[0]), "Lib/Sums.txt:5 Twice");
  });
});
