import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser } from "../e2e/browser.js";
import { eventually, ROOT } from "../support/cli.js";
import { startCodeServer } from "./code-server.js";

const SCREENSHOTS = join(ROOT, "vscode-extension/dist/screenshots");
const CHOICE = ".quick-input-list .label-name";
const PATIENCE = 60_000;

/** A VS Code window, driven with the keys and the mouse as a user would. */
export class Workbench {
  page;
  private folder;
  private browser;
  private server;

  async start({ trusted = true } = {}) {
    this.server = await startCodeServer({ trusted });
    this.browser = await launchBrowser();
    this.page = await this.browser.newPage({ viewport: { width: 1200, height: 680 } });
    this.page.setDefaultTimeout(PATIENCE);
    // Leaving a window with unsaved edits asks first.
    this.page.on("dialog", (dialog) => dialog.accept());
  }

  async stop() {
    await this.browser?.close();
    await this.server?.stop();
  }

  /** Opens a folder afresh, with one of its files open. */
  async openFolder(folder, file) {
    this.folder = folder;
    const url = new URL(this.server.url);
    const payload = JSON.stringify([["openFile", `vscode-remote://${url.host}${join(folder, file)}`]]);
    url.search = new URLSearchParams({ folder, payload }).toString();
    await this.page.goto(url.href);
    await this.see(".editor-instance .view-line");
    // The Testing view appears once the extension is active.
    await this.see(".activitybar .codicon-test-view-icon");
  }

  /** Waits for an element, and gives it. The editor writes spaces as no-break ones, which a string matches. */
  async see(selector, hasText?) {
    const element = this.page.locator(selector, { hasText }).filter({ visible: true }).first();
    await element.waitFor();
    return element;
  }

  async seeNo(selector, hasText?) {
    await this.page.locator(selector, { hasText }).filter({ visible: true }).first().waitFor({ state: "detached" });
  }

  /** For what is ignored until something has started, with no sign of it on the screen. */
  async untilAnswered(ask, selector, hasText) {
    const answer = this.page.locator(selector, { hasText }).filter({ visible: true }).first();
    const isAnswered = () =>
      answer.waitFor({ timeout: 3000 }).then(
        () => true,
        () => false,
      );
    await eventually(
      async () => (await ask(), isAnswered()),
      () => `${hasText} in ${selector}`,
    );
  }

  bindKeys(bindings) {
    writeFileSync(join(this.server.userFolder, "keybindings.json"), JSON.stringify(bindings));
  }

  async textsOf(selector) {
    const texts = await this.page.locator(selector).filter({ visible: true }).allInnerTexts();
    return texts.map((text) => text.replaceAll(/\s+/g, " ").trim());
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text, { delay: 30 });
  }

  async ask(text) {
    if (await this.page.locator(".quick-input-widget").isVisible()) await this.press("Escape");
    await this.press("F1");
    await (await this.see(".quick-input-box input")).fill(text);
  }

  private async choose(label) {
    await (await this.see(CHOICE, label)).click();
    // Left where it is, the mouse would bring up a tip.
    await this.page.mouse.move(200, 15);
  }

  /** The palette lists what was there when it opened, so it is opened again until it has the command. */
  async command(title) {
    const exactly = new RegExp(`^${title.replaceAll(/[.()]/g, "\\$&")}$`);
    await this.untilAnswered(() => this.ask(`>${title}`), CHOICE, exactly);
    await this.choose(exactly);
  }

  async open(file) {
    await this.ask(join(this.folder, file));
    const name = file.split("/").at(-1);
    await this.choose(name);
    await this.see(".tab.active", name);
  }

  async goTo(line, column = 1) {
    await this.ask(`:${line}:${column}`);
    await this.see(CHOICE, `Go to line ${line}`);
    await this.press("Enter");
    await this.see(".editor-instance .monaco-editor.focused");
    await this.seePlace(line);
  }

  seePlace(line) {
    return this.see('[id="status.editor.selection"]', `Ln ${line},`);
  }

  seeLanguage(name) {
    return this.see('[id="status.editor.mode"]', name);
  }

  async screenshot(name) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    await this.page?.screenshot({ path: join(SCREENSHOTS, `${name.replaceAll(/\W+/g, "-")}.png`) });
  }
}

/** One VS Code for the tests of a `describe`. Each test leaves a picture of how it ended. */
export function useWorkbench(options?) {
  const workbench = new Workbench();
  before(() => workbench.start(options));
  afterEach(function () {
    return workbench.screenshot(this.currentTest.title);
  });
  after(() => workbench.stop());
  return workbench;
}
