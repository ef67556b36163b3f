// Runs the everyday commands in one process, and saves what the engine compiled for them. See `cli/launch/chunks.ts`.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Chunks } from "../cli/launch/chunks.js";
import type * as Main from "../cli/main.js";

const chunks = new Chunks(resolve("lib/cli.cjs"), createRequire(import.meta.url));
const out = mkdtempSync(join(tmpdir(), "ssc-"));
process.on("exit", () => {
  rmSync(out, { recursive: true, force: true });
  chunks.writeCaches();
});

const { main } = chunks.require("./main.js") as typeof Main;
chunks.require("./thread-main.js");
for (const path of ["stonescript/combat.txt", "owscript/matches", "eldiron/guard.eldrin", "universal"])
  await main(["run", `examples/${path}`]);
await main(["test", "test/conformance/stonescript.test.toml"]);
writeFileSync(
  join(out, "slips.txt"),
  "var speed = 1\n?foe.distnace < sped & (speed == 2\n?foe.distnace < sped\n  >near",
);
await main(["check", out]);
// It comes last, since it ends the process.
await main(["build", "examples/stonescript", "examples/owscript", "bench/programs/stonescript", "-o", out]);
