import assert from "node:assert/strict";
import { applyEdits, useServer } from "./support.js";

const LIBRARY = { "UI/Bar.txt": "var button = ui.AddButton()\nfunc Draw(x, y)\n  var inner = x\n" };
const GAME = { "game.ows": "func take(string who, int count)\nendfunc\n" };

/** The script, what must be offered, what must not, and the other files. */
const COMPLETIONS = {
  "main.txt": [
    ["var b = ui.AddButton()\nb.‸", "SetPressed tcolor anchor", "children Count foe"],
    ["ui.AddPanel().parent.ch‸", "children", "tcolor"],
    ["var list = [1]\n?list.‸\n  >x", "Count Add", "anchor"],
    ["var bar = new UI/Bar\nbar.‸", "Draw button", "inner Count", LIBRARY],
    ["var bar = new UI/Bar\nbar.button.‸", "SetPressed", "Draw", LIBRARY],
    ["var own = 1\nthis.‸", "own", "foe"],
    ["func F(unknown)\n  unknown.‸", "Count SetPressed", "foe"],
    ["?foe.‸", "distance hp buffs", "foe Count"],
    [">Health: @foe.‸", "maxhp", "foe"],
    [">plain wo‸", "", "foe var"],
    [">`1,1,#r‸", "red", "foe"],
    ["import ‸", "UI", "main foe", LIBRARY],
    ["var bar = new ui/B‸", "Bar", "UI", LIBRARY],
    ["var p = ui.AddPanel()\np.anchor = ‸", "top_left", "opaque"],
    ['var p = ui.AddPanel()\np.dock = "to‸', "top_left", "p foe"],
    ["?loc = ‸", "deadwood", "top_left"],
    ["activate ‸", "potion", "foe"],
    ["var top = 1\n‸", "top equipL func foe math", "distance"],
    ["func A(first)\n  for i = 1..2\n    var x = first +\n    ‸\nfunc B(second)\n  return", "first i A B", "second"],
    ["func A(first)\n  return\n‸", "A", "first"],
    ["var a = 1 // foe.‸", "", "hp a"],
    ["var a = ascii\nfoe.‸\nasciiend", "", "hp a"],
    ["var ‸", "", "foe"],
  ],
  "controller.ows": [
    ["object m = NEW_MAP()\nfunc main()\n  m.‸\nendfunc", "put containsKey", "GET_INT main"],
    ["func main()\n  object s = GET_STORE(SESSION_ID)\n  LOG(s.GE‸\nendfunc", "GET_INT SAVE", "put"],
    ['func main()\n  CALL("‸\nendfunc', "take", "main LOG", GAME],
    ["func main()\n  CALL(‸\nendfunc", '"take"', "take", GAME],
    ['func main()\n  if GAME_STATE == "‸"\n  endif\nendfunc', "ENDED", "LOG"],
    ['object m = create("java.‸")', "java.util.HashMap", "LOG"],
    ["int top\nfunc a(int x)\n  ‸\nendfunc\nfunc b(int y)\nendfunc", "x top b WRITE_INT while", "y"],
    ["# LOG‸", "", "LOG"],
  ],
  "main.mit": [
    ['Event( "‸', "PlayerLogin Timer", "OSDCreate"],
    ["Event( ‸", '"PlayerLogin"', "OSDCreate"],
    ["Function F()\n{\n  OSDCreate( ‸\n}", "OSDWINDOW", "BUTTON"],
    ["Function F()\n{\n  OSDAdd( BU‸\n}", "BUTTON", "OSDWINDOW"],
    ["Function F()\n{\n  *‸\n}", "msg grantcash", "OSDCreate"],
    ["Function F( $a )\n{\n  *msg %‸\n}", "%PLAYER%", "$a"],
    ["Function F( $a )\n{\n  *say You have $‸\n}", "$a $gPlayerCash", "F msg"],
    ["Function F( $a )\n{\n  $b = $a * ‸\n}\nFunction G( $c )\n{\n}", "$a G sysGetPriceText", "$c msg"],
    ['#include "‸', "Shop.mit", "main.mit", { "Shop.mit": "" }],
    [
      "Function F()\n{\n  $‸\n}",
      "$price Entry",
      "",
      { "ServerScript.mit": 'global $price = 1\n#include "main.mit"\nFunction Entry()\n{\n}' },
    ],
    [
      'Function F()\n{\n  OSDCreate( OSDWINDOW, "Shop", "" )\n  OSDAddAuto( BUTTON, "Buy", "" )\n}\nEvent( "OSDSelect", "‸',
      "Shop:Buy",
      "Timer",
    ],
  ],
  "main.eldrin": [
    ['fn event(e, value) {\n  if e == "‸\n}', "startup take_damage", "debug"],
    [
      'fn event(e, value) {\n  notify_in(1, "wake");\n  match e {\n    "tick" { }\n    "‸"\n  }\n}',
      "wake death",
      "debug",
    ],
    ["fn user_event(e, key) {\n  if e == ‸\n}", '"key_down"', '"startup"'],
    ['fn event(e, value) {\n  if value == "‸\n}', "", "startup"],
    ['fn event(e, value) {\n  set_player_camera("‸\n}', "iso firstp", "startup"],
    ['fn event(e, value) {\n  block_events(1, "‸");\n}', "intent", "iso"],
    ["fn event(e, value) {\n  debug(value.‸\n}", "amount x", "debug"],
    ["fn event(e, value) {\n  world.gate.open = 1;\n  debug(world.‸);\n}", "gate.open", "amount"],
    ["let top = 1;\nfn a(x) {\n  ‸\n}\nfn later(y) { }", "top x set_attr floor let", "y later"],
  ],
};

/** The script, the signature shown, the parameter in bold, and the other files. */
const SIGNATURES = {
  "main.txt": [
    ['var s = string.Sub("a,b", [1, 2][0] + (1‸', /^string\.Sub\(/, "start: int"],
    ["var bar = new UI/Bar\nbar.Draw(math.Abs(1), ‸", /^Draw\(x, y\)/, "y", LIBRARY],
    ["var p = ui.AddPanel()\np.Add(‸)", /^Add\(/, "child: Component"],
  ],
  "controller.ows": [
    ['func main()\n  CALL("take", "ann", ‸\nendfunc', /^take\(/, "count", GAME],
    ['object s = GET_STORE("")\ns.PUT_INT("k", ‸', /^PUT_INT\(/, "value: int"],
  ],
  "main.mit": [
    ["Function F( $a, $b )\n{\n  f( 1, ‸\n}", /^F\(/, "$b"],
    ["Function F()\n{\n  OSDText( 10, ‸\n}", /^OSDText\(/, "y: int"],
    ["Function F()\n{\n  *grantcash %PLAYER% ‸\n}", /^grantcash\(/, "denari: string"],
  ],
  "main.eldrin": [
    ['fn event(e, v) {\n  message(v, "a, b", ‸\n}', /^message\(/, "category?: string"],
    ["fn event(e, v) {\n  debug(1, 2, ‸\n}", /^debug\(/, "...values: any"],
  ],
};

describe("lsp: while typing", () => {
  const open = useServer();

  for (const [name, cases] of Object.entries(COMPLETIONS)) {
    for (const [text, wanted, unwanted, others] of cases) {
      it(`completes ${JSON.stringify(text)} in ${name}`, async () => {
        const labels = await (await open({ [name]: text, ...others })).labels();
        const among = (list) =>
          list
            .split(" ")
            .filter((label) => labels.includes(label))
            .join(" ");
        assert.deepEqual([among(wanted), among(unwanted)], [wanted, ""]);
      });
    }
  }

  for (const [name, cases] of Object.entries(SIGNATURES)) {
    for (const [text, heading, parameter, others] of cases) {
      it(`shows the signature at ${JSON.stringify(text)} in ${name}`, async () => {
        const { signatures, activeParameter } = await (await open({ [name]: text, ...others })).ask("signatureHelp");
        const [{ label, parameters }] = signatures;
        assert.match(label, heading);
        assert.equal(label.slice(...parameters[activeParameter].label), parameter);
      });
    }
  }

  it("replaces just the word that is being typed, counting in UTF-16", async () => {
    for (const [name, text, label, expected] of [
      ["main.txt", ">😀 @foe.dis‸@", "distance", ">😀 @foe.distance@"],
      ["main.txt", "import UI/B‸", "Bar", "import UI/Bar"],
      ["main.mit", "*say 😀 $gPlayerCa‸!", "$gPlayerCash", "*say 😀 $gPlayerCash!"],
    ]) {
      const session = await open({ [name]: text, ...LIBRARY });
      const { textEdit } = (await session.ask("completion")).items.find((item) => item.label === label);
      assert.equal(applyEdits(session.text, [textEdit]), expected);
    }
  });

  it("opens no list for a trigger character that is an operator", async () => {
    const after = async (name, text) => {
      const context = { triggerKind: 2, triggerCharacter: text.at(text.indexOf("‸") - 1) };
      return (await (await open({ [name]: text, ...LIBRARY })).ask("completion", { context }))?.items.length ?? 0;
    };
    assert.equal(await after("main.txt", "var a = 4 /‸"), 0);
    assert.equal(await after("main.mit", "$a = 4 *‸"), 0);
    assert.equal(await after("main.eldrin", "let a = 4 %‸"), 0);
    assert.equal(await after("main.txt", "for i = 0..‸"), 0);
    assert.equal(await after("main.txt", "var a = ascii\n##‸\nasciiend"), 0);
    assert.equal(await after("main.txt", "equip @hp@‸"), 0);
    assert.equal(await after("main.eldrin", 'debug("a"‸'), 0);
    assert.ok((await after("main.txt", ">@‸")) > 10);
    assert.ok((await after("main.mit", "$a = $‸")) > 10);
    assert.equal(await after("main.txt", "import UI/‸"), 1);
    assert.ok((await after("main.mit", "*‸")) > 10);
  });

  it("shows no signature in a function's own header", async () => {
    assert.equal(await (await open({ "main.txt": "func F(a‸)\n  return" })).ask("signatureHelp"), null);
  });
});
