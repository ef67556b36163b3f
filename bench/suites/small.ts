import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { CLI, race, runNode, scratchFolder, WITHOUT_CERTIFICATES } from "../measure.js";
import type { Suite } from "../suite.js";

const ROUNDS = 21;
const SCRIPTS = {
  "hello.txt": ">hello",
  "hello.ows": 'func main()\n  LOG("hello")\nendfunc',
  "hello.eldrin": 'fn event(event, value) { debug("hello"); }',
  "hello.mit": 'Event( "PlayerLogin", "" ) { *msg %PLAYER% hello\n}',
};

export const suite: Suite = {
  title: "A one-line script: ssc run against node -e 0, and its bundle",
  run(bench) {
    const folder = scratchFolder(SCRIPTS);
    for (const name of Object.keys(SCRIPTS)) {
      const times = race(ROUNDS, {
        node: () => runNode(["-e", "0"], [0], WITHOUT_CERTIFICATES),
        ssc() {
          if (runNode([CLI, "run", join(folder, name)], [0], WITHOUT_CERTIFICATES) !== "hello\n")
            throw new Error(`${name} did not say hello`);
        },
      });
      const detail = `× node -e 0 (${Math.round(times.ssc)} and ${Math.round(times.node)} ms)`;
      bench.figure(`ssc run ${name}`, times.ssc / times.node, detail, { atMost: 2.5 });
    }
    const out = scratchFolder();
    runNode([CLI, "build", join(folder, "hello.txt"), "--bundle", "--minify", "-o", out]);
    const size = gzipSync(readFileSync(join(out, "hello.mjs"))).length / 1000;
    bench.figure("hello.txt with --bundle --minify", size, "kB gzipped", { atMost: 25 });
  },
};
