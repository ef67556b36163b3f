import { readFileSync } from "node:fs";

/** A comment for a file that carries these packages, and so must carry their licences too. */
export function licencesOf(...packages: string[]): string {
  const texts = packages.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);
  return `/*! This includes:\n\n${texts.join("\n")}*/`;
}
