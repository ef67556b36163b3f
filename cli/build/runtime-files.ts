import { readFileSync } from "node:fs";
import { packagePath } from "../package-root.js";

/** The folder of an output directory that holds its copy of the runtime. */
export const RUNTIME_FOLDER = "ssc-runtime";
export const API_TYPES_FILE = "api.d.mts";

/** A file of the runtime as the package ships it. */
export function runtimePath(file: string): string {
  return packagePath(`lib/runtime/${file}`);
}

export function readRuntimeFile(file: string): string {
  return readFileSync(runtimePath(file), "utf8");
}

/** The files that these libraries need, and no others. */
export function runtimeFilesOf(libraries: Iterable<string>): string[] {
  const manifest = JSON.parse(readRuntimeFile("manifest.json")) as Record<string, string[]>;
  return [...new Set([...libraries].flatMap((library) => manifest[library] ?? []))];
}
