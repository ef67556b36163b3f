import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { EditorClient } from "../../bench/editor-client.js";
import { compile } from "../../compiler/index.js";
import { eventually, folderWith } from "../support/cli.js";
import { failuresOf } from "./support.js";

const FILES = {
  "notes.txt": "",
  "Lib.txt": "",
  "a.mit": "",
  "a.ows": "",
  "a.eldrin": "",
  "a.ss": "",
  "game/Stonescript/Pets/Boo.txt": "",
  "game/Stonescript/UI/Bar.txt": "",
  "said/ssc.toml": 'lang = "stonescript"\nexclude = ["LICENSE.txt"]',
  "said/main.txt": "",
  "said/LICENSE.txt": "",
  "silent/ssc.toml": "",
  "silent/main.txt": "",
};

describe("lsp: the server", () => {
  let client;
  const start = (options) => (client = new EditorClient(folderWith(FILES), options)).ready;
  const request = (method, path) => client.connection.sendRequest(method, { uri: client.uri(path) });
  afterEach(async () => assert.equal(await client.stop(), 0));

  it("claims a .txt file only under a Stonescript folder or where ssc.toml says so", async () => {
    await start();
    const expected = {
      "notes.txt": null,
      "silent/main.txt": null,
      "said/LICENSE.txt": null,
      "said/ssc.toml": null,
      "untitled:1": null,
      "said/main.txt": "stonescript",
      "game/Stonescript/Pets/Boo.txt": "stonescript",
      "game/Stonescript/NotYetSaved.TXT": "stonescript",
      "a.ss": "stonescript",
      "said/a.mit": "universal",
      "a.ows": "owscript",
      "a.eldrin": "eldrin",
    };
    for (const [path, language] of Object.entries(expected))
      assert.equal(await request("ssc/claims", path), language, path);
  });

  it("serves what it claims, and whatever is opened as one of its languages", async () => {
    await start();
    await client.open("notes.txt", "plaintext", "var a = )(");
    for (const [path, id, text] of [
      ["game/Stonescript/Pets/Boo.txt", "plaintext", "import UI/Bar\nimport Lib"],
      ["said/main.txt", "plaintext", "var a\n)("],
      ["silent/main.txt", "stonescript", "var a\n)("],
      ["script.dat", "universal", "global $a\n)("],
      ["untitled:1", "stonescript", "import Lib\nimport UI/Bar"],
    ]) {
      await client.open(path, id, text);
      assert.deepEqual(
        (await client.diagnostics(path)).map(({ range }) => range.start.line),
        [1],
        path,
      );
    }
    assert.equal(client.published.has(client.uri("notes.txt")), false);
    assert.equal(await client.ask("documentSymbol", "notes.txt"), null);
  });

  it("compiles the buffer", async () => {
    await start();
    for (const [path, language, text] of [
      ["main.txt", "stonescript", ">@1 + hp@"],
      ["a.mit", "universal", "global $a = 1"],
      ["a.ows", "owscript", "int a = 1"],
      ["a.eldrin", "eldrin", "let a = 1;"],
    ]) {
      await client.open(path, language, text);
      assert.deepEqual(await request("ssc/compile", path), { code: compile({ path, text }).module.code });
      await client.change(path, { text: "\n)(" });
      assert.ok((await request("ssc/compile", path)).error.startsWith(`${path}:2:1: `));
    }
    assert.match((await request("ssc/compile", "notes.txt")).error, /not a script/);
  });

  it("asks a client that can to watch scripts and settings", async () => {
    await start({ capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } });
    await eventually(() => client.messages.length > 0);
    const [{ method, registerOptions }] = client.messages[0].params.registrations;
    assert.equal(method, "workspace/didChangeWatchedFiles");
    const isWatched = picomatch(registerOptions.watchers[0].globPattern);
    assert.deepEqual(
      [...Object.keys(FILES), "a.png"].filter((path) => !isWatched(path)),
      ["a.png"],
    );
  });

  it("reads the files again at each save for a client that cannot", async () => {
    await start();
    await client.open("main.txt", "stonescript", "import Later");
    assert.equal((await client.diagnostics("main.txt")).length, 1);
    writeFileSync(join(client.folder, "Later.txt"), "");
    await client.connection.sendNotification("textDocument/didSave", { textDocument: { uri: client.uri("main.txt") } });
    await eventually(async () => (await client.diagnostics("main.txt")).length === 0);
    assert.deepEqual(client.messages, []);
  });

  it("takes a folder that is added to the workspace", async () => {
    await start({ capabilities: { workspace: { workspaceFolders: true } } });
    const added = [{ uri: client.uri(folderWith({ "far.mit": "global $far" })), name: "" }];
    await client.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event: { added, removed: [] } });
    const found = await client.connection.sendRequest("workspace/symbol", { query: "far" });
    assert.deepEqual(
      found.map(({ name }) => name),
      ["$far"],
    );
  });

  it("outlives requests that make no sense", async () => {
    await start();
    await client.open("main.txt", "stonescript", "var a = 1");
    const at = (line, character) => ({ position: { line, character } });
    for (const params of [at(99, 0), at(0, 99), at(-1, -1), at(0.5, 0.5)])
      await client.ask("completion", "main.txt", params);
    assert.equal(await client.ask("hover", "missing.mit", at(0, 0)), null);
    assert.equal(await client.ask("hover", "a\0.mit", at(0, 0)), null);
    assert.deepEqual(failuresOf(client), []);
    await assert.rejects(client.ask("hover", "main.txt", { position: null }), { code: -32603 });
    await assert.rejects(client.ask("noSuchThing", "main.txt"), { code: -32601 });
    await assert.rejects(client.connection.sendRequest("ssc/claims", null));
    await client.connection.sendNotification("textDocument/didChange", {});
    assert.match((await client.ask("hover", "main.txt", at(0, 4))).contents.value, /a: int/);
  });
});
