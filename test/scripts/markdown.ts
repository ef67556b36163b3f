import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/cli.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const FENCE = /^( *)(`{3,}|~{3,}) *(\S*).*\n([^]*?)^\1\2 *$/gm;

/** A page's fenced blocks, in order. */
export function blocksOf(page) {
  const markdown = readFileSync(join(ROOT, page), "utf8");
  return Array.from(markdown.matchAll(FENCE), ({ 1: indent, 3: label, 4: text, index }) => ({
    page,
    line: markdown.slice(0, index).split("\n").length,
    label,
    text: text.replaceAll(new RegExp(`^${indent}`, "gm"), ""),
  }));
}

/** The page without its fenced blocks. */
export function proseOf(page) {
  return readFileSync(join(ROOT, page), "utf8").replaceAll(FENCE, "");
}
