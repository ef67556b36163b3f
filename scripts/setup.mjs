// Makes a fresh clone ready to use. It is plain JavaScript because it runs before anything is installed.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

/** @param {string} path */
function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const isInstalled = changedAt("node_modules/.package-lock.json") + 1000 >= changedAt("package-lock.json");
// Installing also builds, through the `prepare` script.
execSync(isInstalled ? "npm run --silent build" : "npm ci --include=dev", { stdio: "inherit" });
