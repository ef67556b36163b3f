import assert from "node:assert/strict";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { EditorClient } from "../../bench/editor-client.js";
import { languageOfPath } from "../../compiler/languages.js";
import { folderWith } from "../support/cli.js";

const CURSOR = "‸";

function documentOf(text) {
  return TextDocument.create("", "", 0, text);
}

export function applyEdits(text, edits) {
  return TextDocument.applyEdits(documentOf(text), edits);
}

export function positionIn(text, offset) {
  return documentOf(text).positionAt(offset);
}

export function textIn(text, range) {
  return documentOf(text).getText(range);
}

/** Files in a folder of their own. The one that holds `‸`, or else the first, is open with the cursor there. */
class Session {
  constructor(client, marked) {
    const names = Object.keys(marked);
    this.client = client;
    this.files = Object.fromEntries(names.map((name) => [name, marked[name].replace(CURSOR, "")]));
    this.folder = folderWith({ "ssc.toml": "", ...this.files });
    this.name = names.find((name) => marked[name].includes(CURSOR)) ?? names[0];
    this.position = positionIn(this.text, marked[this.name].indexOf(CURSOR));
    this.opened = new Set();
  }

  get text() {
    return this.files[this.name];
  }

  path(name = this.name) {
    return join(this.folder, name);
  }

  nameOf(uri) {
    return decodeURIComponent(uri.slice(this.client.uri(this.folder).length + 1));
  }

  /** Opens or changes a buffer, and leaves the disk alone. */
  async edit(name, text) {
    this.files[name] = text;
    if (this.opened.has(name)) return this.client.change(this.path(name), { text });
    this.opened.add(name);
    return this.client.open(this.path(name), languageOfPath(name).name, text);
  }

  ask(method, params = {}) {
    return this.client.ask(method, this.path(), { position: this.position, ...params });
  }

  diagnostics(name = this.name) {
    return this.client.diagnostics(this.path(name));
  }

  /** Such as `lib.txt:3 Add`, with the line counted from 1. */
  describe({ uri, range }) {
    const name = this.nameOf(uri);
    return `${name}:${range.start.line + 1} ${textIn(this.files[name], range)}`.trim();
  }

  async labels() {
    return (await this.ask("completion"))?.items.map(({ label }) => label) ?? [];
  }

  /** Applies the rename, and gives the files that it changed. */
  async rename(newName) {
    const { changes } = await this.ask("rename", { newName });
    const changed = Object.entries(changes).map(([uri, edits]) => [
      this.nameOf(uri),
      applyEdits(this.files[this.nameOf(uri)], edits),
    ]);
    for (const [name, text] of changed) await this.edit(name, text);
    return Object.fromEntries(changed);
  }

  async close() {
    for (const name of this.opened) await this.client.close(this.path(name));
    this.opened.clear();
  }
}

export function failuresOf(client) {
  return client.messages.filter(({ method, params }) => method === "window/logMessage" && params.type === 1);
}

/** One server for the tests of a `describe`. Gives the function that opens files in it. */
export function useServer(options = {}) {
  let client;
  let session;
  before(() => (client = new EditorClient(folderWith(), options)).ready);
  afterEach(async () => {
    await session?.close();
    assert.deepEqual(failuresOf(client), []);
  });
  after(() => client.stop());
  return async (files) => {
    await session?.close();
    session = new Session(client, files);
    await session.edit(session.name, session.text);
    return session;
  };
}
