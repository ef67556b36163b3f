import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Client, Writer } from "../../../hosts/client/index.js";
import { eventually, folderWith, node, ROOT } from "../../support/cli.js";
import { COUNTER, serve } from "./support.js";

const TROUBLE = `func main()
  string text = "x"
  object pile = NEW_LIST()
  if CMD_ID == 1 then WRITE_INT(READ_INT())
  while CMD_ID == 2
  endwhile
  if CMD_ID == 3 then main()
  while CMD_ID == 4
    text = text + text
  endwhile
  while CMD_ID == 5
    if text.length() < 400000 then text = text + text
    pile.add(text.toUpperCase())
  endwhile
  while CMD_ID == 6
    WRITE_INT(0)
  endwhile
  if CMD_ID == 7 then GET_STORE("nobody")
  if CMD_ID == 8 then LOG(READ_UTF())
  if CMD_ID == 9 then WRITE_UTF(SESSION_ID)
  if CMD_ID == 10 then GET_STORE(READ_UTF())
  if CMD_ID == 11 then dive("€")
endfunc
func dive(string text)
  if text.length() < 400000 then return dive(text + text)
  string own = text + "a"
  if own.charAt(0) != null then dive(text)
endfunc`;

describe("a running ssc serve", () => {
  const folder = folderWith({
    "w/trouble/controller.ows": TROUBLE,
    "w/one/controller.ows": COUNTER,
    "w/two/controller.ows": COUNTER,
  });
  const logOf = (name) => readFileSync(join(folder, `data/logs/${name}.log`), "utf8");
  const credentials = (username, password) => JSON.stringify({ username, password });
  let server, ann;
  before(async () => {
    server = await serve(
      folder,
      "w",
      join(ROOT, "examples/owscript"),
      "--cors",
      "http://page.test",
      ...[
        "sweepAfter=1500",
        "requestMemory=100000000",
        "milliseconds=20000",
        "steps=1000000",
        "replyBytes=1000",
      ].flatMap((limit) => ["--limit", limit]),
    );
    ann = await server.user("ann");
  });
  after(() => server.stop());

  it("makes an account once, and refuses bad ones", async () => {
    const statuses = await Promise.all(
      [1, 2].map(async () => (await server.post("/users", credentials("twin", "pw"))).status),
    );
    assert.deepEqual(new Set(statuses), new Set([201, 409]));
    for (const body of [
      "{",
      "null",
      credentials("", "pw"),
      credentials("a\0b", "pw"),
      credentials("a", 7),
      credentials("a".repeat(65), "pw"),
    ])
      assert.equal((await server.post("/users", body)).status, 400, body);
    assert.equal((await server.post("/users", "x".repeat(20_000))).status, 413);
  });

  it("slows down failed logins, even in a burst, and only for that name", async () => {
    await server.user("eve");
    const replies = await Promise.all(
      Array.from({ length: 8 }, () => server.post("/sessions", credentials("eve", "wrong"))),
    );
    assert.deepEqual(
      replies.map(({ status }) => status).toSorted((a, b) => a - b),
      [401, 401, 401, 401, 401, 429, 429, 429],
    );
    const refused = await server.post("/sessions", credentials("eve", "eve's password"));
    assert.equal(refused.status, 429);
    assert.ok(Number(refused.headers.get("Retry-After")) > 0);
    await new Client(server.url).logIn("ann", "ann's password");
  });

  it("needs a live token, which the session's id is not", async () => {
    const bob = await server.user("bob");
    const [{ token }, id] = [bob, (await bob.send("trouble", 9)).utf()];
    await bob.logOut();
    for (const stale of [undefined, id, token])
      await assert.rejects(new Client(server.url, { token: stale }).send("one", 2), { status: 401 });
    // A game can still save a result for the player who left.
    await ann.send("trouble", 10, new Writer().utf(id));
  });

  it("refuses an unknown widget, a bad command and a large body", async () => {
    for (const name of ["none", "__proto__", "../w/one"]) await assert.rejects(ann.send(name, 1), { status: 404 });
    for (const command of [-1, 1.5, "x", 2 ** 31])
      await assert.rejects(ann.send("one", command), { status: 400, message: /whole number/ });
    const large = new Uint8Array(2 ** 17 + 1);
    await assert.rejects(ann.send("one", 2, large), { status: 413 });
    const chunked = await server.post("/widgets/one/commands/2", new Blob([large]).stream(), {
      Authorization: `Bearer ${ann.token}`,
    });
    assert.equal(chunked.status, 413);
    assert.equal((await ann.send("one", 2, large.subarray(1))).int(), 0);
  });

  for (const [command, line, reason] of [
    [1, 4, "the request is too short"],
    [2, 5, "stopped after"],
    [3, 7, "calls nest"],
    [4, 9, "a string has grown"],
    [5, 13, "stopped after"],
    [6, 16, "the reply has grown"],
    [7, 18, "`GET_STORE` needs"],
    [11, "2[5-7]", "this request has taken more"],
  ]) {
    it(`fails command ${command} alone: ${reason}`, async () => {
      const expected = new RegExp(`controller.ows:${line}: ${reason}`);
      await assert.rejects(ann.send("trouble", command), { status: 500, message: expected });
      assert.match(logOf("trouble"), expected);
      assert.equal((await ann.send("trouble", 1, new Writer().int(-7))).int(), -7);
    });
  }

  it("logs a user's text as one harmless line", async () => {
    await ann.send("trouble", 8, new Writer().utf("a\nb\x1b[2J"));
    await eventually(() => logOf("trouble").includes(" log a\\nb\\u001b[2J\n"));
    assert.equal(logOf("two"), "");
  });

  it("gives each user and widget a store of its own", async () => {
    const cy = await server.user("cy");
    await cy.send("one", 1, new Writer().utf(""));
    await cy.logIn("cy", "cy's password");
    const counts = await Promise.all([cy.send("one", 2), cy.send("two", 2), ann.send("one", 2)]);
    assert.deepEqual(
      counts.map((reply) => reply.int()),
      [1, 0, 0],
    );
  });

  it("lets only the named origins read replies", async () => {
    const allowed = async (Origin) =>
      (await fetch(`${server.url}/health`, { headers: { Origin } })).headers.get("Access-Control-Allow-Origin");
    assert.deepEqual(
      [await allowed("http://page.test"), await allowed("http://other.test")],
      ["http://page.test", null],
    );
  });

  it("plays the example through the built client, and sweeps its game", async () => {
    const { stdout, stderr } = node(ROOT, "examples/owscript/play.mjs", server.url);
    assert.match(stdout + stderr, /Ann takes 3 and leaves 0\nAnn: 1 won, 0 lost\nBob: 0 won, 1 lost\n$/);
    await eventually(async () => (await (await fetch(`${server.url}/health`)).json()).widgets.matches.games === 0);
  });
});
