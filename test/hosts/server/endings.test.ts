import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { Writer } from "../../../hosts/client/index.js";
import { oneLine } from "../../../hosts/server/log.js";
import { eventually, folderWith, ssc, startSsc } from "../../support/cli.js";
import { COUNTER, servers } from "./support.js";

const LOGGER = "func main()\nLOG(READ_UTF())\nendfunc";
const logged = (folder) =>
  readFileSync(join(folder, "data/logs/w.log"), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.slice(line.indexOf(" ") + 1));

describe("ssc serve in trouble", () => {
  const serve = servers();

  for (const signal of ["SIGINT", "SIGHUP"]) {
    it(`keeps its last lines and closes its database on ${signal}`, async () => {
      const folder = folderWith({ "w/controller.ows": LOGGER });
      const server = await serve(folder, "w");
      await (await server.user("ann")).send("w", 1, new Writer().utf("last"));
      assert.deepEqual(await server.stop(signal), { status: 0, signal: null });
      assert.deepEqual(logged(folder), ["log last"]);
      assert.deepEqual(readdirSync(join(folder, "data")), ["logs", "server.db"]);
    });
  }

  it("ends quietly, with its database closed, if nobody reads its address", async () => {
    const folder = folderWith({ "w/controller.ows": LOGGER });
    const server = startSsc(folder, "serve", "w", "--port", "0", "--data", "data/server.db");
    server.child.stdout.destroy();
    assert.deepEqual(await server.closed, { status: 0, signal: null });
    assert.deepEqual(readdirSync(join(folder, "data")), ["logs", "server.db"]);
  });

  it("names a data or log folder that cannot be made, and leaves the database whole", () => {
    const folder = folderWith({ "w/controller.ows": LOGGER, file: "" });
    for (const [args, reason] of [
      ["--data file/a/server.db", /^error: cannot open the database file\/a\/server.db: .*\n$/],
      ["--data data/server.db --logs file/logs", /^error: cannot write the log .*file\/logs\/w.log: .*\n$/],
    ]) {
      const { status, stderr } = ssc(folder, "serve", "w", "--port", "0", ...args.split(" "));
      assert.match(stderr, reason);
      assert.equal(status, 2);
    }
    assert.deepEqual(readdirSync(join(folder, "data")), ["server.db"]);
  });

  it("keeps the lines of a log that cannot be written until it can", async () => {
    const folder = folderWith({ "w/controller.ows": LOGGER });
    const server = await serve(folder, "w");
    const [ann, logs] = [await server.user("ann"), join(folder, "data/logs")];
    rmSync(logs, { recursive: true });
    writeFileSync(logs, "");
    await ann.send("w", 1, new Writer().utf("first"));
    await server.waitFor(/cannot write the log/);
    rmSync(logs);
    await ann.send("w", 1, new Writer().utf("second"));
    await eventually(() => readdirSync(join(folder, "data")).includes("logs"));
    await server.stop();
    assert.deepEqual(logged(folder), ["log first", "log second"]);
  });

  it("fails the request, with a line, whose store is damaged", async () => {
    const folder = folderWith({ "w/controller.ows": COUNTER });
    const first = await serve(folder, "w");
    const ann = await first.user("ann");
    await ann.send("w", 1, new Writer().utf(""));
    await first.stop();
    const database = new Sqlite(join(folder, "data/server.db"));
    database.exec("UPDATE stores SET content = '{'");
    database.close();
    const { post } = await serve(folder, "w");
    const reply = await post("/widgets/w/commands/2", undefined, { Authorization: `Bearer ${ann.token}` });
    assert.match((await reply.json()).error, /^controller.ows:2: the store could not be read/);
  });

  it("logs escapes, line ends, turns of direction and lone surrogates as text", () => {
    assert.equal(oneLine("\x1b[2J\r\n\u2028\u202e\ud800😀"), "\\u001b[2J\\u000d\\n\\u2028\\u202e\\ud800😀");
  });
});
