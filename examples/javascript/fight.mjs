// Drives a compiled script from JavaScript. `npm start` builds it first.
import { start } from "../../dist/combat.mjs";

const script = start({
  state: { hp: 30, maxhp: 30, "item.potion": "healing" },
  onTrace(entry) {
    if (entry.type === "effect") console.log(`  ${entry.op} ${entry.args.join(" ")}`);
    if (entry.type === "output") console.log(`  "${entry.text}"`);
    if (entry.type === "error") console.error(`  ${entry.file}:${entry.line}: ${entry.message}`);
  },
});

console.log("On the road:");
script.tick();

console.log("A poisonous spider, 15 steps away:");
script.setState({ foe: "spider_boss arachnid poison boss", "foe.distance": 15 });
script.tick();

console.log("It bites:");
script.setState({ "foe.distance": 4, hp: 9 });
script.tick();

console.log(`IsInDanger() is ${script.call("IsInDanger")}.`);
console.log("\nNow play one: node lib/cli.cjs run examples/stonescript/lanterns.txt");
