import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ScreenDiffer } from "../../hosts/terminal/ansi.js";
import { InputDecoder, KeyHolder } from "../../hosts/terminal/input.js";
import { CellGrid, Layer } from "../../runtime/core/cells.js";
import { CLI, eventually, folderWith } from "../support/cli.js";

const xterm = createRequire(import.meta.url)("@xterm/headless");

function textOf({ buffer: { active }, rows }) {
  return Array.from({ length: rows }, (_, y) => active.getLine(y).translateToString(true)).join("\n");
}

/** Runs `ssc run main.txt` on a pseudo-terminal, through script(1), with a terminal emulator at the other end. */
function playing(script, redirection = "") {
  const folder = folderWith({ "main.txt": script });
  const terminal = new xterm.Terminal({ cols: 70, rows: 20, allowProposedApi: true });
  const command = `stty cols 70 rows 20; sh -c 'echo $$ >pid; exec "$NODE" "$CLI" run main.txt ${redirection}'; echo "status $?"; stty -a | grep -o '[-]*icanon'`;
  const env = { PATH: process.env.PATH, SHELL: "/bin/sh", TERM: "xterm-256color", NODE: process.execPath, CLI };
  const child = spawn(
    "script",
    process.platform === "linux" ? ["-qec", command, "/dev/null"] : ["-q", "/dev/null", "sh", "-c", command],
    { cwd: folder, env },
  );
  child.stdout.on("data", (bytes) => terminal.write(bytes));
  return {
    folder,
    terminal,
    type: (text) => child.stdin.write(text),
    shows: (pattern) =>
      eventually(
        () => pattern.test(textOf(terminal)),
        () => `${pattern} in:\n${textOf(terminal)}`,
      ),
    end: (signal) => child.kill(signal),
  };
}

function assertRestored({ buffer, modes }) {
  assert.deepEqual([buffer.active.type, modes.mouseTrackingMode, modes.wraparoundMode], ["normal", "none", true]);
}

describe("playing in a terminal", () => {
  let game;
  afterEach(() => game.end());

  it("draws in colour, takes keys and clicks, reloads on save, stores, and restores the terminal", async () => {
    const script =
      'var n = 0\nvar b = ui.AddButton()\nfunc Hit()\n  storage.Incr("hits")\nb.SetPressed(Hit)\n?key = rightBegin\n  n++\n>`2,1,#ff8000,n=@n@ hits=@storage.Get("hits", 0)@ @screen.w@x@screen.h@';
    game = playing(script);
    await game.shows(/n=0 hits=0 70x19/);
    assert.deepEqual(
      [game.terminal.buffer.active.type, game.terminal.buffer.active.getLine(1).getCell(2).getFgColor()],
      ["alternate", 0xff8000],
    );
    game.type("\x1b[Cd\x1b[<0;36;10M\x1b[<0;36;10m");
    await game.shows(/n=2 hits=1/);

    writeFileSync(join(game.folder, "main.txt"), `${script}\n>@1 / 0@`);
    await game.shows(/n=0 hits=1[^]*\nmain\.txt:9: division by zero$/);
    game.type("q");
    await game.shows(/main\.txt:9: error: division by zero.*\nstatus 1\nicanon/);
    assertRestored(game.terminal);
    assert.equal(JSON.parse(readFileSync(join(game.folder, ".ssc/storage.json"), "utf8")).scripts.main.hits, 1);
  });

  it("pauses and steps, and restores the terminal when it is told to stop", async () => {
    game = playing(">`0,0,t=@time@.");
    await game.shows(/t=\d/);
    game.type("p");
    await game.shows(/paused at/);
    const [, time] = /t=(\d+)/.exec(textOf(game.terminal));
    game.type(".");
    await game.shows(new RegExp(`t=${Number(time) + 1}\\.`));
    process.kill(Number(readFileSync(join(game.folder, "pid"), "utf8")), "SIGTERM");
    await game.shows(/status 0\nicanon/);
    assertRestored(game.terminal);
  });

  it("saves, and does not abort, when its window is closed", async () => {
    game = playing('>`0,0,n=@storage.Incr("n")@.', "2>errors");
    await game.shows(/n=\d+\./);
    const [, seen] = /n=(\d+)/.exec(textOf(game.terminal));
    const read = (name) => readFileSync(join(game.folder, name), "utf8");
    game.end("SIGKILL");
    // Nobody may be left to reap it, so a zombie counts as ended.
    await eventually(() => !/^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", read("pid").trim()]).stdout));
    assert.equal(read("errors"), "");
    assert.ok(JSON.parse(read(".ssc/storage.json")).scripts.main.n >= Number(seen));
  });
});

describe("the terminal host", () => {
  it("sends only the cells that changed", async () => {
    const [grid, differ, terminal] = [
      new CellGrid(10, 2),
      new ScreenDiffer("none"),
      new xterm.Terminal({ cols: 10, rows: 2, allowProposedApi: true }),
    ];
    const frame = (art) => {
      grid.clear();
      grid.write(0, 0, art, 0xffffff, Layer.Prints);
      return differ.update(grid, 10, 2);
    };
    const outputs = ["abc\n界 x", "abc\n界 x", "aXc\n界 x", "a\nyzx"].map(frame);
    assert.deepEqual(outputs.slice(1, 3), ["", "\x1b[1;2HX"]);
    await new Promise((resolve) => terminal.write(outputs.join(""), resolve));
    assert.deepEqual(
      textOf(terminal)
        .split("\n")
        .map((row) => row.trimEnd()),
      ["a", "yzx"],
    );
  });

  it("reads a sequence that comes in pieces", () => {
    const decoder = new InputDecoder();
    assert.deepEqual(
      ["\x1b", "[<0;3", ";2M\x1bO", "A\x1b[15~"].flatMap((chunk) => decoder.decode(chunk)),
      [
        { kind: "pointerDown", x: 2, y: 1 },
        { kind: "key", key: "up" },
      ],
    );
  });

  it("tells a held key from two presses", () => {
    const events = [];
    const holder = new KeyHolder((event) => events.push(event));
    for (const time of [0, 33, 66, 160]) holder.press("left", time);
    holder.releaseStale(400);
    assert.deepEqual(events, ["keyDown", "keyUp", "keyDown", "keyUp"]);
  });
});
