// Times one program against its baseline in a process of its own, so that neither warms or spoils another's code.
// It is plain JavaScript, so that no loader rewrites what it measures.
import assert from "node:assert/strict";

const { module, baseline, program, rounds } = JSON.parse(process.argv[2]);
const { start } = await import(module);
const plain = (await import(baseline))[program.name];

const contenders = {
  compiled(log) {
    const onTrace = (entry) => log(entry.type === "output" ? entry.text : JSON.stringify(entry));
    const script = start({ state: program.state, onTrace });
    for (let round = 0; round < (program.repeat ?? 1); round++)
      for (const { name, value } of program.events ?? []) script.send(name, value);
    script.tick(program.ticks ?? 0);
  },
  baseline: (log) => plain(log, program),
};

const times = { compiled: [], baseline: [] };
for (let round = 0; round < rounds; round++) {
  for (const [name, run] of Object.entries(contenders)) {
    const lines = [];
    const started = performance.now();
    run((line) => lines.push(line));
    times[name].push(performance.now() - started);
    assert.deepEqual(lines, program.expect, `${name} ${program.name} printed the wrong lines`);
  }
}
console.log(JSON.stringify(times));
