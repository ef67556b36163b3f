import assert from "node:assert/strict";
import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { SourceMapConsumer } from "source-map";
import { folderWith, node, ROOT, ssc, startSsc } from "../support/cli.js";

const PROJECT = {
  "src/Pets/My Boo #1.TXT":
    "var lib = import lib/util\nfunc Heal(n)\n  return n > lib.base\n>base @lib.base@ @Heal@\n>@1 / 0@",
  "src/lib/Util.ss": "var base = 2",
};
const BOO = "Pets/My Boo #1";

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .toSorted();
}

/** Runs one frame of a built module in a Node of its own, and gives its output and errors. */
function frameOf(folder, module) {
  const code = `const { start } = await import(${JSON.stringify(`./${module.split("/").map(encodeURIComponent).join("/")}.mjs`)});
    start({ onTrace: (entry) => console.log(entry.text ?? entry.file + ":" + entry.line) }).tick();`;
  const { stdout, stderr } = node(folder, "--input-type=module", "-e", code);
  return stdout + stderr;
}

async function originOf(module, marker) {
  const lines = readFileSync(module, "utf8").split("\n");
  const line = lines.findIndex((code) => code.includes(marker));
  const place = { line: line + 1, column: lines[line].indexOf(marker) };
  const { source, line: original } = await SourceMapConsumer.with(readFileSync(`${module}.map`, "utf8"), null, (map) =>
    map.originalPositionFor(place),
  );
  return `${decodeURIComponent(source)}:${original}`;
}

describe("ssc build", () => {
  for (const flags of [[], ["--minify"], ["--bundle"], ["--bundle", "--minify"]]) {
    it(`writes modules that run anywhere and map back to the script ${flags.join(" ")}`, async () => {
      const folder = folderWith(PROJECT);
      assert.equal(ssc(folder, "build", "src", ...flags).status, 0);
      assert.equal(await originOf(join(folder, `dist/${BOO}.mjs`), "`base "), `../../src/${BOO}.TXT:4`);
      const moved = join(folderWith(), "moved");
      renameSync(join(folder, "dist"), moved);
      assert.equal(frameOf(moved, BOO), `base 2 Heal\n${BOO}.TXT:5\n`);
      assert.equal(existsSync(join(moved, "ssc-runtime")), !flags.includes("--bundle"));
    });
  }

  it("builds imports too, and copies only the libraries in use", () => {
    const folder = folderWith({ ...PROJECT, "src/Unused.txt": "ui.Clear()" });
    ssc(folder, "build", `src/${BOO}.TXT`, "--root", "src", "-o", "out dir");
    assert.deepEqual(
      filesIn(join(folder, "out dir")).filter((name) => !name.includes("shared-")),
      [
        ...[BOO, "lib/Util"].flatMap((stem) => [`${stem}.d.mts`, `${stem}.mjs`, `${stem}.mjs.map`]),
        "ssc-runtime/api.d.mts",
        "ssc-runtime/stonescript.mjs",
      ],
    );
  });

  for (const flags of [[], ["--bundle"]]) {
    it(`types call with the script's own functions ${flags.join(" ")}`, () => {
      const use =
        'import { start } from "./dist/guard.mjs";\nconst ok: boolean = start().call("Heal", 3);\nstart().call("Hael", 3);\nstart().call("Heal");\n';
      const folder = folderWith({ "guard.txt": "func Heal(amount)\n  return amount > 1", "use.mts": use });
      ssc(folder, "build", "guard.txt", ...flags);
      const { stdout } = node(
        folder,
        join(ROOT, "node_modules/typescript/bin/tsc"),
        "--strict",
        "--noEmit",
        "--module",
        "nodenext",
        "use.mts",
      );
      assert.deepEqual(stdout.match(/^\S+\(\d+/gm), ["use.mts(3", "use.mts(4"]);
    });
  }

  it("writes the others when a file has errors, and leaves its last good module whole", () => {
    const folder = folderWith({ "a.txt": "import b\n>a", "b.txt": ">b" });
    ssc(folder, "build", ".");
    const before = readFileSync(join(folder, "dist/b.mjs"), "utf8");
    writeFileSync(join(folder, "b.txt"), "?(");
    writeFileSync(join(folder, "c.txt"), "?(");
    const { status, stderr } = ssc(folder, "build", ".");
    assert.equal(status, 1);
    assert.match(stderr, /b\.txt:1:2/);
    assert.equal(readFileSync(join(folder, "dist/b.mjs"), "utf8"), before);
    assert.deepEqual(
      filesIn(join(folder, "dist")).filter((name) => /^c|tmp$/.test(name)),
      [],
    );
    assert.equal(frameOf(join(folder, "dist"), "a"), "a.txt:1\na\n");
  });

  it("refuses two scripts with one module, and a place that cannot be written", () => {
    const folder = folderWith({ "a.txt": ">1", "a.ss": ">2", taken: "" });
    assert.match(ssc(folder, "build", ".").stderr, /a\.ss and a\.txt would both be built as a\.mjs/);
    const { status, stderr } = ssc(folder, "build", "a.txt", "-o", "taken/out");
    assert.equal(status, 2);
    assert.match(stderr, /^error: cannot write taken\/out\S+: a part of its path is not a folder\n$/);
  });

  it("gets past link loops", () => {
    const folder = folderWith({ "src/a.txt": ">1" });
    symlinkSync("..", join(folder, "src/up"));
    symlinkSync("self.txt", join(folder, "src/self.txt"));
    assert.match(ssc(folder, "build", ".").stdout, /^Built 1 module /);
  });

  it("makes a small bundle of a small script", () => {
    const folder = folderWith({ "a.txt": ">hi" });
    ssc(folder, "build", "a.txt", "--bundle", "--minify");
    assert.ok(gzipSync(readFileSync(join(folder, "dist/a.mjs"))).length < 25_000);
  });

  it("rebuilds what changes under --watch", async () => {
    const folder = folderWith({ "a.txt": "import b", "other.txt": ">other" });
    const watcher = startSsc(folder, "build", ".", "--watch");
    try {
      await watcher.waitFor(/Watching/);
      writeFileSync(join(folder, "b.txt"), ">new");
      await watcher.waitFor(/Built 2 modules/);
      assert.equal(frameOf(join(folder, "dist"), "a"), "new\n");
      writeFileSync(join(folder, "other.txt"), "?(");
      await watcher.waitFor(/Built 0 modules.*1 error/);
      writeFileSync(join(folder, "other.txt"), ">mended");
      await watcher.waitFor(/Built 1 module into \S+ in \d+ ms\./);
      rmSync(join(folder, "b.txt"));
      await watcher.waitFor(/`b` was not found/);
    } finally {
      await watcher.stop();
    }
  });
});
