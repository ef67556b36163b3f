import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { lowerGrammar } from "../grammar/lower/index.js";

/** Lowers each `grammar/*.ohm` to a parser module and its types in `grammar/generated`. */
export function buildGrammars(): void {
  mkdirSync("grammar/generated", { recursive: true });
  for (const file of readdirSync("grammar").filter((name) => name.endsWith(".ohm"))) {
    const { code, declarations } = lowerGrammar(readFileSync(`grammar/${file}`, "utf8"));
    const stem = `grammar/generated/${file.slice(0, -".ohm".length)}`;
    writeFileSync(`${stem}.js`, code);
    writeFileSync(`${stem}.d.ts`, declarations);
  }
}
