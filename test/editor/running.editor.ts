import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { examplesWith } from "./projects.js";
import { useWorkbench } from "./workbench.js";

const TERMINAL = ".xterm-rows";
const TEST_ROW = ".test-explorer .monaco-list-row";

describe("running in VS Code", () => {
  const code = useWorkbench();

  it("previews a script beside the editor, and follows unsaved edits", async () => {
    await code.openFolder(examplesWith(), "universal/Shop.mit");
    await code.open("universal/ServerScript.mit");
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.command("ssc: Preview");
    const page = code.page.frameLocator("iframe.webview").frameLocator("#active-frame").frameLocator("iframe");
    await page.getByText("Harbour Stores").first().waitFor();
    await code.open("universal/Shop.mit");
    await code.goTo(4, 36);
    await code.type("Old ");
    await page.getByText("Old Harbour Stores").first().waitFor();
    await code.screenshot("preview");
    await page.getByRole("button", { name: "Leave" }).click();
    await page.getByText("Come again!").first().waitFor();
  });

  it("builds, and lists the problems of files that are not open", async () => {
    const folder = examplesWith({ "good.ows": 'LOG("a")\n', "bad.ows": "\nint a = (\n" });
    await code.openFolder(folder, "good.ows");
    await code.command("ssc: Build");
    await code.see(TERMINAL, /Built\s\d+\smodules/);
    assert.ok(existsSync(join(folder, "dist/good.mjs")));
    await code.command("View: Focus Problems (Errors, Warnings, Infos)");
    await code.see(".markers-panel .monaco-list-row", "bad.ows");
    await code.see(".markers-panel .monaco-list-row", "[Ln 2,");
  });

  it("runs a build task from tasks.json", async () => {
    const task = { type: "ssc", command: "build", args: ["${file}", "-o", "out"], label: "mine" };
    const tasks = JSON.stringify({ version: "2.0.0", tasks: [{ ...task, group: { kind: "build", isDefault: true } }] });
    const folder = examplesWith({ "a.ows": 'LOG("a")\n', ".vscode/tasks.json": tasks });
    await code.openFolder(folder, "a.ows");
    await code.command("Tasks: Run Build Task");
    await code.see(TERMINAL, "Built 1 module into out");
  });

  it("plays a script in the terminal, with imports from the Stonescript folder", async () => {
    const pet = 'var elements = import lib/elements\n>`1,1,beaten by @elements.Against("fire")@\n';
    await code.openFolder(examplesWith({ "Stonescript/Pets/Moth.txt": pet }), "Stonescript/Pets/Moth.txt");
    await code.command("ssc: Run");
    await code.see(TERMINAL, "beaten by aether");
  });

  it("lists and runs cases in the Testing view", async () => {
    const failing = '[[case]]\nname = "counts to two"\nsource = ">@1 + 2@"\nexpect = ["2"]\n';
    await code.openFolder(examplesWith({ "sums.test.toml": failing }), "Stonescript/combat.txt");
    await code.command("Testing: Focus on Test Explorer View");
    await code.see(TEST_ROW, "sums.test.toml");
    await code.command("Test: Run All Tests");
    await code.see(`${TEST_ROW}:has(.codicon-testing-passed-icon)`, "tally.test.toml");
    await code.see(`${TEST_ROW}:has(.codicon-testing-passed-icon)`, "combat.test.toml");
    await (await code.see(TEST_ROW, "sums.test.toml")).locator(".monaco-tl-twistie").click();
    await code.see(`${TEST_ROW}:has(.codicon-testing-failed-icon)`, "counts to two");
    await code.open("sums.test.toml");
    await code.see(".monaco-editor", "the output differs");
  });
});

describe("an untrusted workspace", () => {
  const code = useWorkbench({ trusted: false });

  it("is checked, and runs nothing", async () => {
    const keys = ["ssc.preview", "ssc.run", "ssc.debug"].map((command, index) => ({
      key: `ctrl+alt+${index + 1}`,
      command,
    }));
    code.bindKeys(keys);
    await code.openFolder(examplesWith({ "a.ss": "var 1\n" }), "a.ss");
    await code.see(".statusbar-item", "Restricted Mode");
    await code.see(".squiggly-error");
    await code.ask(">ssc: ");
    await code.see(".quick-input-list .label-name", "ssc: Show Compiled JavaScript");
    assert.doesNotMatch((await code.textsOf(".quick-input-list .label-name")).join(), /ssc: (Run|Debug|Preview)/);
    await code.press("Escape");
    // A key reaches a command that the menus hide.
    for (const index of keys.keys()) {
      await code.press(`Control+Alt+${index + 1}`);
      await code.see(".notification-toast", "Scripts do not run");
      await code.command("Notifications: Clear All Notifications");
      await code.seeNo(".notification-toast");
    }
  });
});
