import { closeSync, constants, openSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { attempt, writeAtomically } from "./files.js";
import { holdingSignals } from "./interrupt.js";

/** Opened in the usual way, a pipe that nobody reads would wait for ever. */
function writeToStream(path: string, content: string): void {
  const probe = openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
  try {
    writeFileSync(path, content);
  } finally {
    closeSync(probe);
  }
}

/** Writes a file that the user has named. A link, a pipe or a device is written through, and never replaced. */
export async function writeResult(given: string, content: string): Promise<void> {
  const path = resolve(given);
  const stats = attempt("write", path, () => statSync(path, { throwIfNoEntry: false }));
  if (stats && !stats.isFile()) return attempt("write", path, () => writeToStream(path, content));
  const target = stats ? attempt("write", path, () => realpathSync(path)) : path;
  await holdingSignals(() => writeAtomically(target, content));
}
