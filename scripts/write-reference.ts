import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { referencePages } from "./reference.js";

rmSync("docs/reference", { recursive: true, force: true });
mkdirSync("docs/reference");
for (const [name, text] of referencePages()) writeFileSync(`docs/reference/${name}`, text);
