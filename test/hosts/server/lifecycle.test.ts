import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import Sqlite from "libsql";
import { Client, Writer } from "../../../hosts/client/index.js";
import { Database } from "../../../hosts/server/database.js";
import { eventually, folderWith, ssc } from "../../support/cli.js";
import { COUNTER, servers } from "./support.js";

describe("starting and stopping ssc serve", () => {
  const serve = servers();
  const counterFolder = () => folderWith({ "counter/controller.ows": COUNTER });

  it("keeps every acknowledged save through kill -9", async () => {
    const folder = counterFolder();
    let server = await serve(folder, "counter");
    const users = await Promise.all(
      Array.from({ length: 16 }, async (_, n) => ({ token: (await server.user(`user${n}`)).token, saved: 0 })),
    );
    const noteOf = (count) => `\0\ud83d save ${count}`;
    for (let round = 0; round < 3; round++) {
      let left = 150;
      const saving = users.map(async (user) => {
        const client = new Client(server.url, user);
        for (;;) {
          user.saved = (await client.send("counter", 1, new Writer().utf(noteOf(user.saved + 1)))).int();
          if (--left === 0) server.child.kill("SIGKILL");
        }
      });
      await Promise.allSettled(saving);
      assert.ok(left <= 0);
      assert.equal((await server.closed).signal, "SIGKILL");
      server = await serve(folder, "counter");
      for (const user of users) {
        const reply = await new Client(server.url, user).send("counter", 2);
        const count = reply.int();
        // One more save may have been made whose reply was lost.
        assert.ok(count === user.saved || count === user.saved + 1, `${count} after ${user.saved}`);
        assert.equal(reply.utf(), noteOf(count));
        user.saved = count;
      }
    }
  });

  it("answers a request in progress on SIGTERM, and leaves no secret in its files", async () => {
    const folder = counterFolder();
    const server = await serve(folder, "counter");
    const { token } = await server.user("ann");
    const headers = { Authorization: `Bearer ${token}`, "Content-Length": 2, Expect: "100-continue" };
    const slow = request(`${server.url}/widgets/counter/commands/1`, { method: "POST", headers });
    await once(slow, "continue");
    const stopped = server.stop();
    await eventually(() =>
      fetch(`${server.url}/health`).then(
        () => false,
        () => true,
      ),
    );
    const [response] = await once(slow.end(Buffer.alloc(2)), "response");
    assert.equal(response.resume().statusCode, 200);
    assert.deepEqual(await stopped, { status: 0, signal: null });
    assert.deepEqual(readdirSync(join(folder, "data")), ["logs", "server.db"]);
    const bytes = readFileSync(join(folder, "data/server.db"), "latin1");
    assert.deepEqual(
      ["scrypt:", token, "ann's password"].map((text) => bytes.includes(text)),
      [true, false, false],
    );
  });

  it("lets tokens expire, and bounds games and logs", async () => {
    const folder = folderWith({ "w/controller.ows": "func main()\nLOG(1)\nSTART_GAME(1)\nendfunc" });
    const server = await serve(
      folder,
      "w",
      ...["sessionLife=3000", "games=1", "logBytes=10"].flatMap((limit) => ["--limit", limit]),
    );
    await (await server.user("ann")).send("w", 1);
    const bob = await server.user("bob");
    await assert.rejects(bob.send("w", 1), { status: 500, message: /controller.ows:3: .* limit/ });
    await eventually(() => bob.send("w", 1).catch(({ status }) => status === 401));
    assert.ok(existsSync(join(folder, "data/logs/w.log.1")));
  });

  it("reloads on save, keeps running games on their code, and survives a broken save", async () => {
    const game = (version) => `func version()\nreturn ${version}\nendfunc`;
    const folder = folderWith({
      "w/controller.ows": 'func main()\nSTART_GAME(1)\nWRITE_BYTE(CALL("version"))\nendfunc',
      "w/game.ows": game(1),
    });
    const server = await serve(folder, "w", "--watch");
    const [ann, bob, cy] = await Promise.all(["ann", "bob", "cy"].map((name) => server.user(name)));
    const versionOf = async (client) => (await client.send("w", 1)).byte();
    assert.equal(await versionOf(ann), 1);
    writeFileSync(join(folder, "w/game.ows"), game(2));
    await server.waitFor(/reloaded w/);
    assert.deepEqual([await versionOf(ann), await versionOf(bob)], [1, 2]);
    await eventually(() => readFileSync(join(folder, "data/logs/w.log"), "utf8").includes("reloaded"));
    writeFileSync(join(folder, "w/game.ows"), game("("));
    await server.waitFor(/game.ows:2[^]*last good version/);
    assert.equal(await versionOf(cy), 2);
  });

  it("says why it cannot start, and harms no file", async () => {
    const folder = folderWith({
      "counter/controller.ows": COUNTER,
      "bad/controller.ows": "func main(",
      "empty/a.txt": "",
      "text.db": "just some text",
    });
    new Database(join(folder, "newer.db")).close();
    for (const [name, sql] of Object.entries({
      "newer.db": "PRAGMA user_version = 99",
      "other.db": "CREATE TABLE theirs (a)",
    })) {
      const database = new Sqlite(join(folder, name));
      database.exec(sql);
      database.close();
    }
    const { url } = await serve(folder, "counter");
    for (const [args, status, reason] of [
      ["bad", 1, /controller.ows:1/],
      ["empty", 2, /is not a widget/],
      ["counter --limit gams=1", 2, /did you mean `games`/],
      ["counter --data text.db", 2, /not a database/],
      ["counter --data newer.db", 2, /version 99/],
      ["counter --data other.db", 2, /another program/],
      ["counter --data data/server.db", 2, /another program is using it/],
      [`counter --port ${new URL(url).port}`, 2, /port is in use/],
    ]) {
      const result = ssc(folder, "serve", "--port", "0", ...args.split(" "));
      assert.match(result.stderr, reason);
      assert.equal(result.status, status, args);
    }
    assert.equal(readFileSync(join(folder, "text.db"), "utf8"), "just some text");
  });
});
