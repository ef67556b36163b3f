import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { check } from "../../../compiler/index.js";
import { foreignFunctions } from "../../../compiler/libraries/foreign.js";
import { Host } from "../../../runtime/core/host.js";
import { eldironBridge } from "../../../runtime/eldiron/index.js";
import { osdBridge } from "../../../runtime/osd/index.js";
import { uiBridge } from "../../../runtime/ui/index.js";
import { startScript } from "../../support/scripts.js";

const FIRST_EVENTS = { mit: "PlayerLogin", ows: "request", eldrin: "startup" };

async function started(extension, text) {
  const main = extension === "ows" && !text.includes("func main") ? "\nfunc main()\nendfunc" : "";
  const run = await startScript(text + main, { path: `main.${extension}` });
  assert.deepEqual(run.errors, []);
  if (FIRST_EVENTS[extension]) run.script.send(FIRST_EVENTS[extension]);
  run.script.tick();
  assert.deepEqual(run.errors, []);
  return run;
}

describe("libraries across languages", () => {
  it("implement every row that can be borrowed", () => {
    const host = new Host({});
    const bridges = { osd: osdBridge(host), ui: uiBridge(host), eldiron: eldironBridge(host) };
    assert.deepEqual(
      foreignFunctions([]).filter(({ library, name }) => !Object.hasOwn(bridges[library], name)),
      [],
    );
  });

  it("give one dialog the same layout and effects in all four", async () => {
    const runs = await Promise.all(
      ["mit", "txt", "ows", "eldrin"].map((extension) =>
        started(
          extension,
          readFileSync(new URL(`../../../examples/stall/stall.${extension}`, import.meta.url), "utf8"),
        ),
      ),
    );
    const [first, ...others] = runs.map(({ script, effects }) => ({ nodes: script.scene.nodes, effects }));
    assert.ok(first.nodes.some(({ text }) => text === "Buy an apple"));
    for (const other of others) assert.deepEqual(other, first);
    for (const run of runs) {
      const { event, value } = run.script.scene.nodes.find(({ onClick }) => onClick?.event === "osdClick").onClick;
      run.script.send(event, value);
      assert.deepEqual(run.output, ["One apple sold."]);
    }
  });

  it("warn once of each library, unless it is meant", () => {
    for (const [path, text] of Object.entries({
      "a.txt": "osdactivate()\nOSDActivate()",
      "a.ows": "osdactivate()\nOSDActivate()",
      "a.eldrin": "fn f() { osdactivate();\nOSDActivate(); }",
    })) {
      assert.deepEqual(
        check(text, { path }).map(({ line, severity, code }) => [line, severity, code]),
        [[1, "warning", "foreign-library"]],
      );
      assert.deepEqual(check(text, { path, libraries: ["osd"] }), []);
    }
  });

  it("take OSD types in any case as arguments, but let no other unknown name pass", async () => {
    assert.deepEqual((await started("eldrin", 'osdcreate(osdWindow, "a", "b"); debug(BUTTON);')).effects[0], [
      "osdcreate",
      "OSDWINDOW",
      "a",
      "b",
    ]);
    assert.deepEqual(
      check("LOG(text)\nfunc main()\nendfunc", { path: "a.ows" }).map(({ severity }) => severity),
      ["error"],
    );
    assert.deepEqual(
      check("fn f() { debug(text); }", { path: "a.eldrin" }).map(({ severity }) => severity),
      ["error"],
    );
  });

  it("let a script's own names win", async () => {
    const own = {
      txt: 'var BUTTON = "mine"\nfunc OSDSet(x)\n  >@x@\nOSDSet(BUTTON)',
      ows: 'string BUTTON = "mine"\nfunc OSDSet(string x)\n  LOG(x)\nendfunc\nOSDSet(BUTTON)',
      eldrin: 'let BUTTON = "mine";\nfn OSDSet(x) { debug(x); }\nOSDSet(BUTTON);',
    };
    for (const [extension, text] of Object.entries(own))
      assert.deepEqual((await started(extension, text)).output, ["mine"]);
  });

  it("give OWScript and Eldrin the ui, with a click reaching their own kind of handler", async () => {
    const scripts = {
      ows: 'object b = ui.AddButton()\nb.text = "Go " + ui.root\nb.SetPressed("Hit")\ndraw.Box(0, 0, 2, 2, "#fff", 1)\nfunc Hit(int button)\n  LOG(button.text)\nendfunc',
      eldrin:
        'let b = ui.AddButton();\nui.Set(b, "text", "Go " + ui.root());\nui.Call(b, "SetPressed", "Hit");\ndraw.Box(0, 0, 2, 2, "#fff", 1);\nfn event(e, v) { if e == "Hit" { debug(ui.Get(v, "text")); } }',
    };
    for (const [extension, text] of Object.entries(scripts)) {
      const run = await started(extension, text);
      assert.match(run.script.screen.toText(), /^┌┐\n└┘\n[^]*│ +Go 2 +│/);
      run.script.send("uiClick", { x: 40, y: 13 });
      assert.deepEqual([run.output, run.errors], [["Go 2"], []]);
    }
  });

  it("give Stonescript and OWScript Eldiron's commands and their events", async () => {
    const stone = await started(
      "txt",
      '?loc.begin\n  set_attr("gold", 2.5)\n  >@get_attr("gold") * 2@\n  notify_in(1, "Ring")\nfunc Ring()\n  >rung',
    );
    const open = await started(
      "ows",
      'set_attr("gold", 2.5)\nLOG(get_attr("gold") * 2)\nnotify_in(1, "Ring")\nfunc Ring()\n  LOG("rung")\nendfunc',
    );
    for (const { script } of [stone, open]) script.tick(10);
    assert.deepEqual(
      [stone.output, open.output],
      [
        ["5", "rung"],
        ["5.0", "rung"],
      ],
    );
  });

  it("fail on the script's line", async () => {
    for (const [path, text] of Object.entries({
      "a.txt": "\nOSDActivate()",
      "a.ows": '\nui.Set(9, "x", 1)',
      "a.eldrin": "\nOSDActivate();",
    })) {
      const run = await startScript(text, { path });
      run.script.tick();
      assert.deepEqual(
        run.errors.map(({ phase, line }) => [phase, line]),
        [["runtime", 2]],
      );
    }
  });
});
