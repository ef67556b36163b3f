import { fileURLToPath } from "node:url";

/** A path in the installed package. This file is one folder down, both in `cli/` and once bundled into `lib/`. */
export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
