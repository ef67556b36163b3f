// npm run fuzz [-- FILE...] [--seed N] [--factor N]: the property tests, with a new seed and many more runs.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  options: { seed: { type: "string", default: String(randomInt(2 ** 31)) }, factor: { type: "string", default: "20" } },
  allowPositionals: true,
});
if (!/^\d+$/.test(values.seed) || !/^[1-9]\d*$/.test(values.factor)) {
  console.error("--seed takes a whole number, and --factor one above 0.");
  process.exit(2);
}

function propertyTests(): string[] {
  return readdirSync("test", { recursive: true, encoding: "utf8" })
    .map((name) => `test/${name}`)
    .filter((path) => path.endsWith(".test.ts") && readFileSync(path, "utf8").includes("seeded("));
}

console.log(`To repeat this run: npm run fuzz -- --seed ${values.seed} --factor ${values.factor}`);
const mocha = ["node_modules/mocha/bin/mocha.js", "--no-config", "--timeout", "0"];
const { status } = spawnSync(
  process.execPath,
  [
    "--import=tsx",
    "--no-experimental-require-module",
    ...mocha,
    ...(positionals.length > 0 ? positionals : propertyTests()),
  ],
  { stdio: "inherit", env: { ...process.env, SSC_SEED: values.seed, SSC_RUNS_FACTOR: values.factor } },
);
process.exitCode = status ?? 1;
