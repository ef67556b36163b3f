import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { eventually, folderWith, ROOT, ssc } from "../support/cli.js";
import { useBrowser } from "./browser.js";

const TALLY = "examples/warp-factory/tally";

async function clickCounter(view, count) {
  await view.shows(`Clicks: ${count - 1}`);
  const { x, y, width, height } = await view.page.locator(".scene").boundingBox();
  await view.page.mouse.click(x + width / 2, y + height * 0.05);
  await view.shows(`Clicks: ${count}`);
}

describe("a Warp Factory level in the browser", () => {
  const { preview, open } = useBrowser();

  it("takes clicks on an overlay and a menu, shows a figure, and keeps a saved counter", async () => {
    const view = await preview(ROOT, TALLY);
    for (const count of [1, 2]) await clickCounter(view, count);
    await view.button("Save").click();
    await view.stateIs("saved", '{"clicks":2}');
    await clickCounter(view, 3);
    await view.shows("Crates are unlocked.");
    await view.page.reload();
    await view.shows("Clicks: 2");
    await view.button("Reset").click();
    await view.shows("Clicks: 0");
    const grey = [0x8a, 0x8f, 0x98];
    assert.equal(await view.hasColor("scene", grey), false);
    await view.button("Info").click();
    await view.shows(/Click the button three times[^]*a crate/);
    await eventually(() => view.hasColor("scene", grey));
  });

  it("plays as a shared page", async () => {
    const folder = folderWith();
    assert.equal(ssc(ROOT, "build", TALLY, "--html", "-o", folder).status, 0);
    await clickCounter(await open(pathToFileURL(join(folder, "tally.html")).href), 1);
  });

  it("reloads a script, names the line of its error, and ends a call that never returns", async () => {
    const folder = folderWith({
      "setup.lua": 'builder:add_user_script(builder:open_text("user.lua"))',
      "user.lua": 'print("one")',
    });
    const view = await preview(folder, ".", "--limit", "milliseconds=500");
    await view.traces("one");
    writeFileSync(join(folder, "user.lua"), 'print("two")\nstate:add_hnit()');
    await view.complains("user.lua:2");
    await view.says("Last good run");
    writeFileSync(join(folder, "user.lua"), 'print("three")');
    await view.traces("three");
    await view.button("console").click();
    await view.page.getByLabel("Value").fill('string.rep("a", 60):find(string.rep("a*", 30) .. "b")');
    await view.button("Send").click();
    await view.complains("endless loop");
    await view.button("Restart").click();
    await view.says("Running");
  });
});
