import { cpSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "../support/cli.js";

/** A fresh copy of the examples, as a player would lay them out, with these files added. */
export function examplesWith(files = {}) {
  const inFolder = Object.entries(files).map(([name, text]) => [`scripts/${name}`, text]);
  const folder = join(folderWith(Object.fromEntries(inFolder)), "scripts");
  cpSync(join(ROOT, "examples/stonescript"), join(folder, "Stonescript"), { recursive: true });
  for (const name of ["universal", "warp-factory"])
    cpSync(join(ROOT, "examples", name), join(folder, name), { recursive: true });
  return folder;
}
