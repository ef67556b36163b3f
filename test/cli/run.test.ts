import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, folderWith, jsonLines, ssc } from "../support/cli.js";

function run(script, args = [], files = {}) {
  return ssc(folderWith({ "main.txt": script, ...files }), "run", "main.txt", ...args);
}

describe("ssc run", () => {
  it("prints one frame's output, with no terminal escapes", () => {
    assert.deepEqual(run(">a\x1b[2J\n>`1,1,#red,b\nequip x"), { status: 0, stdout: "a␛[2J\nb\n", stderr: "" });
  });

  it("gives the same output however the script was saved", () => {
    const text = "?true\n\t>café\n";
    const forms = [
      `\uFEFF${text}`,
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
      Buffer.from(`\uFEFF${text}`, "utf16le"),
      Buffer.from(text, "latin1"),
    ];
    for (const form of forms) assert.equal(run(form).stdout, "café\n");
  });

  it("reports a bad line and a failing one once each, and carries on", () => {
    const { status, stdout, stderr } = run("equpi x\n>@1 / 0@\n>t@time@", ["--ticks", "3"]);
    assert.deepEqual([status, stdout], [1, "t0\nt1\nt2\n"]);
    assert.match(
      stderr,
      /main\.txt:1:1[^]*\nmain\.txt:2: error: division by zero \(tick 0\)\nnote: the same lines failed 2 more times\n$/,
    );
  });

  it("traces JSON lines alone", () => {
    assert.deepEqual(jsonLines(run("?(\nplay a\n>\u2028", ["--trace"]).stdout), [
      { tick: 0, type: "error", phase: "compile", message: "this `(` is never closed", file: "main.txt", line: 1 },
      { tick: 0, type: "effect", op: "play", args: ["a"] },
      { tick: 0, type: "output", text: "\u2028" },
    ]);
  });

  it("ends an endless loop with its line", () => {
    const { status, stderr } = run("\nfor i = 0..1\n  i = 0", ["--ticks", "300"]);
    assert.equal(status, 1);
    assert.match(stderr, /^main\.txt:2: error: stopped after .* endless loop\? \(tick 0\)\n$/);
  });

  it("follows a scenario and its timeline, with flags laid over it", () => {
    const scenario =
      'ticks = 9\nseed = 1\n[state]\nfoe.distance = 4\n[[timeline]]\ntick = 2\nloop = true\n[[timeline]]\ntick = 1\nkey = "up"\nstate = { hp = 1 }';
    const { stdout } = run(">@time@ @foe.distance@ @hp@ @key@", ["--scenario", "s.toml", "--ticks", "3"], {
      "s.toml": scenario,
    });
    assert.equal(stdout, "0 4 20 \n1 4 1 upBegin\n0 4 1 upEnd\n");
    assert.notEqual(run(">@rng@", ["--seed", "2"]).stdout, run(">@rng@", ["--seed", "3"]).stdout);
  });

  for (const [scenario, message] of [
    ["tiks = 3", "s.toml:1: `tiks` is not a key of a scenario; did you mean `ticks`?"],
    ['ticks = "3"', "s.toml:1: `ticks` must be a whole number, 0 or more"],
    ['[state]\nhp = 1\n"foe.distnace" = 3', "s.toml:3: `foe.distnace` is not game state; did you mean `foe.distance`?"],
    ['[state]\nbighead = "yes"', "s.toml:2: the state `bighead` must be true or false"],
    [
      "[[timeline]]\ntick = 0\n[[timeline]]\ntick = 1\nclik = [1, 2]",
      "s.toml:5: `clik` is not a key of a timeline entry; did you mean `click`?",
    ],
    [
      "ticks = 1\n[[timeline]]\ntick = 50\nstate = { hpp = 1 }",
      "s.toml:4: `hpp` is not game state; did you mean `hp`?",
    ],
    ['ticks = 1\n[[timeline]]\ntick = 50\nkey = "jump"', 's.toml:4: "jump" is not a key'],
    ['events = [{ name = "kye" }]', "s.toml:1: `kye` is not an event of Stonescript; did you mean `key`?"],
  ]) {
    it(`refuses a scenario before it runs: ${message}`, () => {
      const { status, stdout, stderr } = run(">ran", ["--scenario", "s.toml"], { "s.toml": scenario });
      assert.deepEqual([status, stdout], [2, ""]);
      assert.ok(stderr.startsWith(`error: ${message}`), stderr);
    });
  }

  it("shows the last frame as text, in colour and as SVG", () => {
    const folder = folderWith({ "main.txt": ">`@time@,1,#ff0000,<b>  & c\ndraw.Bg(0, 0, #blue, 2, 1)" });
    assert.equal(
      ssc(folder, "run", "main.txt", "--ticks", "3", "--screen", "--screenshot", "a.svg").stdout,
      "\n  <b>  & c\n",
    );
    const svg = readFileSync(join(folder, "a.svg"), "utf8");
    assert.match(
      svg,
      /<text x="18 27 36" y="32" fill="#FF0000">&lt;b&gt;<\/text>\n<text x="63 72 81" y="32" fill="#FF0000">&amp; c<\/text>/,
    );
    assert.match(svg, /<rect x="0" y="0" width="18" height="18" fill="#0000FF"\/>/);
    assert.ok(
      ssc(folder, "run", "main.txt", "--screen", "--color").stdout.includes("\x1b[38;2;255;0;0;48;2;0;0;0m<b>"),
    );
  });

  it("ends quietly when its reader does", () => {
    const { stdout, stderr } = spawnSync(
      "sh",
      ["-c", `"$0" "$1" run main.txt --ticks 999999999 | head -n 1`, process.execPath, CLI],
      { cwd: folderWith({ "main.txt": ">a" }), encoding: "utf8" },
    );
    assert.deepEqual([stdout, stderr], ["a\n", ""]);
  });
});

describe("ssc run --storage", () => {
  const script =
    '>@storage.Incr("__proto__")@ @Type(storage.Get("f"))@ @storage.Get("nan")@\nstorage.Set("f", 2.0)\nstorage.Set("nan", math.Asin(2))';

  it("keeps values between runs, and other runs start empty", () => {
    const folder = folderWith({ "main.txt": script });
    const outputs = [["--storage", "s.json"], ["--storage", "s.json"], []].map(
      (args) => ssc(folder, "run", "main.txt", ...args).stdout,
    );
    assert.deepEqual(outputs, ["1 null null\n", "2 float NaN\n", "1 null null\n"]);
    assert.deepEqual(readdirSync(folder), ["main.txt", "s.json"]);
  });

  it("opens format version 1 whole", () => {
    const stored =
      '{"format":"ssc-storage","version":1,"scripts":{"main":{"__proto__":41,"f":{"float":2},"nan":0.5},"other":{"s":"x","b":true,"n":null}}}';
    const folder = folderWith({ "main.txt": script, "s.json": stored });
    assert.equal(ssc(folder, "run", "main.txt", "--storage", "s.json").stdout, "42 float 0.5\n");
    assert.deepEqual(JSON.parse(readFileSync(join(folder, "s.json"), "utf8")).scripts.other, {
      s: "x",
      b: true,
      n: null,
    });
  });

  for (const damaged of [
    '{"format":"ssc-sto',
    "",
    "[1]",
    '{"format":"ssc-storage","version":2,"scripts":{}}',
    '{"format":"ssc-storage","version":1,"scripts":{"main":{"a":[]}}}',
  ]) {
    it(`reports and never overwrites ${JSON.stringify(damaged)}`, () => {
      const folder = folderWith({ "main.txt": script, "s.json": damaged });
      const { status, stderr } = ssc(folder, "run", "main.txt", "--storage", "s.json");
      assert.match(stderr, /^error: cannot use the storage file s\.json: /);
      assert.deepEqual([status, readFileSync(join(folder, "s.json"), "utf8")], [2, damaged]);
    });
  }
});
