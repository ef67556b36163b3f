import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { build, type BuildOptions, type Plugin, transform } from "esbuild";
import { CHUNK_FOLDER } from "../cli/launch/chunks.js";
import { escapeUnit } from "../compiler/core/javascript.js";
import manifest from "../package.json" with { type: "json" };
import { licencesOf } from "./licences.js";

const COMMON: BuildOptions = { bundle: true, platform: "node", format: "cjs", target: "es2023", logLevel: "warning" };
/** Every command needs it, so it shares the code cache. Other packages are loaded by the commands that use them. */
const BUILT_IN = "commander";

/** commander asks for this, and with it all of Node's networking, for a kind of command that we do not have. */
const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  setup(hooks) {
    hooks.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes(BUILT_IN) ? { path, namespace: "lazy" } : undefined,
    );
    hooks.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("${path}")[name] });`,
    }));
  },
};

/**
 * Chunks pass values to one another. esbuild's own translation keeps bindings live, at the price of a getter for each
 * export and a look-up at each use. No module of ours assigns to what it exports.
 */
function withPlainLinks(chunk: string): string {
  // Only at the chunk's two ends: in between, such lines may be the text of generated code.
  return chunk
    .replaceAll(
      /import (?:(\{[\w$\s,]*\}) from )?("\.\/[^"]+");\n/gy,
      (_, names: string | undefined, from: string) =>
        `var ${names?.replaceAll(" as ", ": ") ?? "{}"} = require(${from});\n`,
    )
    .replace(
      /\nexport (\{[\w$\s,]*\});\n$/,
      (_, names: string) => `\nmodule.exports = ${names.replaceAll(/([\w$]+) as ([\w$]+)/g, "$2: $1")};`,
    );
}

/** esbuild splits only ES modules, so each chunk is then put into the form that `Chunks` loads. */
async function asFunction(chunk: string): Promise<string> {
  const { code } = await transform(withPlainLinks(chunk), {
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "launcherUrl" },
    minifyWhitespace: true,
    lineLimit: 200,
  });
  const url = code.includes("launcherUrl")
    ? 'const launcherUrl = require("node:url").pathToFileURL(launcher).href;'
    : "";
  // esbuild leaves other characters in regular expressions, and `Chunks` reads a byte to a character, for speed.
  const ascii = code.replaceAll(/[^\0-\x7f]/g, escapeUnit);
  return `(function (module, require, launcher) {\n"use strict";${url}\n${ascii}})`;
}

/** The `ssc` command: small launchers, and chunks with their code caches. The runtime must have been built. */
export async function buildCommand(): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: { cli: "cli/launch/command.ts", "build-thread": "cli/launch/build-thread.ts" },
    outdir: "lib",
    outExtension: { ".js": ".cjs" },
  });
  chmodSync("lib/cli.cjs", 0o755);
  writeFileSync("lib/cli.js", '#!/usr/bin/env node\nimport "./cli.cjs";\n', { mode: 0o755 });

  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: { main: "cli/main.ts", "thread-main": "cli/build/thread-main.ts" },
    format: "esm",
    splitting: true,
    outdir: `lib/${CHUNK_FOLDER}`,
    write: false,
    external: Object.keys(manifest.dependencies).filter((name) => name !== BUILT_IN),
    // Assigned fields are set up much faster than defined ones, until the engine has optimized a constructor.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    plugins: [lazyChildProcess],
  });
  mkdirSync(`lib/${CHUNK_FOLDER}`);
  await Promise.all(outputFiles.map(async ({ path, text }) => writeFileSync(path, await asFunction(text))));
  writeFileSync(`lib/${CHUNK_FOLDER}/LICENSES.txt`, licencesOf(BUILT_IN));
  execFileSync(process.execPath, ["--import=tsx", "scripts/write-code-cache.ts"], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}
