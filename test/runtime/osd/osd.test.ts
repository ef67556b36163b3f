import assert from "node:assert/strict";
import { canBeClicked, ITEM_TYPES, osdLibrary, TEXT_TYPES, WINDOW_TYPES } from "../../../compiler/libraries/osd.js";
import { Host } from "../../../runtime/core/host.js";
import { createScript } from "../../../runtime/core/script.js";
import { CONTROLS, LOOKS } from "../../../runtime/osd/draw/items.js";
import { FONTS } from "../../../runtime/osd/draw/theme.js";
import { FRAMES } from "../../../runtime/osd/draw/windows.js";
import { osdFunctions, osdOf, summaryOf } from "../../../runtime/osd/index.js";
import { isClickable, slotOf } from "../../../runtime/osd/layout.js";
import { go, inEvent, start } from "../../compiler/universal/support.js";

/** The library with no language around it. */
function bare() {
  const host = new Host({});
  const raised = [];
  const script = createScript(host, "test", { tick() {}, receive: (...event) => raised.push(event.join(" ")) });
  const [calls, osd] = [host.use(osdFunctions), host.use(osdOf)];
  function show(type, items = [], ...rest) {
    calls.OSDCreate(type, "L", `Title ${type}`, ...rest);
    for (const item of items) (item.length === 3 ? calls.OSDAddAuto : calls.OSDAdd)(...item);
    calls.OSDActivate();
  }
  const node = (text) => script.scene.nodes.find((candidate) => candidate.text === text);
  const act = ({ event, value }, extra = {}) => script.send(event, { ...value, ...extra });
  return { script, calls, osd, raised, show, node, act, seen: () => summaryOf(osd) };
}

describe("osd", () => {
  it("implements every row of its table", () => {
    const functions = osdLibrary.globals.all.filter(({ kind }) => kind === "function").map(({ name }) => name);
    assert.deepEqual(Object.keys(bare().calls).toSorted(), functions.toSorted());
    assert.deepEqual([...LOOKS.keys(), ...CONTROLS.keys()].toSorted(), ITEM_TYPES.names.toSorted());
    assert.deepEqual([...FONTS.keys()].toSorted(), TEXT_TYPES.names.toSorted());
    assert.deepEqual([...FRAMES.keys()].toSorted(), WINDOW_TYPES.names.filter((type) => slotOf(type) === 0).toSorted());
    for (const type of ITEM_TYPES.names) assert.equal(isClickable({ type, name: "n" }), canBeClicked(type), type);
  });

  it("stacks every type of item without overlap, inside a window that grows", () => {
    const { script, show } = bare();
    show(
      "OSDWINDOW",
      [...LOOKS.keys()].map((type) => [type, "n", "5"]),
    );
    const { nodes, height } = script.scene;
    assert.equal(new Set(nodes.map(({ id }) => id)).size, nodes.length);
    let bottom = 0;
    [...LOOKS.keys()].forEach((type, index) => {
      const own = nodes.filter(({ id }) => id.startsWith(`osd/1/${index}/`));
      assert.ok(own.length > 0 && own.every(({ x, y, width }) => y >= bottom && x >= 280 && x + width <= 680), type);
      bottom = Math.max(...own.map((part) => part.y + part.height));
    });
    assert.ok(bottom > 600 && bottom < height);
  });

  it("places items from the window's corner, and aligns text on its point", () => {
    const { calls, node } = bare();
    calls.OSDCreate("osdwindow", "L", "");
    calls.OSDAdd("OSDButton", 10, "20", 100, 30, "b", "B");
    calls.OSDTextRight(390, 0, "R");
    calls.OSDTextCenter("gold", 200, 0, "C");
    calls.OSDActivate();
    assert.deepEqual(
      [node("B").x, node("B").y, node("R").x + node("R").width, node("C").x + node("C").width / 2],
      [290, 170, 670, 480],
    );
  });

  it("raises OSDSelect for a click by label, name, value or scene action", () => {
    const { script, show, node, act, raised, seen } = bare();
    show("OSDWINDOW", [
      ["BUTTON", "a", "Apple"],
      ["FADEDBUTTON", "f", "Off"],
      ["EXITBUTTON", "x", "Bye"],
    ]);
    for (const wanted of ["apple", "a", "L:a"]) script.send("osdClick", wanted);
    assert.throws(() => script.send("osdClick", "Off"), /no button "Off" is on the screen; it has "Apple", "Bye"/);
    const { onClick } = node("Bye");
    act(onClick);
    act(onClick);
    assert.deepEqual(
      [raised, seen().dialog],
      [["OSDSelect L:a", "OSDSelect L:a", "OSDSelect L:a", "OSDSelect L:x"], null],
    );
  });

  it("reads what was typed, or else what the entry started with", () => {
    const { script, calls, show, node, act, seen } = bare();
    show("OSDWINDOW", [
      ["TEXTENTRY", "e", "start"],
      ["SLIDER", "s", "3|10"],
      ["CASHVALUE", "c", "22"],
      ["BUTTON", "ok", "OK"],
    ]);
    script.send("osdClick", "OK");
    assert.equal(calls.sysGetTextEntry(), "start");
    act(node("start").onChange, { text: "<b>hi</b>" });
    script.send("osdType", { entry: "s", text: 99 });
    act(node("+").onClick);
    script.send("osdClick", "OK");
    assert.deepEqual([calls.sysGetTextEntry(), seen().dialog.entries], ["<b>hi</b>", ["<b>hi</b>", "10", "23"]]);
    assert.ok(node("2s 3d"));
  });

  it("closes on Escape unless that is blocked, and leaves notifications", () => {
    const { script, calls, show, seen } = bare();
    show("OSDNOTIFICATION2");
    show("OSDLOWER");
    script.send("osdEscape");
    assert.deepEqual([seen().dialog, seen().notifications.length], [null, 1]);
    calls.OSDSet("blockescape");
    calls.OSDActivate();
    script.send("osdEscape");
    assert.equal(seen().dialog.type, "OSDLOWER");
  });

  it("stacks notifications by slot, replaces within one, and lets them expire", () => {
    const { script, show, node, seen } = bare();
    show("OSDNOTIFICATION3", [["COUNTDOWN", "", "65"]], 20);
    show("OSDNOTIFICATION1");
    show("OSDNOTIFICATION", [["MINHEIGHT", "", "80"]]);
    assert.equal(node("Title OSDNOTIFICATION3").y - node("Title OSDNOTIFICATION").y, 118);
    script.tick(99);
    assert.equal(seen().notifications.length, 2);
    script.tick();
    assert.deepEqual(
      seen().notifications.map(({ type }) => type),
      ["OSDNOTIFICATION3"],
    );
    assert.ok(node("0:55"));
  });

  it("puts HTTPSET before relative images only", () => {
    const { script, show } = bare();
    show("OSDBLANK", [
      ["HTTPSET", "", "http://a.example/"],
      ["IMAGE", "", "x.png"],
      ["IMAGE", "", "http://b.example/y.png"],
    ]);
    assert.deepEqual(
      script.scene.nodes.map(({ source }) => source),
      ["http://a.example/x.png", "http://b.example/y.png"],
    );
  });
});

describe("osd in a server script", () => {
  it("shows a layout only to its player", async () => {
    const { script } = await start(inEvent('OSDCreate( OSDPOPUP, "P", "For %PLAYER%" )\nOSDActivate()'));
    script.send("Custom", { value: "Go", player: "Guest" });
    assert.deepEqual(script.scene.nodes, []);
    script.setState({ viewer: "Guest" });
    assert.equal(script.getState("osd").dialog.title, "For Guest");
  });

  it("fails with a line if no layout was started", async () => {
    const { errors } = await go(inEvent("OSDActivate()"));
    assert.deepEqual(
      errors.map(({ line, message }) => [line, message]),
      [[3, "`OSDActivate` needs a layout; call `OSDCreate` first"]],
    );
  });

  it("takes curly quotes, several calls on a line and a nameless button, as the manual prints them", async () => {
    const calls =
      'osdcreate(OSDLOWER,“Tour”, “” ) osdset( “BlockEscape” ) osdadd( BUTTON, 9, 9, 90, 30, "", "Begin" ) osdactivate()';
    const run = await start(`${calls}\nEvent( "OSDSelect", "Tour:" ) {\n*msg %PLAYER% begun\n}`);
    run.script.send("escape");
    run.script.send("click", "Begin");
    assert.deepEqual([run.errors, run.output], [[], ["begun"]]);
  });
});
