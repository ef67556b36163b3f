import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { ScriptModule } from "../../cli/run/link.js";
import type { Script } from "../../runtime/core/api.js";
import { CLI, race, runNode, scratchFolder } from "../measure.js";
import type { Suite } from "../suite.js";

const WALKER = `
fn event(event, value) {
    if event == "startup" {
        random_walk(3, 1, 1);
        set_proximity_tracking(true, 4);
    }
    if event == "proximity_warning" { world.warnings += 1; }
}`;
const SPACING = 3;
const TICKS = 40;

/** The ground grows with the crowd, so that each character has as many neighbours. */
function crowd({ start }: ScriptModule, count: number): Script {
  const side = Math.ceil(Math.sqrt(count));
  const width = side * SPACING;
  const fence = "#".repeat(width + 2);
  const map = `${fence}\n${`#${".".repeat(width)}#\n`.repeat(width)}${fence}`;
  const characters = Array.from({ length: count }, (_, index) => ({
    name: "Walker",
    script: true,
    at: [(index % side) * SPACING + 2.5, Math.floor(index / side) * SPACING + 2.5],
  }));
  const script = start({ state: { world: { map, characters } } });
  script.send("startup");
  script.tick(TICKS);
  if (!(Number(script.getState("world.warnings")) > (count * TICKS) / 2)) throw new Error("The crowd is not tracking");
  return script;
}

export const suite: Suite = {
  title: "A tick of Eldiron's world, with walking, proximity-tracking characters",
  async run(bench) {
    const folder = scratchFolder({ "walker.eldrin": WALKER });
    runNode([CLI, "build", join(folder, "walker.eldrin"), "-o", join(folder, "dist")]);
    const module = (await import(pathToFileURL(join(folder, "dist/walker.mjs")).href)) as ScriptModule;
    const [few, many] = [crowd(module, 100), crowd(module, 1000)];
    const times = race(9, { few: () => few.tick(TICKS), many: () => many.tick(TICKS) });
    const detail = `× the time (${(times.many / TICKS).toFixed(2)} ms, ${(times.few / TICKS).toFixed(2)} ms a tick)`;
    bench.figure("1,000 characters against 100", times.many / times.few, detail, { atMost: 15 });
  },
};
