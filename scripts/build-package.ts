import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build, type BuildOptions, type Metafile } from "esbuild";
import { buildCommand } from "./build-command.js";
import { licencesOf } from "./licences.js";

const COMMON: BuildOptions = {
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2023",
  charset: "utf8",
  logLevel: "warning",
};

/** The package's exports. Chunks stay in `lib/` itself, where `package-root.ts` expects to be. */
async function buildExports(): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: {
      index: "compiler/index.ts",
      client: "hosts/client/index.ts",
      esbuild: "cli/integrations/esbuild.ts",
      register: "cli/integrations/register.ts",
      loader: "cli/integrations/loader.ts",
    },
    platform: "node",
    packages: "external",
    outdir: "lib",
    chunkNames: "[name]-[hash]",
  });
}

function filesNeededBy(entry: string, { outputs }: Metafile): string[] {
  const files = new Set([entry]);
  for (const file of files) for (const { path } of outputs[file]?.imports ?? []) files.add(path);
  return Array.from(files, (file) => basename(file));
}

/** The runtime as built modules get it: each `runtime/NAME/index.ts` is a library, with a list of the files it needs. */
async function buildRuntime(): Promise<void> {
  const libraries = readdirSync("runtime").filter((name) => existsSync(`runtime/${name}/index.ts`));
  const { metafile } = await build({
    ...COMMON,
    entryPoints: {
      index: "runtime/index.ts",
      ...Object.fromEntries(libraries.map((name) => [name, `runtime/${name}/index.ts`])),
    },
    platform: "neutral",
    outdir: "lib/runtime",
    outExtension: { ".js": ".mjs" },
    chunkNames: "shared-[hash]",
    metafile: true,
  });
  const manifest = Object.fromEntries(
    libraries.map((name) => [name, filesNeededBy(`lib/runtime/${name}.mjs`, metafile)]),
  );
  writeFileSync("lib/runtime/manifest.json", JSON.stringify(manifest, undefined, 2));
  copyFileSync("runtime/core/api.ts", "lib/runtime/api.d.mts");
}

/** The preview page and its workers, each as one file that a page can hold. */
async function buildPreview(): Promise<void> {
  const common: BuildOptions = { ...COMMON, splitting: false, format: "iife", minify: true, outdir: "lib/preview" };
  const wasm = readFileSync("node_modules/wasmoon/dist/glue.wasm", "base64");
  await Promise.all([
    build({ ...common, entryPoints: { page: "hosts/preview/page/main.ts", script: "cli/preview/worker/script.ts" } }),
    build({ ...common, entryPoints: { page: "hosts/preview/page/styles/index.css" }, target: "chrome112" }),
    build({
      ...common,
      entryPoints: ["cli/preview/worker/level.ts"],
      // wasmoon asks for these only under Node.
      external: ["module", "url"],
      define: { LUA_WASM: JSON.stringify(`data:application/octet-stream;base64,${wasm}`) },
      banner: {
        js: `/*! Lua: Copyright Lua.org, PUC-Rio, under the MIT licence. */\n${licencesOf("wasmoon", "image-size")}`,
      },
    }),
  ]);
}

export async function buildPackage(): Promise<void> {
  rmSync("lib", { recursive: true, force: true });
  await Promise.all([buildExports(), buildRuntime(), buildPreview()]);
  await buildCommand();
}
