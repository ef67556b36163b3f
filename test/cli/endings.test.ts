import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CLI, eventually, folderWith, ssc, startSsc } from "../support/cli.js";

const FOR_EVER = ["--ticks", "999999999999"];
const FILES = {
  "good.txt": ">hello",
  "bad.txt": "?(",
  "count.txt": '>@storage.Incr("n")@',
  "a.test.toml": '[[case]]\nscript = "good.txt"\n[[case]]\nscript = "bad.txt"\n[[case]]\nscript = "good.txt"',
};

/** Runs a line of sh, in which `ssc` is the built command. */
function shell(cwd, line) {
  const script = `ssc() { "$NODE" "$CLI" "$@"; }\n${line}`;
  const env = { ...process.env, NODE: process.execPath, CLI };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8", timeout: 30_000 });
  return { status, stdout, stderr };
}

function countIn(folder) {
  return JSON.parse(readFileSync(join(folder, "s.json"), "utf8")).scripts.count.n;
}

describe("a closed pipe", () => {
  async function withClosed(stream, folder, ...args) {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: folder, timeout: 30_000, killSignal: "SIGKILL" });
    child[stream].destroy();
    let other = "";
    child[stream === "stdout" ? "stderr" : "stdout"].on("data", (text) => (other += text));
    const [status] = await once(child, "close");
    return [status, other];
  }

  for (const [status, ...args] of [
    [0, "--help"],
    [1, "check", "."],
    [1, "check", ".", "--format", "json"],
    [0, "build", "good.txt"],
    [0, "build", "good.txt", "--watch"],
    [0, "run", "good.txt", ...FOR_EVER],
    [1, "run", "bad.txt", "--trace", ...FOR_EVER],
    [1, "test"],
    [0, "preview", "good.txt", "--port", "0"],
  ]) {
    it(`ends ssc ${args.join(" ")} quietly, with its own status`, async () => {
      assert.deepEqual(await withClosed("stdout", folderWith(FILES), ...args), [status, ""]);
    });
  }

  it("ends the language server", async () => {
    const server = startSsc(folderWith(), "lsp", "--stdio");
    server.child.stdout.destroy();
    const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
    server.child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
    assert.deepEqual(await server.closed, { status: 0, signal: null });
  });

  it("on standard error loses neither the output nor the status", async () => {
    const folder = folderWith({ "a.txt": "?(\n>still" });
    assert.deepEqual(await withClosed("stderr", folder, "run", "a.txt"), [1, "still\n"]);
    assert.deepEqual(await withClosed("stderr", folder, "check", "gone.txt"), [2, ""]);
  });

  it("keeps what was stored, and the JUnit file", async () => {
    const folder = folderWith(FILES);
    await withClosed("stdout", folder, "run", "count.txt", "--storage", "s.json", ...FOR_EVER);
    assert.ok(countIn(folder) > 0);
    await withClosed("stdout", folder, "test", "--junit", "j.xml");
    assert.match(readFileSync(join(folder, "j.xml"), "utf8"), /tests="3" failures="1"/);
  });
});

describe("a signal", () => {
  for (const signal of ["SIGINT", "SIGTERM"]) {
    it(`${signal} ends a busy run, which keeps all that it stored`, async () => {
      const folder = folderWith(FILES);
      const run = startSsc(folder, "run", "count.txt", "--storage", "s.json", ...FOR_EVER);
      const [, seen] = await run.waitFor(/^(\d{3})\n/m);
      assert.deepEqual(await run.stop(signal), { status: null, signal });
      assert.ok(countIn(folder) >= Number(seen));
      assert.deepEqual(readdirSync(folder), [...Object.keys(FILES), "s.json"].toSorted());
    });
  }

  it("ends a run that is waiting for its reader", async () => {
    const folder = folderWith({ "count.txt": `>@storage.Incr("n")@${"x".repeat(1000)}` });
    const args = [CLI, "run", "count.txt", "--storage", "s.json", ...FOR_EVER];
    const child = spawn(process.execPath, args, { cwd: folder, timeout: 30_000, killSignal: "SIGKILL" });
    await once(child.stdout, "readable");
    await new Promise((resolve) => setTimeout(resolve, 300));
    child.kill("SIGTERM");
    assert.deepEqual(await once(child, "exit"), [null, "SIGTERM"]);
    // It ran no further ahead than its pipe holds.
    assert.ok(countIn(folder) < 5000);
  });

  it("finds a quiet run's output already shown", async () => {
    const run = startSsc(folderWith({ "a.txt": "?loc.begin\n  >once" }), "run", "a.txt", ...FOR_EVER);
    try {
      await run.waitFor(/once\n/);
    } finally {
      assert.equal((await run.stop("SIGINT")).signal, "SIGINT");
    }
  });

  it("ends a busy build, and leaves no draft", async () => {
    const folder = folderWith(Object.fromEntries(Array.from({ length: 3000 }, (_, n) => [`src/${n}.txt`, ">a"])));
    for (const [round, signal] of ["SIGINT", "SIGTERM", "SIGINT", "SIGTERM"].entries()) {
      const build = startSsc(folder, "build", "src", "-o", `out${round}`);
      await eventually(() => existsSync(join(folder, `out${round}/0.mjs`)));
      assert.equal((await build.stop(signal)).signal, signal);
      const names = readdirSync(join(folder, `out${round}`));
      assert.ok(names.length < 9000 && !names.some((name) => name.endsWith(".tmp")));
    }
  });

  it("ends a watching test and a preview", async () => {
    const folder = folderWith(FILES);
    const watcher = startSsc(folder, "test", "--watch", "--junit", "j.xml");
    await watcher.waitFor(/Watching/);
    assert.equal((await watcher.stop("SIGINT")).signal, "SIGINT");
    const preview = startSsc(folder, "preview", "good.txt", "--port", "0");
    await preview.waitFor(/Preview at/);
    assert.equal((await preview.stop("SIGINT")).status, 0);
  });
});

describe("a place that cannot be written", () => {
  const WRITERS = [
    "build good.txt -o out",
    "run good.txt --screenshot out/a.svg",
    "run count.txt --storage out/s.json",
    "test -k 'line 1' --junit out/j.xml",
  ];
  function assertRefused(folder, prefix, cause) {
    for (const writer of WRITERS) {
      const { status, stderr } = shell(folder, `${prefix} "$NODE" "$CLI" ${writer}`);
      assert.match(stderr, new RegExp(`^error: cannot (read|write) out\\S*: ${cause}\n$`), writer);
      assert.equal(status, 2);
    }
  }

  it("is named when permission is denied", () => {
    const folder = folderWith({ ...FILES, "out/kept": "" });
    chmodSync(join(folder, "out"), 0o555);
    // Root may write anywhere, unless it gives that right up.
    const unprivileged = process.getuid() === 0 ? "setpriv --bounding-set -dac_override" : "";
    try {
      assertRefused(folder, unprivileged, "permission is denied");
    } finally {
      chmodSync(join(folder, "out"), 0o755);
    }
  });

  it("is named when there is no room, and what was there is left whole", () => {
    const stored = '{"format":"ssc-storage","version":1,"scripts":{"count":{"n":7}}}';
    const folder = folderWith({ ...FILES, "out/s.json": stored });
    assertRefused(folder, "ulimit -f 0;", "it is larger than the system allows");
    assert.equal(readFileSync(join(folder, "out/s.json"), "utf8"), stored);
    assert.deepEqual(
      readdirSync(join(folder, "out"), { recursive: true }).filter((name) => name.includes(".")),
      ["s.json"],
    );
    assert.deepEqual(shell(folder, "ulimit -f 0; ssc run good.txt --ticks 999999999999 > log"), {
      status: 2,
      stdout: "",
      stderr: "error: cannot write the output: it is larger than the system allows\n",
    });
  });

  it("is named when it is a file, a link to nothing or a link loop", () => {
    assertRefused(folderWith({ ...FILES, out: "" }), "", "a part of its path is not a folder");
    for (const [target, cause] of [
      ["gone/away", "out is a link to nothing"],
      ["out", "its links go round in a loop"],
    ]) {
      const folder = folderWith(FILES);
      symlinkSync(target, join(folder, "out"));
      assertRefused(folder, "", cause);
    }
  });

  it("is not a link or a pipe, which a result is written through", () => {
    const folder = folderWith({ ...FILES, "real.xml": "" });
    symlinkSync("real.xml", join(folder, "link.xml"));
    ssc(folder, "test", "--junit", "link.xml");
    assert.match(readFileSync(join(folder, "real.xml"), "utf8"), /<testsuites/);
    const piped = shell(folder, "mkfifo pipe; exec 3<>pipe; ssc test --junit pipe >log; head -n 1 <&3");
    assert.match(piped.stdout, /^<\?xml/);
    assert.equal(ssc(folder, "test", "--junit", "pipe").stderr, "error: cannot write pipe: nothing reads from it\n");
    assert.ok(lstatSync(join(folder, "pipe")).isFIFO());
  });
});

describe("what is not a plain file", () => {
  function oddFolder() {
    const folder = folderWith({ "main.txt": "import pipe\nimport device\nimport loop\nimport dead" });
    execFileSync("mkfifo", [join(folder, "pipe.txt"), join(folder, "pipe.test.toml")]);
    for (const [name, target] of Object.entries({ device: "/dev/null", loop: "loop.txt", dead: "gone" }))
      symlinkSync(target, join(folder, `${name}.txt`));
    return folder;
  }

  it("is passed over in a folder, and is not found by an import", () => {
    const folder = oddFolder();
    assert.match(ssc(folder, "check", ".").stdout, /\nChecked 1 file: 4 warnings\.\n$/);
    assert.equal(ssc(folder, "build", ".").status, 0);
    assert.ok(existsSync(join(folder, "dist/main.mjs")));
  });

  for (const [args, message] of [
    [["check", "pipe.txt"], "pipe.txt: it is not a regular file"],
    [["run", "device.txt"], "device.txt: it is not a regular file"],
    [["build", "loop.txt"], "loop.txt: its links go round in a loop"],
    [["preview", "pipe.txt", "--port", "0"], "pipe.txt: it is not a regular file"],
    [["test", "pipe.test.toml"], "pipe.test.toml: it is not a regular file"],
    [["run", "main.txt", "--scenario", "dead.txt"], "dead.txt: it is a link to nothing"],
    [["run", "main.txt", "--storage", "pipe.txt"], "pipe.txt: it is not a regular file"],
  ]) {
    it(`is refused by ssc ${args.join(" ")}`, () => {
      const { status, stderr } = ssc(oddFolder(), ...args);
      assert.deepEqual([status, stderr], [2, `error: cannot read ${message}\n`]);
    });
  }

  it("is refused as ssc.toml", () => {
    const folder = folderWith(FILES);
    symlinkSync("gone", join(folder, "ssc.toml"));
    assert.equal(ssc(folder, "run", "good.txt").stderr, "error: cannot read ssc.toml: it is a link to nothing\n");
  });

  it("does not make a walk endless: links to a parent, and folders that all link to one another", () => {
    const names = [..."abcdefghijklmn"];
    const folder = folderWith({
      "outside.txt": "?(",
      ...Object.fromEntries(names.map((name) => [`src/${name}/.keep`, ""])),
      "src/main.txt": "",
    });
    symlinkSync("..", join(folder, "src/up"));
    for (const from of names) for (const to of names) symlinkSync(`../${to}`, join(folder, "src", from, to));
    assert.equal(ssc(folder, "check", "src").stdout, "Checked 1 file: no problems.\n");
  });
});
