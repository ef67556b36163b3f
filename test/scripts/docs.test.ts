import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { referencePages } from "../../scripts/reference.js";
import { PAGES, proseOf } from "./markdown.js";

const guides = readdirSync("docs").filter((name) => name.endsWith(".md"));

function anchorsOf(page) {
  const headings = proseOf(page).match(/^#+ .*/gm) ?? [];
  return headings.map((line) =>
    line
      .replace(/^#+ /, "")
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

describe("the docs", () => {
  it("hold the reference that the signature tables give; npm run docs renews it", () => {
    const written = readdirSync("docs/reference").map((name) => [name, readFileSync(`docs/reference/${name}`, "utf8")]);
    assert.deepEqual(new Map(written), new Map(referencePages()));
  });

  it("link only to pages, pictures and headings that exist", () => {
    const links = PAGES.flatMap((page) =>
      Array.from(
        proseOf(page)
          .replace(/`[^`\n]*`/g, "")
          .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
        ([, path, anchor]) => ({ page, target: path ? join(dirname(page), path) : page, anchor }),
      ),
    );
    assert.ok(links.length > PAGES.length);
    const broken = links.filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    );
    assert.deepEqual(broken, []);
  });

  it("are all listed in the README", () => {
    const readme = proseOf("README.md");
    assert.deepEqual(
      guides.filter((name) => !readme.includes(`(docs/${name})`)),
      [],
    );
  });
});
