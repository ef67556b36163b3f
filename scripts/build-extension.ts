// Packs the VS Code extension, with its own copy of the command line, into vscode-extension/dist/ssc.vsix.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";
import toolchain from "../package.json" with { type: "json" };
import manifest from "../vscode-extension/package.json" with { type: "json" };
import { grammars } from "../vscode-extension/syntaxes/index.js";
import { WHOLE_RUNTIME } from "../vscode-extension/tools/protocol.js";

const SOURCE = "vscode-extension";
const COMMON: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  charset: "utf8",
  logLevel: "warning",
  metafile: true,
};
/** Modules of the command line, and what stands in for each in the extension's copy of it. */
const STAND_INS = new Map([
  [resolve("cli/run/link.js"), resolve(SOURCE, "tools/link.ts")],
  [resolve("cli/build/bundle.js"), resolve(SOURCE, "tools/bundle.ts")],
]);
/** What CommonJS packages expect to find. */
const COMMONJS_NAMES = `import { createRequire as requireFrom } from "node:module";
const require = requireFrom(import.meta.url), __filename = import.meta.filename, __dirname = import.meta.dirname;`;

const standIns: Plugin = {
  name: "stand-ins",
  setup(hooks) {
    hooks.onResolve({ filter: /^\./ }, ({ path, resolveDir, importer }) => {
      const standIn = STAND_INS.get(resolve(resolveDir, path));
      return standIn === undefined || standIn === importer ? undefined : { path: standIn };
    });
    hooks.onResolve({ filter: /^(esbuild|libsql)$/ }, ({ path }) => ({ path, namespace: "native" }));
    hooks.onLoad({ filter: /./, namespace: "native" }, ({ path }) => ({
      contents: `module.exports = require("./native.ts").refuseNative("${path}");`,
      resolveDir: resolve(SOURCE, "tools"),
    }));
  },
};

/** Gives the files that went in. */
async function bundleInto(lib: string): Promise<string[]> {
  const libraries = Object.keys(JSON.parse(readFileSync("lib/runtime/manifest.json", "utf8")) as object);
  const results = await Promise.all([
    build({
      ...COMMON,
      stdin: {
        contents: libraries.map((name) => `export * as ${name} from "./${name}.mjs";`).join("\n"),
        resolveDir: "lib/runtime",
      },
      platform: "browser",
      globalName: "$runtime",
      outfile: join(lib, "runtime", WHOLE_RUNTIME),
    }),
    build({
      ...COMMON,
      entryPoints: { cli: `${SOURCE}/tools/cli.ts`, cases: `${SOURCE}/tools/cases.ts` },
      format: "esm",
      splitting: true,
      outdir: lib,
      outExtension: { ".js": ".mjs" },
      chunkNames: "[name]-[hash]",
      banner: { js: COMMONJS_NAMES },
      plugins: [standIns],
    }),
    build({
      ...COMMON,
      entryPoints: [`${SOURCE}/client/extension.ts`],
      format: "cjs",
      outfile: join(lib, "extension.cjs"),
      external: ["vscode"],
      define: { "import.meta.url": "bundleUrl" },
      banner: { js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    }),
  ]);
  return results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
}

/** The bundles carry other people's packages, so the extension must carry their licences. */
function licencesOf(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const texts = [...folders].toSorted().flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `# ${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(folder, name), "utf8")}`),
  );
  return ["wasmoon includes Lua (Copyright Lua.org, PUC-Rio, under the MIT licence).", ...texts].join("\n\n");
}

/** Lays out the extension as it is installed. `lib/` must have been built. */
export async function stageExtension(folder: string): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "syntaxes"), { recursive: true });
  writeFileSync(join(folder, "THIRD-PARTY.txt"), licencesOf(await bundleInto(join(folder, "lib"))));
  // The folders of `lib/` hold what commands read as files, such as the runtime.
  for (const entry of readdirSync("lib", { withFileTypes: true }))
    if (entry.isDirectory() && entry.name !== "types")
      cpSync(join("lib", entry.name), join(folder, "lib", entry.name), { recursive: true });
  cpSync("node_modules/wasmoon/dist/glue.wasm", join(folder, "lib/glue.wasm"));
  for (const name of ["languages", "snippets", "README.md"])
    cpSync(join(SOURCE, name), join(folder, name), { recursive: true });
  for (const [id, grammar] of Object.entries(grammars))
    writeFileSync(join(folder, `syntaxes/${id}.json`), JSON.stringify(grammar, undefined, 2));
  const files = [...readdirSync(folder), "package.json"];
  const shipped = { ...manifest, version: toolchain.version, devDependencies: undefined, files };
  writeFileSync(join(folder, "package.json"), JSON.stringify(shipped, undefined, 2));
}

/** The packer is large, so it is no part of a plain install. */
function installedPacker(): string {
  const changedAt = (path: string): number => statSync(join(SOURCE, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt("node_modules/.package-lock.json") + 1000 < changedAt("package-lock.json"))
    execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd: SOURCE, stdio: "inherit" });
  return resolve(SOURCE, "node_modules/@vscode/vsce/vsce");
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const [staged, vsix] = [`${SOURCE}/dist/package`, `${SOURCE}/dist/ssc.vsix`];
  await stageExtension(staged);
  const options = ["--no-dependencies", "--allow-missing-repository", "--skip-license", "--out", resolve(vsix)];
  execFileSync(process.execPath, [installedPacker(), "package", ...options], { cwd: staged, encoding: "utf8" });
  console.log(`Packed ${vsix} (${Math.round(statSync(vsix).size / 1024)} KB).`);
}
