// Builds `grammar/generated` and `lib`. `--no-types` leaves out the declarations, for a quick turn.
import { execFileSync } from "node:child_process";
import { buildGrammars } from "./build-grammars.js";
import { buildPackage } from "./build-package.js";

buildGrammars();
await buildPackage();
if (!process.argv.includes("--no-types")) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}
