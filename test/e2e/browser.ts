import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { eventually } from "../support/cli.js";
import { startPreview } from "../support/preview.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"].map((part) => `--disable-${part}`);

export function launchBrowser() {
  const found = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.SSC_BROWSER || found.find((path) => existsSync(path));
  if (!executablePath) throw new Error("The browser tests need Chromium on PATH, or its path in SSC_BROWSER");
  return chromium.launch({ executablePath, args: QUIET });
}

/** The preview page, as a user works it. */
export function viewOf(page) {
  const textOf = async (selector) => (await page.locator(selector).allTextContents()).join("\n");
  const waitIn = (selector) => async (wanted) => {
    let text = "";
    const holds = () => (wanted instanceof RegExp ? wanted.test(text) : text.includes(wanted));
    await eventually(
      async () => ((text = await textOf(selector)), holds()),
      () => `${wanted} in ${selector}:\n${text}`,
    );
  };
  const state = (name) => page.getByRole("textbox", { name, exact: true });
  return {
    page,
    textOf,
    state,
    shows: waitIn(".screen"),
    traces: waitIn(".trace ol"),
    complains: waitIn(".problems"),
    says: waitIn(".status"),
    button: (name) => page.getByRole("button", { name, exact: true }),
    ticks: async () => Number(await textOf("[role=timer]")),
    async stateIs(name, wanted) {
      let value;
      await eventually(
        async () => (value = await state(name).inputValue()) === wanted,
        () => `${name} to be ${wanted}, not ${value}`,
      );
    },
    /** Clicks the middle of a text on the grid of cells. */
    async clickText(text, columns = 92) {
      await this.shows(text);
      const rows = (await textOf(".cells .transcript")).split("\n");
      const y = rows.findIndex((row) => row.includes(text));
      const x = rows[y].indexOf(text) + (text.length >> 1);
      const box = await page.locator(".cells").boundingBox();
      await page.mouse.click(box.x + ((x + 0.5) * box.width) / columns, box.y + ((y + 0.5) * box.height) / 27);
    },
    /** Whether a surface has a pixel of this colour. */
    hasColor: (surface, color) =>
      page.locator(`.${surface} > canvas`).evaluate((canvas, [red, green, blue]) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width || 1, canvas.height || 1);
        return data.some(
          (value, at) => at % 4 === 0 && value === red && data[at + 1] === green && data[at + 2] === blue,
        );
      }, color),
  };
}

/** Gives a suite its browser. A test fails if its page throws, or asks anything of another machine. */
export function useBrowser() {
  let browser, context, faults, servers;
  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());
  beforeEach(async () => {
    [faults, servers] = [[], []];
    context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
    context.on("weberror", (error) => faults.push(error.error().message));
    await context.route(
      ({ protocol, hostname }) => protocol.startsWith("http") && hostname !== "127.0.0.1",
      (route) => (faults.push(route.request().url()), route.abort()),
    );
  });
  afterEach(async () => {
    await context.close();
    await Promise.all(servers.map((server) => server.stop()));
    assert.deepEqual(faults, []);
  });

  async function open(url) {
    const page = await context.newPage();
    await page.goto(url);
    return viewOf(page);
  }

  async function serve(cwd, ...args) {
    const server = await startPreview(cwd, ...args);
    servers.push(server);
    return server;
  }

  async function preview(cwd, ...args) {
    const server = await serve(cwd, ...args);
    return { ...(await open(server.url)), server };
  }

  return { open, serve, preview };
}
