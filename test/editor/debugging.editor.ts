import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { DEFAULT_LIMITS } from "../../runtime/core/meter.js";
import { examplesWith } from "./projects.js";
import { useWorkbench } from "./workbench.js";

const VARIABLE = ".debug-variables .monaco-list-row";

describe("debugging in VS Code", () => {
  const code = useWorkbench();

  async function breakAt(line) {
    await code.goTo(line);
    await code.press("F9");
    await code.see(".glyph-margin-widgets .codicon-debug-breakpoint");
  }

  async function seeStop(file, line) {
    await code.see(".debug-call-stack .stack-frame", new RegExp(`${file}\\s*${line}:`));
    await code.see(".debug-top-stack-frame-line");
    await code.seePlace(line);
  }

  it("stops at a breakpoint, steps, and shows the script's variables", async () => {
    const folder = examplesWith({ ".vscode/settings.json": '{ "ssc.scenario": "Stonescript/boss-fight.toml" }' });
    await code.openFolder(folder, "Stonescript/combat.txt");
    await breakAt(12);
    await code.press("F5");
    await seeStop("combat.txt", 12);
    await code.see(VARIABLE, /drinks =\s*0/);
    await code.press("F11");
    await seeStop("elements.txt", 5);
    await code.press("F10");
    await seeStop("elements.txt", 6);
    await code.see(VARIABLE, /i =\s*0/);
    await (await code.see(VARIABLE, "Local: Against")).click();
    await code.see(VARIABLE, "spider_boss");
    assert.doesNotMatch((await code.textsOf(VARIABLE)).join(), /\$/);
  });

  const SCRIPTS = {
    "a.ows": ['func main()\n  int total = 6 * 7\n  LOG("got " + total)\nendfunc\n', 3],
    "a.eldrin": ['fn event(event, value) {\n  let total = 6 * 7;\n  debug("got " + total);\n}\n', 3],
    "a.mit": ['Event( "PlayerLogin", "" )\n{\n  $total = 6 * 7\n  *msg %PLAYER% got $total\n}\n', 4],
  };
  for (const [file, [text, line]] of Object.entries(SCRIPTS)) {
    it(`stops in ${file}, and goes on to print`, async () => {
      await code.openFolder(examplesWith({ [file]: text }), file);
      await breakAt(line);
      await code.press("F5");
      await seeStop(file, line);
      await code.see(VARIABLE, /total =\s*42/);
      await code.press("F5");
      await code.see(".repl .monaco-list-row", "got 42");
    });
  }

  it("follows launch.json, and does not take a long stop for an endless loop", async () => {
    const launch = { type: "ssc", request: "launch", name: "two", program: "${workspaceFolder}/a.ss", ticks: 2 };
    const loop = "for i = 1..9000\n  passes++\n";
    const folder = examplesWith({
      "a.ss": `var passes = 0\n${loop}?passes = 9000\n  passes++\n${loop}>passes @passes@\n`,
      ".vscode/launch.json": JSON.stringify({ configurations: [launch] }),
    });
    await code.openFolder(folder, "a.ss");
    await breakAt(5);
    await code.press("F5");
    await seeStop("a.ss", 5);
    await sleep(DEFAULT_LIMITS.milliseconds + 200);
    await code.press("F5");
    await code.see(".repl .monaco-list-row", "passes 36001");
  });

  it("plays in the terminal until a key reaches a breakpoint", async () => {
    const launch = { type: "ssc", request: "launch", name: "play", program: "${file}", play: true };
    const folder = examplesWith({
      "a.ss": "var speed = 0.1\n>`1,1,ready\n?key = leftBegin\n  speed = speed * 2\n",
      ".vscode/launch.json": JSON.stringify({ configurations: [launch] }),
    });
    await code.openFolder(folder, "a.ss");
    await breakAt(4);
    await code.press("F5");
    await code.see(".xterm-rows", "ready");
    await code.command("Terminal: Focus on Terminal View");
    await code.press("ArrowLeft");
    await seeStop("a.ss", 4);
    await code.see(VARIABLE, /speed =\s*0\.1$/);
  });

  it("debugs cases from the Testing view", async () => {
    await code.openFolder(examplesWith(), "Stonescript/combat.txt");
    await breakAt(19);
    await code.command("Testing: Focus on Test Explorer View");
    await code.see(".test-explorer .monaco-list-row", "combat.test.toml");
    await code.command("Test: Debug All Tests");
    await seeStop("combat.txt", 19);
    await code.command("Remove All Breakpoints");
    await code.press("F5");
    await code.seeNo(".debug-toolbar");
    await code.command("Testing: Focus on Test Explorer View");
    await code.see(".test-explorer .monaco-list-row:has(.codicon-testing-passed-icon)", "combat.test.toml");
  });
});
