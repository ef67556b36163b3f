import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, folderWith, ROOT } from "../support/cli.js";
import { useBrowser } from "./browser.js";

describe("Stonescript in the preview", () => {
  const { preview } = useBrowser();
  const script = (text, files = {}) => folderWith({ "main.txt": text, ...files });

  it("clicks a button, and takes keys", async () => {
    const view = await preview(ROOT, "examples/stonescript/lanterns.txt");
    await view.shows("0 moves");
    assert.ok(await view.hasColor("cells", [0x4a, 0x34, 0x10]), "a lit lantern is painted");
    await view.clickText("(*)");
    await view.shows("1 moves");
    await view.page.keyboard.press("z");
    await view.shows("2 moves");
    await view.clickText("Shuffle");
    await view.shows("0 moves");
  });

  it("pauses, steps and restarts", async () => {
    const view = await preview(script(">`0,0,frame @time@."), "main.txt");
    await view.shows(/frame \d\d/);
    await view.button("Pause").click();
    await view.says("Paused");
    await view.button("Restart").click();
    await view.shows("frame 0.");
    for (const frame of [1, 2]) {
      await view.button("Step one tick").click();
      await view.shows(`frame ${frame}.`);
    }
    assert.equal(await view.ticks(), 3);
    await view.button("Play").click();
    await view.shows(/frame \d\d/);
  });

  it("sets state, keeps it over a restart, and says why a value is refused", async () => {
    const view = await preview(script("?loc.begin\n  play start@hp@\n>`0,0,hp is @hp@."), "main.txt");
    await view.stateIs("hp", "20");
    await view.state("hp").fill("7");
    await view.page.keyboard.press("Enter");
    await view.shows("hp is 7.");
    await view.button("Restart").click();
    await view.traces("play start7");
    await view.state("hp").fill("lots");
    await view.page.keyboard.press("Enter");
    await view.page.getByText("must be a whole number").waitFor();
    await view.button("Reset hp and restart").click();
    await view.shows("hp is 20.");
  });

  it("plays a scenario, and sends an event", async () => {
    const files = { "s.toml": "state = { armor = 3 }\ntimeline = [{ tick = 2, state = { armor = 9 } }]" };
    const folder = script("?loc.loop\n  play again\n>`0,0,armor @armor@", files);
    const view = await preview(folder, "main.txt", "--scenario", "s.toml");
    await view.stateIs("armor", "9");
    await view.traces(/0–1armor 3\s*2–\d+armor 9/);
    await view.button("loop").click();
    await view.button("Send").click();
    await view.traces("play again");
  });

  it("reloads after a save, and keeps the last good run while the source is broken", async () => {
    const folder = script("import Words", { "Words.txt": ">`0,0,first" });
    const view = await preview(folder, "main.txt");
    await view.shows("first");
    writeFileSync(join(folder, "Words.txt"), ">`0,0,second");
    await view.shows("second");
    writeFileSync(join(folder, "Words.txt"), ">`0,0,third\nfunc (");
    await view.complains("Words.txt:2:");
    await view.says("Last good run");
    const ticks = await view.ticks();
    await eventually(async () => (await view.ticks()) > ticks + 3);
    await view.shows("second");
    writeFileSync(join(folder, "Words.txt"), ">`0,0,third");
    await view.shows("third");
    assert.equal(await view.page.locator(".problems").isVisible(), false);
    await view.server.stop();
    await view.says("Disconnected");
  });

  it("shows a run-time error with its file and line, and stops an endless script", async () => {
    const folder = script("var list = []\nlist[3] = 1\n?time = 3\n  for i = 0..2000000000\n    list.Clear()");
    const view = await preview(folder, "main.txt", "--limit", "steps=10000");
    await view.complains(/main\.txt:2.*list\[3\] = 1/);
    await view.complains(/main\.txt:[45]/);
    await view.says("Stopped");
  });

  it("keeps what a script stores, and leaves alone what a newer version stored", async () => {
    const view = await preview(
      script('?loc.begin\n  storage.Incr("runs")\n>`0,0,run @storage.Get("runs")@.'),
      "main.txt",
    );
    await view.shows("run 1.");
    await view.page.reload();
    await view.shows("run 2.");
    await view.button("Clear storage").click();
    await view.shows("run 1.");
    const newer = '{"version":2}';
    await view.page.evaluate((text) => localStorage.setItem(localStorage.key(0), text), newer);
    await view.page.reload();
    await view.complains("left as it is");
    assert.equal(await view.page.evaluate(() => localStorage.getItem(localStorage.key(0))), newer);
  });
});
