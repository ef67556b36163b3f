import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { Session } from "node:inspector";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { openProject } from "../../cli/project/project.js";
import { link } from "../../cli/run/link.js";
import { platformOf } from "../../cli/run/platform.js";
import { Playback } from "../../cli/run/playback.js";
import { NO_SCENARIO } from "../../cli/run/scenario.js";
import { scriptDescription, scriptProperties, withShortFloats } from "../../vscode-extension/client/debug-view.js";
import { debuggable } from "../../vscode-extension/tools/debuggable.js";
import { COMPILED_SUFFIX } from "../../vscode-extension/tools/protocol.js";
import { folderWith, ROOT } from "../support/cli.js";

/** Compiles a script, and gives a function that runs it for a tick and returns the trace. */
async function prepared(path, change) {
  const units = [...(await openProject(path, {}, { tolerant: true })).units()];
  const [{ start }] = await link(units.map((unit) => change(unit.generate())));
  const platform = await platformOf(units[0].language.name);
  return () => {
    const trace = [];
    new Playback(start, platform, NO_SCENARIO, { onTrace: (entry) => trace.push(entry) }).runTo(1);
    return trace;
  };
}

/** Has V8 stop wherever it can, and gives the stops that the source map knows, each with its variables. */
async function stopsIn(name, text) {
  const path = join(folderWith({ [name]: text }), name);
  const session = new Session();
  const post = (method, params?) => {
    let result;
    session.post(method, params, (error, reply) => (assert.ifError(error), (result = reply)));
    return result;
  };
  const describe = `function () { return Object.entries((${String(scriptProperties)}).call(this)).map(([name, value]) =>
    name + "=" + (typeof value === "object" && value ? (${String(scriptDescription)}).call(value, "…") : value)) }`;
  const stops = [];
  let [scriptId, map] = [];
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => {
    if (!params.url.endsWith(name + COMPILED_SUFFIX)) return;
    scriptId = params.scriptId;
    map = new SourceMap(JSON.parse(Buffer.from(params.sourceMapURL.split(",")[1], "base64").toString()));
  });
  session.on("Debugger.paused", ({ params: { callFrames } }) => {
    const [{ location, scopeChain, returnValue }] = callFrames;
    const entry = map.findEntry(location.lineNumber, location.columnNumber);
    if (location.scriptId === scriptId && entry.generatedLine === location.lineNumber && !returnValue) {
      const variables = scopeChain.slice(0, -2).flatMap(({ object: { objectId } }) => {
        const call = { objectId, functionDeclaration: describe, returnByValue: true };
        return post("Runtime.callFunctionOn", call).result.value.map(withShortFloats);
      });
      stops.push({ source: entry.originalSource, line: entry.originalLine + 1, variables });
    }
    post(location.scriptId === scriptId ? "Debugger.stepOver" : "Debugger.resume");
  });
  try {
    post("Debugger.enable");
    const run = await prepared(path, debuggable);
    const first = text.split("\n").findIndex((line) => line.includes("break here"));
    const lineNumber = Array.from({ length: 500 }).findIndex((_, at) => map.findEntry(at, 999).originalLine === first);
    post("Debugger.setBreakpoint", { location: { scriptId, lineNumber } });
    run();
  } finally {
    session.disconnect();
  }
  assert.deepEqual(new Set(stops.map(({ source }) => source)), new Set([pathToFileURL(path).href]));
  return stops;
}

const SCRIPTS = {
  "a.txt": {
    text: `var class = 1.5 // break here
var list = [1, 2]
?class > 2
  >big
:?list[0] = 1
  class = class * 2
>@class@
var later = 0`,
    lines: [1, 2, 3, 5, 6, 7, 8],
    variables: ["class=3.0", "list=…", "later=0", "(game state)=…"],
  },
  "loop.ss": {
    text: `func Sum(last)
  var total = 0 // break here
  for i = 1..last
    total += i
  for i = 1..last
    return total + i
Sum(2)`,
    lines: [2, 3, 4, 3, 4, 3, 5, 6],
    variables: ["i=1", "total=3", "last=2", "(game state)=…"],
  },
  "a.ows": {
    text: `object seen = NEW_LIST()
func main()
  int my.count = 0 # break here
  while my.count < 2
    seen.add(my.count)
    my.count = my.count + 1
  endwhile
  LOG("done")
endfunc`,
    lines: [3, 4, 5, 6, 4, 5, 6, 4, 8],
    variables: ["my.count=2", "seen=[0, 1]"],
  },
  "a.eldrin": {
    text: `let total = 1;
fn event(event, value) {
  let new = 2; // break here
  if event == "startup" {
    total += new;
  }
  debug(total);
}`,
    lines: [3, 4, 5, 7],
    variables: ["event=startup", "value=0", "new=2", "total=3"],
  },
  "a.mit": {
    text: `global $price = 4
Event( "PlayerLogin", "" )
{
  $cost = $price * 2 // break here
  if ( $cost > 5 )
  {
    *msg %PLAYER% dear
  }
  *msg %PLAYER% $cost
}`,
    lines: [4, 5, 7, 9],
    variables: ["cost=8", "price=4"],
  },
};

describe("a script under the debugger", () => {
  for (const [name, { text, lines, variables }] of Object.entries(SCRIPTS)) {
    it(`stops once for each statement of ${name}, and shows only its own variables`, async () => {
      const stops = await stopsIn(name, text);
      assert.deepEqual(
        stops.map(({ line }) => line),
        lines,
      );
      assert.deepEqual(new Set(stops.at(-1).variables), new Set(variables));
    });
  }

  it("shows floats as a script would write them, and leaves text and doubles alone", () => {
    const [single, double] = [Math.fround(0.1), 0.1 + 0.2];
    assert.equal(withShortFloats(`[${single}, '${single}', ${double}]`), `[0.1, '${single}', ${double}]`);
  });

  it("does what it does without one", async () => {
    const lookalike =
      '>$line = 1; a$declared = true; }\nvar a = " } catch ($error) { b }"\n>@a@ } catch ($error) { b }\n>@a[9]@';
    const examples = readdirSync(join(ROOT, "examples"), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.(txt|ows|eldrin|mit)$/.test(file))
      .map((file) => join(ROOT, "examples", file));
    for (const path of [join(folderWith({ "a.txt": lookalike }), "a.txt"), ...examples]) {
      const [plain, debugged] = [await prepared(path, (generated) => generated), await prepared(path, debuggable)];
      assert.deepEqual(debugged(), plain(), readFileSync(path, "utf8"));
    }
  });
});
