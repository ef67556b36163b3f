import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../cli/package-root.js";
import { scratchFolder } from "./measure.js";
import type { Bench } from "./suite.js";

/** About the size of the game's own script library. */
const STAND_IN_LINES = 81_000;

export function scriptsIn(folder: string): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".txt"));
  return new Map(names.toSorted().map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

export function linesIn(texts: Iterable<string>): number {
  return [...texts].reduce((sum, text) => sum + text.split("\n").length - Number(text.endsWith("\n")), 0);
}

/** The real scripts if they were named. They are other people's, so without them our own are repeated to the same size. */
export function corpusOf(bench: Bench): string {
  if (bench.corpus !== undefined) return bench.corpus;
  bench.note("No --corpus was given, so this is a stand-in made of our own scripts, not the game's library.");
  const own = [
    ...scriptsIn(packagePath("examples/stonescript")).values(),
    ...scriptsIn(packagePath("bench/programs/stonescript")).values(),
  ];
  const scripts = own.filter((script) => !/\b(import|new) /.test(script));
  const copies = Array.from({ length: Math.ceil(STAND_IN_LINES / linesIn(scripts)) }, (_, copy) =>
    scripts.map((script, index) => [`${copy}/${index}.txt`, script] as const),
  );
  return scratchFolder(Object.fromEntries(copies.flat()));
}
