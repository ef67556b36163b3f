import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, folderWith, node, ssc } from "../support/cli.js";

const COUNT = 60;
const FILLER = Array.from({ length: 700 }, (_, line) => `total = total + ${line} * 2 // pad`).join("\n");
const nameOf = (index) => `s${String(index).padStart(2, "0")}`;

/** Over a million characters. The far end, where a second thread starts, has every kind of script. */
function largeProject(others = {}) {
  const endings = {
    3: "?foe.distnace > 1\n  >near",
    55: "func (broken",
    56: "var hidden = import .lib/hidden",
    57: "?foe.distnace > 1\n  >near",
    59: `var other = import ${nameOf(58)}\n>@total@ @other.total@`,
  };
  const scripts = Array.from({ length: COUNT }, (_, index) => [
    `src/${nameOf(index)}.txt`,
    `var total = ${index}\n${FILLER}\n${endings[index] ?? ""}\n`,
  ]);
  return folderWith({ ...Object.fromEntries(scripts), "src/.lib/hidden.txt": "var secret = 1", ...others });
}

/** So many that the second thread is started before the scripts have been found. */
const SMALL_SCRIPTS = Object.fromEntries(
  Array.from({ length: 100 }, (_, index) => [
    `src/small/t${index}.txt`,
    `var big = import ${nameOf(index % 3)}\n>${index}`,
  ]),
);

function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [path.slice(folder.length), readFileSync(path, "utf8")]));
}

describe("a large build", () => {
  for (const others of [{}, SMALL_SCRIPTS]) {
    const count = COUNT + Object.keys(others).length;
    it(`writes and reports just what one thread does, for ${count} modules`, () => {
      const folder = largeProject(others);
      const oneCore = `import os from "node:os"; import { syncBuiltinESMExports as sync } from "node:module";
      os.availableParallelism = () => 1; sync();`;
      const shared = ssc(folder, "build", "src", "-o", "shared");
      const alone = node(
        folder,
        "--import",
        `data:text/javascript,${encodeURIComponent(oneCore)}`,
        CLI,
        "build",
        "src",
        "-o",
        "alone",
      );
      assert.equal(shared.status, 1);
      assert.match(shared.stdout, new RegExp(`^Built ${count} modules .* with 1 error, 2 warnings`));
      assert.equal(shared.stderr, alone.stderr);
      assert.deepEqual(contentsOf(join(folder, "shared")), contentsOf(join(folder, "alone")));

      const play = `import { start } from "./shared/s59.mjs"; start({ onTrace: (entry) => console.log(entry.text) }).tick();`;
      assert.equal(node(folder, "--input-type=module", "-e", play).stdout, "489359 489358\n");
    });
  }

  it("ends where a thread was started and not needed", () => {
    const folder = folderWith(SMALL_SCRIPTS);
    assert.match(ssc(folder, "build", "src").stdout, /^Built 100 modules/);
    assert.equal(ssc(folder, "build", "src", "--help").status, 0);
    assert.match(ssc(folder, "build", "src", "--lang", "none").stderr, /`none` is not a language/);
  });

  it("names a module that cannot be written, whichever thread met it", () => {
    const folder = largeProject();
    mkdirSync(join(folder, "dist/s58.mjs"), { recursive: true });
    const { status, stderr } = ssc(folder, "build", "src");
    assert.equal(status, 2);
    assert.match(stderr, /cannot write dist.s58\.mjs/);
    assert.deepEqual(
      readdirSync(join(folder, "dist")).filter((name) => name.endsWith(".tmp")),
      [],
    );
  });
});
