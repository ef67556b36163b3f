import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, folderWith, ROOT } from "../support/cli.js";
import { useBrowser } from "./browser.js";

const CELLAR = "examples/eldiron/cellar.eldiron";

describe("Eldiron in the preview", () => {
  const { preview } = useBrowser();

  /** Paused, each key gets exactly one tick, however busy the machine is. */
  async function play(view, keys) {
    for (const key of keys) {
      await view.page.keyboard.press(key);
      await view.button("Step one tick").click();
    }
  }

  it("walks the player, buys from a menu and drags the item to a hand", async () => {
    const view = await preview(ROOT, CELLAR);
    await view.stateIs("player.position", "[2.5,2.5]");
    await view.button("Pause").click();
    await play(view, ["k", "s", "d", "ArrowRight"]);
    await view.stateIs("player.position", "[4.5,2.5]");
    await play(view, "uw");
    await view.button(/^1\) Sword/).click();
    await view.button("Play").click();
    await view.stateIs("player.inventory", '["Sword"]');
    await view.button("Sword").dragTo(view.button("Hand"), { steps: 4 });
    await view.stateIs("player.inventory", "[]");
    await view.page.getByLabel("Add a name").fill("player.equipped.main_hand");
    await view.page.keyboard.press("Enter");
    await view.stateIs("player.equipped.main_hand", "Sword");
  });

  it("runs a turn-based game only while the player acts", async () => {
    const project = JSON.parse(readFileSync(join(ROOT, CELLAR), "utf8"));
    project.config = project.config.replace("[game]", '[game]\nsimulation_mode = "turn_based"');
    const view = await preview(folderWith({ "turns.eldiron": JSON.stringify(project) }), ".");
    await view.stateIs("player.position", "[2.5,2.5]");
    await view.page.waitForTimeout(600);
    assert.equal(await view.ticks(), 1);
    await view.page.keyboard.down("d");
    await eventually(async () => JSON.parse(await view.state("player.position").inputValue())[0] > 4);
  });
});
