// Holds the source to the import directions of docs/architecture.md.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { pathToFileURL } from "node:url";

const MAY_IMPORT: Readonly<Record<string, readonly string[]>> = {
  grammar: [],
  compiler: ["grammar"],
  runtime: [],
  hosts: ["runtime"],
  lsp: ["compiler"],
  cli: ["grammar", "compiler", "runtime", "hosts", "lsp", "package.json"],
  "vscode-extension": ["grammar", "compiler", "runtime", "hosts", "lsp", "cli"],
};
/** These run in browsers too, and do no input or output. */
const WITHOUT_NODE = new Set(["grammar", "compiler", "runtime"]);
const IMPORT = /^(?:import|export)\b[^;"]*?\bfrom "([^"]+)"|^import "([^"]+)"|\bimport\(\s*["`]([^"`]+)["`]/gm;

function faultOf(file: string, specifier: string): string | undefined {
  const [layer = "", part] = file.split("/");
  if (isBuiltin(specifier)) return WITHOUT_NODE.has(layer) ? `${layer} must not use Node` : undefined;
  if (!specifier.startsWith(".")) return layer === "runtime" ? "the runtime must not need a package" : undefined;
  const [target = "", targetPart] = posix.join(posix.dirname(file), specifier).split("/");
  if (target !== layer) return MAY_IMPORT[layer]?.includes(target) ? undefined : `${layer} must not import ${target}`;
  return part === "core" && targetPart !== "core" && targetPart !== "libraries"
    ? "a core must not know a language"
    : undefined;
}

export function layerFaults(file: string, text: string): string[] {
  return [...text.matchAll(IMPORT)].flatMap(([, from, bare, dynamic]) => {
    const specifier = from ?? bare ?? dynamic ?? "";
    const fault = faultOf(file, specifier);
    return fault === undefined ? [] : [`${file} imports ${specifier}: ${fault}`];
  });
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const files = readdirSync(".")
    .filter((layer) => layer in MAY_IMPORT)
    .flatMap((layer) =>
      readdirSync(layer, { recursive: true, encoding: "utf8" }).map((file) => `${layer}/${file.replaceAll("\\", "/")}`),
    )
    .filter((file) => file.endsWith(".ts") && !file.includes("node_modules"));
  const faults = files.flatMap((file) => layerFaults(file, readFileSync(file, "utf8")));
  console.log(faults.join("\n") || `The imports of ${files.length} files go the right way.`);
  process.exitCode = Number(faults.length > 0);
}
