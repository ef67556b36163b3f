import { chmodSync, copyFileSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build, type BuildOptions, type Metafile } from "esbuild";

const COMMON: BuildOptions = {
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2023",
  charset: "utf8",
  logLevel: "warning",
};

/** The command and the package's exports. Chunks stay in `lib/` itself, where `package-root.ts` expects to be. */
async function buildTools(): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: {
      cli: "cli/main.ts",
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
  chmodSync("lib/cli.js", 0o755);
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

export async function buildPackage(): Promise<void> {
  rmSync("lib", { recursive: true, force: true });
  await Promise.all([buildTools(), buildRuntime()]);
}
