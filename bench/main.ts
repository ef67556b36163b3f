// npm run bench [-- SUITE...] [--corpus DIR]. docs/performance.md gives the method.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Bench, Suite } from "./suite.js";

const { values, positionals } = parseArgs({ options: { corpus: { type: "string" } }, allowPositionals: true });
const corpus = values.corpus ?? process.env.SSC_CORPUS;
const known = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const unknown = positionals.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no suite ${unknown.join(", ")}. The suites are ${known.join(", ")}.`);
  process.exit(2);
}

let missed = 0;
const bench: Bench = {
  corpus: corpus === undefined ? undefined : resolve(process.env.INIT_CWD ?? ".", corpus),
  figure(label, value, detail, { atMost = Infinity, atLeast = -Infinity } = {}) {
    const goal = atMost < Infinity ? `at most ${atMost}` : atLeast > -Infinity ? `at least ${atLeast}` : undefined;
    const isMet = value <= atMost && value >= atLeast;
    missed += Number(!isMet);
    const verdict = goal === undefined ? "" : `  [${isMet ? "met" : "MISSED"}: ${goal}]`;
    console.log(`  ${label.padEnd(44)}${String(Number(value.toPrecision(3))).padStart(8)}  ${detail}${verdict}`);
  },
  note: (text) => console.log(`  ${text}`),
};

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : known) {
  const { suite } = (await import(`./suites/${name}.ts`)) as { suite: Suite };
  console.log(`\n${suite.title}`);
  await suite.run(bench);
}
console.log(missed === 0 ? "\nEvery target is met." : `\nTargets missed: ${missed}.`);
process.exitCode = Number(missed > 0);
