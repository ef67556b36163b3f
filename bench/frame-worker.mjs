// Plays one built game with steady input, in a process of its own, and prints its mean frame time and heap sizes.
const [module, count] = process.argv.slice(2);
const { start } = await import(module);
const frames = Number(count);
const KEYS = ["bumpR", "left", "up", "primary", "right", "down"];

let faults = 0;
const onTrace = ({ type, tick }) => (faults += Number(type === "error" && tick > 0));
// Most shipped games show themselves only at the waterfall.
const script = start({ state: { loc: "waterfall", "loc.id": "waterfall" }, onTrace });
const heaps = [];
let spent = 0;
for (let frame = 1; frame <= frames; frame++) {
  if (frame % 20 === 0) script.send("key", KEYS[(frame / 20) % KEYS.length]);
  if (frame % 50 === 0) script.send("click", { x: 40, y: 9 + ((frame / 50) % 12) });
  const started = performance.now();
  script.tick();
  spent += performance.now() - started;
  if (frame % (frames / 10) === 0) {
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
  }
}
console.log(JSON.stringify({ milliseconds: spent / frames, heaps, faults }));
