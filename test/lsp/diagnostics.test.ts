import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { eventually, ssc } from "../support/cli.js";
import { applyEdits, textIn, useServer } from "./support.js";

/** A script with one slip, which is marked with what was meant. */
const SLIPS = {
  "main.txt": [
    ">😀 @«foe.distnce>foe.distance»@",
    "var count = 0\n«cuont>count» = 1",
    "func Draw()\n  return\n«Drwa>Draw»()",
    "var b = ui.AddButton()\nb.«tcolr>tcolor» = #ffffff",
    "var b = ui.AddButton()\nb.anchor = «top_lfet>top_left»",
    "import «Helpr>Helper»",
    "«eqiup>equip» sword",
    "ui.Clear()«;>»",
  ],
  "controller.ows": [
    "func main()\n  «WRITE_ITN>WRITE_INT»(1)\nendfunc",
    'func main()\n  CALL("«tkae>take»")\nendfunc',
    "func main()\n  object m = NEW_MAP()\n  m.«ptu>put»(1, 2)\nendfunc",
  ],
  "main.mit": [
    'Event( "«PlayerLogni>PlayerLogin»", "" )\n{\n}',
    "Function F()\n{\n  *«grantcsah>grantcash» %PLAYER% 1\n}",
    "Function F()\n{\n  *say 😀 «$gPlayerCsah>$gPlayerCash»\n}",
    '#include "«Shpo.mit>Shop.mit»"',
  ],
  "main.eldrin": [
    'fn event(e, v) { «set_atr>set_attr»("a", 1); }',
    'fn event(e, v) { if e == "«startpu>startup»" { debug(v); } }',
    'fn event(e, v) { set_player_camera("«fristp>firstp»"); }',
  ],
};
const OTHERS = { "Helper.txt": "", "game.ows": "func take()\nendfunc", "Shop.mit": "" };
const SLIP = /«(.*)>(.*)»/;

/** An importer, what it imports, and a change to that which the importer must report. */
const IMPORTS = [
  [{ "main.txt": "var lib = import Lib\nlib.Go()", "Lib.txt": "func Go()" }, "func Stop()"],
  [
    { "controller.ows": 'func main()\n  CALL("go")\nendfunc', "game.ows": "func go()\nendfunc" },
    "func stop()\nendfunc",
  ],
  [{ "main.mit": '#include "Lib.mit"\nFunction F()\n{\n  Go()\n}', "Lib.mit": "Function Go()\n{\n}" }, ""],
];

describe("lsp: diagnostics", () => {
  const open = useServer({ capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } });
  const comesTo = (session, count) => eventually(async () => (await session.diagnostics()).length === count);
  const report = ({ client }, path, type) =>
    client.connection.sendNotification("workspace/didChangeWatchedFiles", {
      changes: [{ uri: client.uri(path), type }],
    });

  for (const [name, slips] of Object.entries(SLIPS)) {
    it(`are those of ssc check in ${name}`, async () => {
      const session = await open({
        [name]: `${slips.join("\r\n").replaceAll(new RegExp(SLIP, "g"), "$1")}\r\n)(`,
        ...OTHERS,
      });
      const shown = (await session.diagnostics()).map(({ range: { start, end }, severity, code, message }) => ({
        file: name,
        line: start.line + 1,
        column: start.character + 1,
        endLine: end.line + 1,
        endColumn: end.character + 1,
        severity: severity === 1 ? "error" : "warning",
        code,
        message,
      }));
      assert.ok(shown.length > slips.length);
      assert.deepEqual(shown, JSON.parse(ssc(session.folder, "check", name, "--format", "json").stdout));
    });

    for (const slip of slips) {
      it(`have a fix for ${JSON.stringify(slip)}`, async () => {
        const session = await open({ [name]: slip.replace(SLIP, "$1"), ...OTHERS });
        const [{ range }] = await session.diagnostics();
        const [{ edit }] = await session.ask("codeAction", { range, context: { diagnostics: [] } });
        await session.edit(name, applyEdits(session.text, Object.values(edit.changes)[0]));
        assert.equal(session.text, slip.replace(SLIP, "$2"));
        assert.deepEqual(await session.diagnostics(), []);
      });
    }
  }

  for (const [files, changed] of IMPORTS) {
    const [importer, imported] = Object.keys(files);
    it(`of ${importer} follow the buffer of ${imported}, and then its file`, async () => {
      const session = await open(files);
      assert.deepEqual(await session.diagnostics(), []);
      await session.edit(imported, changed);
      await comesTo(session, 1);
      await session.client.close(session.path(imported));
      await comesTo(session, 0);
      writeFileSync(session.path(imported), changed);
      await report(session, session.path(imported), 2);
      await comesTo(session, 1);
    });
  }

  it("follow an import that is made and removed, on disk or only in a buffer", async () => {
    const session = await open({ "main.txt": "import Lib" });
    await comesTo(session, 1);
    writeFileSync(session.path("Lib.txt"), "");
    await report(session, session.path("Lib.txt"), 1);
    await comesTo(session, 0);
    rmSync(session.path("Lib.txt"));
    await report(session, session.path("Lib.txt"), 3);
    await comesTo(session, 1);
    await session.edit("Lib.txt", "");
    await comesTo(session, 0);
  });

  it("follow ssc.toml as it changes, and a fault in it is shown", async () => {
    const session = await open({ "main.txt": "import Lib", "shared/Lib.txt": "" });
    const configure = async (text) => {
      writeFileSync(session.path("ssc.toml"), text);
      await report(session, session.path("ssc.toml"), 2);
    };
    await comesTo(session, 1);
    await configure('root = ["shared"]');
    await comesTo(session, 0);
    await configure('\nlang = "stonscript"');
    await comesTo(session, 1);
    const warning = () => session.client.messages.find(({ method }) => method === "window/showMessage");
    await eventually(warning);
    assert.match(warning().params.message, /ssc\.toml:2: .*did you mean `stonescript`/);
  });

  it("keep to the limit on a file's size", async () => {
    const session = await open({ "main.txt": "var a = 1\n".repeat(9), "ssc.toml": "[limits]\nfileSize = 20" });
    assert.match((await session.diagnostics())[0].message, /too large/);
    assert.equal(await session.ask("documentSymbol"), null);
  });

  it("count a byte-order mark that the editor has kept", async () => {
    const session = await open({ "main.txt": "\uFEFF?foe.distnce > 1" });
    assert.equal(textIn(session.text, (await session.diagnostics())[0].range), "foe.distnce");
  });

  it("go when the document is closed", async () => {
    const session = await open({ "main.txt": ")(" });
    await comesTo(session, 1);
    await session.close();
    await eventually(() => session.client.published.get(session.client.uri(session.path())).diagnostics.length === 0);
  });
});
