import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { eventually, folderWith, ssc } from "../support/cli.js";
import { startPreview } from "../support/preview.js";

const SHOP = 'Event( "PlayerLogin", "" )\n{\n*msg hello\n}\n';

describe("ssc preview", () => {
  let server;
  afterEach(() => server?.stop());

  /** The status stream never ends, so only its first message is read. */
  async function ask(path, headers = {}) {
    const [response] = await once(get(server.url + path, { headers }), "response");
    let body = "";
    for await (const chunk of response) if ((body += chunk).endsWith("\n\n") && path === "status") break;
    return { code: response.statusCode, headers: response.headers, body };
  }
  const status = async () => JSON.parse(/^data: (.*)/m.exec((await ask("status")).body)[1]);
  const runs = (text) => eventually(async () => (await ask("playable")).body.includes(text));

  it("refuses foreign Host and Origin headers, and framing", async () => {
    server = await startPreview(folderWith({ "a.txt": ">hi" }), "a.txt", "--allow-host", "code.example");
    assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    for (const path of ["", "playable", "status", "image?path=a.png"])
      for (const headers of [
        { host: "other.example" },
        { host: "localhost.other.example" },
        { origin: "http://other.example" },
        { origin: "null" },
        { origin: "http://127.0.0.1:1" },
      ])
        assert.equal((await ask(path, headers)).code, 403, `${path} ${JSON.stringify(headers)}`);
    for (const headers of [{}, { host: "localhost:9" }, { host: "code.example", origin: "https://code.example" }])
      assert.equal((await ask("", headers)).code, 200);
    assert.equal((await ask("")).headers["content-security-policy"], "frame-ancestors 'none'");
  });

  it("serves the project's images and nothing else", async () => {
    const files = { "game/a.txt": ">hi", "game/art/é b.png": "in", "game/.hidden/c.png": "no", "out.png": "no" };
    const folder = folderWith(files);
    symlinkSync(join(folder, "out.png"), join(folder, "game/link.png"));
    server = await startPreview(folder, "game/a.txt");
    const image = (path) => ask(`image?path=${encodeURIComponent(path)}`);
    const { body, headers } = await image("art/é b.png");
    assert.deepEqual([body, headers["content-type"]], ["in", "image/png"]);
    for (const path of [
      "a.txt",
      "../out.png",
      "..\\out.png",
      join(folder, "out.png"),
      "link.png",
      ".hidden/c.png",
      "\0.png",
      "",
    ])
      assert.equal((await image(path)).code, 404, path);
    assert.equal((await ask("a.txt")).code, 404);
  });

  it("waits for a broken script to be mended, and outlives its file", async () => {
    const folder = folderWith({ "a.mit": "Event(" });
    server = await startPreview(folder, "a.mit");
    const broken = await status();
    assert.equal(broken.version, undefined);
    assert.match(broken.problems[0].place, /^a\.mit:1:/);
    writeFileSync(join(folder, "a.mit"), SHOP);
    await runs("hello");
    const { version } = await status();
    rmSync(join(folder, "a.mit"));
    await eventually(async () => (await status()).isStale);
    assert.deepEqual(await status(), {
      version,
      isStale: true,
      problems: [{ severity: "error", message: "cannot read a.mit: there is no such file or folder" }],
    });
  });

  it("goes on reloading Stonescript that has had a bad line from the start", async () => {
    const folder = folderWith({ "a.txt": "func (\n>first" });
    server = await startPreview(folder, "a.txt");
    await runs("first");
    writeFileSync(join(folder, "a.txt"), "func (\n>second");
    await runs("second");
  });

  it("takes an editor's unsaved texts, and ends when the editor does", async () => {
    const folder = folderWith({ "a.txt": "import b", "b.txt": ">on disk" });
    server = await startPreview(folder, "a.txt", "--editor");
    assert.equal((await ask("")).headers["content-security-policy"], undefined);
    const tell = (text) => server.child.stdin.write(`${JSON.stringify({ file: join(folder, "b.txt"), text })}\n`);
    server.child.stdin.write("not JSON\n");
    await server.waitFor(/must be JSON/);
    tell(">unsaved");
    await runs("unsaved");
    tell(null);
    await runs("on disk");
    server.child.stdin.end();
    assert.equal((await server.closed).status, 0);
  });

  it("explains wrong usage", async () => {
    const folder = folderWith({ "a.txt": ">a", "b.txt": ">b", "s.toml": "tiks = 1" });
    server = await startPreview(folder, "a.txt");
    for (const [args, message] of [
      [["none.txt"], /cannot read none\.txt/],
      [["."], /name one of its scripts, such as a\.txt/],
      [["a.txt", "--scenario", "s.toml"], /s\.toml:1: .*did you mean `ticks`/],
      [["a.txt", "--port", "70000"], /from 0 to 65535/],
      [["a.txt", "--port", new URL(server.url).port], /the port is in use/],
    ]) {
      const result = ssc(folder, "preview", ...args);
      assert.equal(result.status, 2);
      assert.match(result.stderr, message);
    }
  });
});

describe("ssc build --html", () => {
  it("writes one page for each script and level without errors", () => {
    const folder = folderWith({
      "src/pets/a.txt": "// a private remark\n>hi",
      "src/bad.txt": "func (",
      "src/needs-bad.txt": "import bad",
      "src/maze/setup.lua": "builder:set_default_size(9, 9)",
    });
    const { status, stdout, stderr } = ssc(folder, "build", "src", "--html");
    assert.equal(status, 1);
    assert.match(stdout, /Built 2 pages/);
    assert.match(stderr, /src\/bad\.txt:1/);
    assert.deepEqual(readdirSync(join(folder, "dist"), { recursive: true }).map(String).toSorted(), [
      "maze.html",
      "pets",
      join("pets", "a.html"),
    ]);
    assert.doesNotMatch(readFileSync(join(folder, "dist/pets/a.html"), "utf8"), /private remark/);
  });

  it("refuses options that do not go together", () => {
    const folder = folderWith({ "a.txt": ">hi" });
    for (const args of [
      ["--html", "--bundle"],
      ["--scenario", "s.toml"],
    ])
      assert.equal(ssc(folder, "build", "a.txt", ...args).status, 2);
    assert.equal(existsSync(join(folder, "dist")), false);
  });
});
