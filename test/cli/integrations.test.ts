import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, node, ROOT } from "../support/cli.js";

/** A project that has the package installed, and so reaches it through its exports alone. */
function project(files) {
  const folder = folderWith({
    "scripts/guard.txt": "var lib = import lib/A\nfunc Heal(n)\n  return n + lib.inner.base",
    "scripts/lib/A.txt": "var inner = import lib/B",
    "scripts/lib/B.txt": "var base = 4",
    "scripts/bad.ss": ">fine\n?(",
    "app.mjs":
      'import { start } from "./scripts/guard.txt";\nconst script = start();\nscript.tick();\nconsole.log(script.call("Heal", 3));',
    "bad.mjs": 'import "./scripts/bad.ss";',
    ...files,
  });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/ssc-toolchain"));
  symlinkSync(join(ROOT, "node_modules/esbuild"), join(folder, "node_modules/esbuild"));
  return folder;
}

describe("the package", () => {
  it("has a Node loader", () => {
    const folder = project();
    assert.equal(node(folder, "--import", "ssc-toolchain/register", "app.mjs").stdout, "7\n");
    assert.match(node(folder, "--import", "ssc-toolchain/register", "bad.mjs").stderr, /scripts\/bad\.ss:2:2/);
  });

  it("has an esbuild plugin", () => {
    const folder = project({
      "build.mjs": `import { build } from "esbuild";
        import ssc from "ssc-toolchain/esbuild";
        await build({ entryPoints: [process.argv[2]], bundle: true, format: "esm", outfile: "out.mjs", logLevel: "silent", plugins: [ssc()] })
          .catch(({ errors: [{ text, location }] }) => console.log(location.file, location.line, text));`,
    });
    node(folder, "build.mjs", "app.mjs");
    assert.equal(node(folder, "out.mjs").stdout, "7\n");
    assert.equal(node(folder, "build.mjs", "bad.mjs").stdout, "scripts/bad.ss 2 this `(` is never closed\n");
  });

  it("compiles text to a module that links against its runtime", () => {
    const folder = project({
      "use.mjs": `import { writeFileSync } from "node:fs";
        import { compile } from "ssc-toolchain";
        import { ScriptError } from "ssc-toolchain/runtime";
        writeFileSync("made.mjs", compile("func F()\\n  return ui.root.w / 0").module.code);
        try { (await import("./made.mjs")).start().call("F"); } catch (error) { console.log(error instanceof ScriptError, error.line); }`,
    });
    assert.equal(node(folder, "use.mjs").stdout, "true 2\n");
  });
});
