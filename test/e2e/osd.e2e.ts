import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { eventually, folderWith, ROOT, ssc } from "../support/cli.js";
import { useBrowser } from "./browser.js";

const RED =
  '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8" fill="#f00"/></svg>';
const MARKUP = "</script><img src=x onerror=alert(1)><b>bold</b>";

function dialog(...lines) {
  return `Event( "PlayerLogin", "" )\n{\nOSDCreate( OSDWINDOW, "W", "Title" )\n${lines.join("\n")}\nOSDActivate()\n}\n`;
}

async function orderACompass(view) {
  await view.page.getByLabel("Text entry").pressSequentially("brass compass");
  await view.button("Order").click();
  await view.shows("One brass compass, on the next boat.");
}

describe("dialogs in the browser", () => {
  const { preview, open, serve } = useBrowser();

  it("types into an entry and reads the reply", async () => {
    const view = await preview(ROOT, "examples/universal");
    await orderACompass(view);
    await view.shows("Your brass compass has arrived.");
    await view.button("Buy Rope").click();
    await view.stateIs("player.cash", "38");
    await view.page.keyboard.press("Escape");
    await view.button("Leave").waitFor({ state: "detached" });
  });

  it("keeps markup in a script's text as text, in the preview and in a shared page", async () => {
    const name = "a&amp;b.mit";
    const source = dialog(
      `OSDAddAuto( TEXT, "", "${MARKUP}" )`,
      `OSDAddAuto( BUTTON, "Go", "${MARKUP}" )`,
      `*msg %PLAYER% ${MARKUP}`,
    );
    const folder = folderWith({ [name]: `${source}Event( "OSDSelect", "${MARKUP}" )\n{\n}\n` });
    assert.equal(ssc(folder, "build", name, "--html").status, 0);
    const live = await preview(folder, name);
    await live.complains(MARKUP);
    for (const view of [live, await open(pathToFileURL(join(folder, "dist/a&amp;b.html")).href)]) {
      await view.button(MARKUP).waitFor();
      await view.traces(MARKUP);
      assert.equal(await view.textOf(".chat"), MARKUP);
      assert.match(await view.page.title(), /^a&amp;b/);
      assert.equal(await view.page.locator("img, b:text-is('bold')").count(), 0);
    }
  });

  it("draws a project's image, and a remote one only when that is allowed", async () => {
    let requests = 0;
    const site = createServer((_request, response) => {
      requests++;
      response.setHeader("Content-Type", "image/svg+xml").end(RED);
    });
    await once(site.listen(0, "127.0.0.1"), "listening");
    try {
      const remote = `127.0.0.1:${site.address().port}`;
      const source = dialog(
        'OSDAddAuto( IMAGE, "", "art/blue.svg" )',
        `OSDAddAuto( IMAGE, "", "http://${remote}/a.svg" )`,
      );
      const folder = folderWith({ "main.mit": source, "art/blue.svg": RED.replace("#f00", "#00f") });
      assert.equal(ssc(folder, "build", "main.mit", "--html").status, 0);
      const views = [await preview(folder, "main.mit"), await open(pathToFileURL(join(folder, "dist/main.html")).href)];
      for (const view of views) {
        await eventually(() => view.hasColor("scene", [0, 0, 255]));
        await view.page.locator(".notice").getByText(remote).waitFor();
      }
      assert.equal(requests, 0);
      await views[0].button("Load images").click();
      await eventually(() => requests === 1);
    } finally {
      site.close().closeAllConnections();
    }
  });

  it("plays from one file, with no server", async () => {
    const folder = folderWith();
    assert.equal(ssc(ROOT, "build", "examples/universal/ServerScript.mit", "--html", "-o", folder).status, 0);
    const file = join(folder, "ServerScript.html");
    assert.ok(!readFileSync(file, "utf8").includes(ROOT), "it names no folder of the author's");
    await orderACompass(await open(pathToFileURL(file).href));
  });

  it("works for an editor: in a frame, under a path of a proxy, with unsaved text", async () => {
    const folder = folderWith({ "main.mit": dialog('OSDAddAuto( TEXT, "", "saved" )') });
    const server = await serve(folder, "main.mit", "--editor");
    const proxy = createServer(({ url, headers }, response) => {
      if (!url.startsWith("/proxy/"))
        return response
          .setHeader("Content-Type", "text/html")
          .end('<iframe src="/proxy/" width=900 height=700></iframe>');
      request(server.url + url.slice("/proxy/".length), { headers }, (answer) =>
        answer.on("error", () => response.end()).pipe(response.writeHead(answer.statusCode, answer.headers)),
      )
        .on("error", () => response.end())
        .end();
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    try {
      const { page } = await open(`http://127.0.0.1:${proxy.address().port}/`);
      const shown = (text) =>
        page.frameLocator("iframe").locator(".scene").getByText(text).waitFor({ state: "attached" });
      await shown("saved");
      const text = dialog('OSDAddAuto( TEXT, "", "still typing" )');
      server.child.stdin.write(`${JSON.stringify({ file: join(folder, "main.mit"), text })}\n`);
      await shown("still typing");
    } finally {
      proxy.close().closeAllConnections();
    }
  });
});
