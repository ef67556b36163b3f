import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { FileHost } from "../../cli/project/file-host.js";
import { Program } from "../../compiler/core/program.js";
import { SourceFile } from "../../compiler/core/source.js";
import { languageOfPath } from "../../compiler/languages.js";
import { useServer } from "../lsp/support.js";
import { folderWith, node, ROOT, ssc } from "../support/cli.js";
import { startPreview } from "../support/preview.js";
import { seeded } from "../support/property.js";

const scriptsSaying = (stem, word) => ({
  [`${stem}.txt`]: `>${word}`,
  [`${stem}.mit`]: `Event( "PlayerLogin", "" )\n{\n*msg %PLAYER% ${word}\n}`,
  [`${stem}.lua`]: `print("${word}")`,
});

/** The root is `src`. Whatever lies outside it says OUTSIDE. */
function project(files = {}) {
  const folder = folderWith({
    ...scriptsSaying("secret", "OUTSIDE"),
    ...scriptsSaying("src-private/secret", "OUTSIDE"),
    ...scriptsSaying("src/lib/secret", "INSIDE"),
    "game.ows": 'LOG("OUTSIDE")',
    ...files,
  });
  const links = { "link.txt": "../secret.txt", "link.mit": "../secret.mit", "link.lua": "../secret.lua" };
  for (const [name, target] of Object.entries({
    ...links,
    up: "..",
    side: "../src-private",
    "game.ows": "../game.ows",
  }))
    symlinkSync(target, join(folder, "src", name));
  return folder;
}

const WAYS_OUT = ["../secret", "..\\secret", "lib/../../secret", "C:/secret", "link", "up/secret", "side/secret"];
const PATHS = [...WAYS_OUT, "lib/secret"];
const MAIN = PATHS.map((path) => `import ${path}\n`).join("");

function assertStaysInside(text) {
  assert.match(text, /INSIDE/);
  assert.doesNotMatch(text, /OUTSIDE/);
}

describe("imports cannot leave the roots", () => {
  it("by any path", () => {
    const folder = project();
    const host = new FileHost([join(folder, "src")]);
    const step = fc.constantFrom(
      "..",
      ".",
      "",
      "lib",
      "up",
      "UP",
      "side",
      "src",
      "src-private",
      "C:",
      "%2e%2e",
      "~",
      folder,
    );
    const path = fc
      .tuple(fc.array(fc.tuple(step, fc.constantFrom("/", "\\")), { maxLength: 4 }), fc.constantFrom("secret", "link"))
      .map((parts) => parts.flat(2).join(""));
    let found = 0;
    fc.assert(
      fc.property(path, (written) => {
        for (const [name, text] of [
          ["a.txt", `import ${written}`],
          ["a.mit", `#include "${written}.mit"`],
        ]) {
          const unit = new Program({ host, tolerant: true }).unit(new SourceFile(name, text), languageOfPath(name));
          const { dependencies } = unit.analysis;
          found += dependencies.length;
          assert.ok(dependencies.every((source) => !source.text.includes("OUTSIDE")));
        }
      }),
      { ...seeded(300), examples: [["lib/secret"], [join(folder, "secret")]] },
    );
    assert.ok(found > 0);
    assert.deepEqual([host.list("side/"), host.list("up/")], [[], []]);
  });

  it("in run, test and build", () => {
    const folder = project({
      "src/main.txt": MAIN,
      "src/a.test.toml": `[[case]]\nsource = '''\n${MAIN}'''\nexpect = []`,
      "src/setup.lua": PATHS.map((path) => `pcall(require, ${JSON.stringify(path)})`).join("\n"),
      "src/controller.ows": 'func main()\n  LOG("INSIDE")\nendfunc',
    });
    for (const args of [
      ["run", "src/main.txt", "--root", "src"],
      ["run", "src/setup.lua"],
      ["test", "src/a.test.toml"],
    ]) {
      const { stdout, stderr } = ssc(folder, ...args);
      assertStaysInside(stdout + stderr);
    }
    ssc(folder, "build", "src/main.txt", "src/controller.ows");
    const written = readdirSync(join(folder, "dist"), { recursive: true }).filter((name) => name.endsWith(".mjs"));
    assertStaysInside(written.map((name) => readFileSync(join(folder, "dist", name), "utf8")).join(""));
  });

  it("in the preview", async () => {
    const server = await startPreview(project({ "src/main.txt": MAIN }), "src/main.txt");
    try {
      assertStaysInside(await (await fetch(`${server.url}playable`)).text());
    } finally {
      await server.stop();
    }
  });

  it("in the loader and the esbuild plugin", () => {
    const folder = project({
      "src/main.txt": MAIN,
      "app.mjs": 'import { start } from "./src/main.txt";\nstart({ onTrace: console.log }).tick();',
      "build.mjs": `import { build } from "esbuild";
        import ssc from "ssc-toolchain/esbuild";
        await build({ entryPoints: ["app.mjs"], bundle: true, outfile: "out.js", logLevel: "silent", plugins: [ssc()] });`,
    });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/ssc-toolchain"));
    symlinkSync(join(ROOT, "node_modules/esbuild"), join(folder, "node_modules/esbuild"));
    assertStaysInside(node(folder, "--import", "ssc-toolchain/register", "app.mjs").stdout);
    node(folder, "build.mjs");
    assertStaysInside(readFileSync(join(folder, "out.js"), "utf8"));
  });

  describe("in the language server", () => {
    const open = useServer();

    it("which neither finds nor offers what a link leads out to", async () => {
      const session = await open({ "main.txt": "import out/secret\nimport lib/‸", "lib/secret.txt": "" });
      symlinkSync(join(project(), "src-private"), session.path("out"));
      await session.edit("other.txt", "");
      assert.match((await session.labels()).join(), /secret/);
      await session.edit("main.txt", "import out/secret\nimport out/");
      assert.deepEqual(await session.labels(), []);
      assert.equal((await session.diagnostics())[0].code, "missing-import");
    });
  });
});
