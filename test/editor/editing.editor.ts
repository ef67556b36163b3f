import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { examplesWith } from "./projects.js";
import { useWorkbench } from "./workbench.js";

const ACTIVE_LINE = ".editor-group-container.active .view-line";

describe("editing in VS Code", () => {
  const code = useWorkbench();

  it("underlines an error as it is typed", async () => {
    await code.openFolder(examplesWith(), "Stonescript/combat.txt");
    await code.seeLanguage("Stonescript");
    await code.goTo(4);
    await code.type("var 2fast");
    await code.see(".squiggly-error");
    await code.command("View: Focus Problems (Errors, Warnings, Infos)");
    await code.see(".markers-panel .monaco-list-row", "[Ln 4, Col 5]");
  });

  it("completes a game value", async () => {
    await code.openFolder(examplesWith(), "Stonescript/combat.txt");
    await code.goTo(16);
    await code.untilAnswered(
      async () => {
        await code.press("Escape", "Shift+Home");
        await code.type("?foe.d");
      },
      ".suggest-widget .monaco-list-row",
      "distance",
    );
    await code.screenshot("completion");
    await code.type("is");
    await code.press("Tab");
    await code.see(ACTIVE_LINE, /^\?foe\.distance$/);
  });

  it("jumps to a function in another file", async () => {
    await code.openFolder(examplesWith(), "Stonescript/combat.txt");
    await code.goTo(12, 21);
    await code.untilAnswered(() => code.press("F12"), ".tab.active", "elements.txt");
    await code.seePlace(4);
  });

  it("knows each language by its extension", async () => {
    const faulty = { "a.ows": "int a = (\n", "b.eldrin": "let = 1;\n", "c.mit": "global = 1\n", "d.ss": "var 1\n" };
    const names = ["OWScript", "Eldrin", "The Universal", "Stonescript"];
    await code.openFolder(examplesWith(faulty), "a.ows");
    for (const [index, file] of Object.keys(faulty).entries()) {
      await code.open(file);
      await code.seeLanguage(names[index]);
      await code.see(".squiggly-error");
    }
  });

  it("shows the compiled JavaScript, and follows edits", async () => {
    await code.openFolder(examplesWith({ "a.ss": "var speed = hp\n" }), "a.ss");
    await code.command("ssc: Show Compiled JavaScript");
    await code.see(".view-line", "speed$declared");
    await code.goTo(2);
    await code.type("var height = 7");
    await code.see(".view-line", "var height = 7;");
  });

  it("wakes for a .txt file in a workspace whose ssc.toml names the language", async () => {
    await code.openFolder(examplesWith({ "ssc.toml": 'lang = "stonescript"\n', "a.txt": "var 1\n" }), "a.txt");
    await code.seeLanguage("Stonescript");
    await code.see(".squiggly-error");
  });

  it("claims a .txt file only when ssc.toml or the user says so", async () => {
    const folder = examplesWith({ "notes [1].txt": "var 1\n", "game/a.txt": "var 1\n" });
    await code.openFolder(folder, "Stonescript/combat.txt");
    await code.open("game/a.txt");
    await code.seeLanguage("Plain Text");
    writeFileSync(join(folder, "game/ssc.toml"), 'lang = "stonescript"\n');
    await code.seeLanguage("Stonescript");
    await code.see(".squiggly-error");

    await code.open("notes [1].txt");
    await code.seeLanguage("Plain Text");
    await code.command("ssc: Treat This File as Stonescript");
    await code.see(".squiggly-error");
    assert.match(readFileSync(join(folder, ".vscode/settings.json"), "utf8"), /notes.*"stonescript"/);
    await code.openFolder(folder, "notes [1].txt");
    await code.seeLanguage("Stonescript");
  });
});
