import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { textIn, useServer } from "./support.js";

/** Each `§` is the name before and after. What is spelt out must stay. */
const RENAMES = [
  [
    "a variable, but not text",
    "old",
    "fresh",
    { "main.txt": 'var ‸§ = 1 // old\r\n>old 😀 @§@\r\n§ += this.§ + "old"\r\nfunc F(old)\r\n  return old' },
  ],
  [
    "a member, across imports and on values of unknown type",
    "Go",
    "Run",
    {
      "main.txt": "var a = new Lib\na.‸§()\nfor each : [a]\n  each.§()",
      "Lib.txt": "func §()\n  return §",
      "other.txt": "var b = import Lib\nb.§()",
      "stranger.txt": "func Go(x)\n  x.Go()",
    },
  ],
  [
    "both variables that one use may mean",
    "a",
    "b",
    { "main.txt": "var § = 1\nfunc F(c)\n  ?c\n    var ‸§ = 2\n  return §" },
  ],
  [
    "a function that CALL names",
    "take",
    "grab",
    { "controller.ows": 'func main()\n  CALL("‸§")\n  LOG("take")\nendfunc', "game.ows": "func §()\nendfunc" },
  ],
  ["a receiver", "m", "seats", { "game.ows": "object ‸§ = NEW_LIST()\n§.add(§.size())" }],
  [
    "both variables that one use may mean",
    "a",
    "b",
    { "game.ows": "int ‸§ = 1\nfunc f(int c)\n  if c then int § = 2\n  return §\nendfunc" },
  ],
  [
    "a global, in includes and in text",
    "$cost",
    "$price",
    {
      "ServerScript.mit": 'global § = 1\n#include "Shop.mit"',
      "Shop.mit": 'Function F()\n{\n  *say It is ‸§.\n  $a = "§"\n}',
    },
  ],
  ["a parameter", "v", "packet", { "main.eldrin": "fn event(e, ‸§) { debug(§.amount); }\nfn f(v) { return v; }" }],
];

const REFUSALS = [
  ["func", /keyword/, { "main.txt": "var a‸ = 1" }],
  ["HP", /game's names/, { "main.txt": "var a‸ = 1" }],
  ["two words", /only letters/, { "main.txt": "var a‸ = 1" }],
  ["b", /already declared on line 2/, { "main.txt": "var a‸ = 1\nvar b = 2" }],
  ["boss", /meaning of line 2/, { "main.txt": "var a‸ = 1\n?foe = boss\n  >x" }],
  ["b", /meaning of line 3/, { "main.txt": "var a‸ = 1\nfunc F(b)\n  return a + b" }],
  ["a", /meaning of line 3/, { "main.txt": "var a = 1\nfunc F(b‸)\n  return a + b" }],
  ["screen", /meaning of line 2/, { "main.txt": "var a‸ = ui.AddPanel()\n>@a.w@" }],
  ["b", /line 1 uses it before/, { "main.txt": ">@a@\nvar a‸ = hp" }],
  ["b", /line 2 of main.txt. Mend/, { "main.txt": "var a‸ = 1\n?a > (" }],
  ["b", /game's names/, { "main.txt": ">@h‸p@" }],
  ["Show", /to print the script/, { "main.txt": "func To‸String()" }],
  ["ToString", /to print a script/, { "main.txt": "func Sh‸ow()" }],
  ["b", /it is a file/, { "main.txt": "import L‸ib", "Lib.txt": "" }],
  ["b", /nothing to rename/, { "main.txt": ">te‸xt" }],
  [
    "Walk",
    /whether line 2 of main.txt/,
    { "main.txt": "var all = [new A, new B]\nall[0].Run()", "A.txt": "func R‸un()", "B.txt": "func Run()" },
  ],
  [
    "Size",
    /whether line 3 of main.txt/,
    { "main.txt": "import A\nfunc F(x)\n  return x.Count()", "A.txt": "func C‸ount()" },
  ],
  ["Walk", /could come to mean/, { "main.txt": "var all = [new A]\nall[0].Walk()", "A.txt": "func R‸un()" }],
  ["start", /server calls it/, { "controller.ows": "func ma‸in()\nendfunc" }],
  ["chosen", /library calls it/, { "main.txt": "func OSD‸Select(choice)" }],
  ["OSDSelect", /library calls the function/, { "main.txt": "func Cho‸sen(choice)" }],
  ["chosen", /library calls it/, { "controller.ows": "func OSD‸Select(string choice)\nendfunc" }],
  [
    "sell",
    /library calls it/,
    { "controller.ows": 'int b = ui.AddButton()\nb.SetPressed("buy")\nfunc b‸uy(int it)\nendfunc' },
  ],
  ["endif", /keyword/, { "game.ows": "int a‸" }],
  ["b", /meaning of line 3/, { "game.ows": "int a‸\nfunc f(int b)\n  return a\nendfunc" }],
  [
    "grab",
    /whether line 2 of controller.ows/,
    { "controller.ows": 'func main()\n  CALL("ta" + "ke")\nendfunc', "game.ows": "func ta‸ke()\nendfunc" },
  ],
  ["gPlayerCash", /game's names/, { "main.mit": "global $a‸" }],
  ["$B", /meaning of line 4/, { "main.mit": "global $a‸\nFunction F()\n{\n  *say $b\n}" }],
  ["$x", /starts with a letter/, { "main.mit": "Function F‸()\n{\n}" }],
  ["handle", /Eldiron calls it/, { "main.eldrin": "fn eve‸nt(e, v) { }" }],
  ["say", /game's names/, { "main.eldrin": "fn f‸(e) { }" }],
  ["float", /keyword/, { "main.eldrin": "let a‸ = 1;" }],
  ["door", /other scripts/, { "main.eldrin": "world.ga‸te = 1;" }],
  ["b", /meaning of line 2/, { "main.eldrin": "let a‸ = 1;\nfn f(b) { return a; }" }],
];

function spelt(files, name) {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll("§", () => name)]));
}

describe("lsp: rename", () => {
  const open = useServer();

  for (const [what, before, after, files] of RENAMES) {
    it(`renames ${what} in ${Object.keys(files)[0]}`, async () => {
      const session = await open(spelt(files, before));
      assert.equal(textIn(session.text, await session.ask("prepareRename")), before);
      await session.rename(after);
      const expected = spelt(files, after);
      expected[session.name] = expected[session.name].replace("‸", "");
      assert.deepEqual(session.files, expected);
    });
  }

  for (const [name, reason, files] of REFUSALS) {
    it(`refuses ${name} for ${JSON.stringify(Object.values(files).find((text) => text.includes("‸")))}`, async () => {
      await assert.rejects((await open(files)).rename(name), { code: -32803, message: reason });
    });
  }

  it("supplies a missing $, and matches names in any case, in .mit", async () => {
    const session = await open({ "main.mit": "global $a‸ = 1\n$A += 1" });
    assert.deepEqual(await session.rename("sum"), { "main.mit": "global $sum = 1\n$sum += 1" });
  });

  it("works from what a closed file holds now, though no change was reported", async () => {
    const session = await open({ "main.txt": "var l = import Lib\nl.G‸o()", "Lib.txt": "func Go()" });
    await session.diagnostics();
    writeFileSync(session.path("Lib.txt"), (session.files["Lib.txt"] = "// Go\nfunc Go()"));
    assert.equal((await session.rename("Run"))["Lib.txt"], "// Go\nfunc Run()");
  });
});
