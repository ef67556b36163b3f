import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { stringify } from "smol-toml";
import { jsonLine } from "../../cli/io/output.js";
import { junitReport } from "../../cli/testing/junit.js";
import { renderFinding } from "../../compiler/core/code-frame.js";
import { SourceFile } from "../../compiler/core/source.js";
import { screenToSvg } from "../../hosts/svg.js";
import { ScreenDiffer, screenToAnsi } from "../../hosts/terminal/ansi.js";
import { CellGrid, Layer } from "../../runtime/core/cells.js";
import { folderWith, jsonLines, ssc } from "../support/cli.js";
import { seeded } from "../support/property.js";

const PIECES =
  "`${ </script> <!-- --> ]]> &amp; <b> \" ' \\ \u2028 \u2029 \u202e \u2066 \x1b[2J \x1b]0;x\x07 \x9b \x85 \x7f \b \r \n \t é 😀".split(
    " ",
  );
const NASTY = PIECES.join("");
const nasty = fc.string({ unit: fc.constantFrom(...PIECES, "\0", "\ud800", "\uffff", " ", "a") });
// oxlint-disable-next-line no-control-regex -- what a terminal would act on
const ACTIVE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;
// oxlint-disable-next-line no-control-regex -- what XML cannot hold, and the C1 controls
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff\p{Surrogate}]/gu;
const NAMED = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** Reads the part of XML that we write, strictly, into a flat list of elements. */
function elementsOf(xml) {
  const decoded = (text) => {
    assert.doesNotMatch(text, /&(?!(amp|lt|gt|quot|#\d+);)|[>\r]/);
    return text.replaceAll(/&#?(\w+);/g, (_, name) => NAMED[name] ?? String.fromCharCode(Number(name)));
  };
  const body = xml.replace(/^<\?xml[^>]*>\n/, "");
  const tags = [...body.matchAll(/<(\/?)(\w+)((?: [\w-]+="[^"<\t\n]*")*)(\/?)>([^<]*)/g)];
  assert.deepEqual([tags.map(([tag]) => tag).join(""), xml.match(NOT_XML), xml.match(ACTIVE)], [body, null, null]);
  const open = [];
  const elements = tags.flatMap(([, closes, tag, attributes, isEmpty, text]) => {
    if (closes) return (assert.equal(open.pop(), tag), []);
    if (!isEmpty) open.push(tag);
    const pairs = Array.from(attributes.matchAll(/ ([\w-]+)="([^"]*)"/g), ([, name, value]) => [name, decoded(value)]);
    return { ...Object.fromEntries(pairs), tag, text: decoded(text) };
  });
  assert.deepEqual(open, []);
  return elements;
}

describe("any text stays text", () => {
  it("in a code frame, which keeps its four lines", () => {
    fc.assert(
      fc.property(nasty, nasty, nasty, fc.nat(), (path, code, text, at) => {
        const source = new SourceFile(path, code);
        const [start, end] = [at % (source.text.length + 1), source.text.length];
        const frame = renderFinding({ source, start, end, severity: "error", code: "x", text, hint: text });
        assert.doesNotMatch(frame, ACTIVE);
        assert.equal(frame.split(/[\n\u2028\u2029]/).length, 4);
      }),
      seeded(300),
    );
  });

  it("in a line of JSON", () => {
    fc.assert(
      fc.property(nasty, (text) => {
        const line = jsonLine(text);
        return !ACTIVE.test(line) && !/[\n\u2028\u2029]/.test(line) && JSON.parse(line) === text;
      }),
      seeded(300),
    );
  });

  it("in JUnit XML", () => {
    fc.assert(
      fc.property(nasty, nasty, nasty, (name, file, failure) => {
        const test = { name, file: `a${file.replaceAll("\0", "")}`, fields: { lineOf: () => 1 } };
        const elements = elementsOf(junitReport([{ test, failures: [failure], milliseconds: 0 }]));
        assert.deepEqual(
          [elements.length, elements[2].name, elements[3].text],
          [4, name.replaceAll(NOT_XML, "\uFFFD"), failure.replaceAll(NOT_XML, "\uFFFD")],
        );
      }),
      seeded(300),
    );
  });

  it("in cells, as SVG and in a terminal", () => {
    fc.assert(
      fc.property(nasty, (text) => {
        const grid = new CellGrid(40, 4);
        grid.write(0, 0, text, 0xffffff, Layer.Prints);
        for (const { tag, text: shown } of elementsOf(screenToSvg(grid)))
          assert.ok(["svg", "rect", "g", "text"].includes(tag) && !ACTIVE.test(shown));
        assert.doesNotMatch(screenToAnsi(grid, "none"), ACTIVE);
        // oxlint-disable-next-line no-control-regex -- the player's own escapes
        const own = /^\x1b\[0m\x1b\[2J|\x1b\[\d+;\d+H/g;
        assert.doesNotMatch(new ScreenDiffer("none").update(grid, 40, 4).replaceAll(own, ""), ACTIVE);
      }),
      seeded(100),
    );
  });
});

describe("through the command, a hostile text stays text", () => {
  const name = NASTY.replaceAll("/", "");
  const files = {
    [`${name}.txt`]: `>@foe@\nOSDCreate(OSDWINDOW, "a", foe)\nOSDActivate()\n>@1 / 0@`,
    [`${name}.ss`]: `equpi ${NASTY}`,
    "s.toml": stringify({ state: { foe: NASTY } }),
    "key.toml": stringify({ state: { [NASTY]: 1 } }),
    [`${name}.test.toml`]: stringify({
      case: [{ name: NASTY, script: `${name}.txt`, state: { foe: NASTY }, expect: [name], screenContains: "?" }],
    }),
  };
  const run = ["run", `${name}.txt`, "--scenario", "s.toml"];

  it("in the terminal", () => {
    const folder = folderWith(files);
    for (const args of [
      run,
      [...run, "--screen"],
      [...run.slice(0, -1), "key.toml"],
      ["check", "."],
      ["check", `${name}.gone`],
      ["build", `${name}.ss`],
      ["test"],
    ]) {
      const { stdout, stderr } = ssc(folder, ...args);
      assert.match(stdout + stderr, /␛\[2J/);
      assert.doesNotMatch(stdout + stderr, ACTIVE);
    }
  });

  it("in the trace, the diagnostics and the JUnit file, from which it is read back", () => {
    const folder = folderWith(files);
    const trace = jsonLines(ssc(folder, ...run, "--trace").stdout);
    assert.deepEqual([trace[0].text, trace.at(-1).file], [NASTY, `${name}.txt`]);
    assert.equal(JSON.parse(ssc(folder, "check", `${name}.ss`, "--format", "json").stdout)[0].file, `${name}.ss`);
    ssc(folder, "test", "--junit", "j.xml");
    assert.equal(elementsOf(readFileSync(join(folder, "j.xml"), "utf8"))[2].name, NASTY.replaceAll(NOT_XML, "\uFFFD"));
  });

  it("in a page", () => {
    const folder = folderWith(files);
    assert.equal(ssc(folder, "build", ...run.slice(1), "--html").status, 0);
    const page = readFileSync(join(folder, "dist", `${name}.html`), "utf8");
    assert.deepEqual(page.match(/<\/?script|<!--|<\/?title|<b>/gi), [
      "<title",
      "</title",
      "<script",
      "</script",
      "<script",
      "</script",
    ]);
    const { title, playable } = JSON.parse(/application\/json">([^<]*)</.exec(page)[1]);
    assert.deepEqual([title, playable.setup.state.foe], [name, NASTY]);
  });
});

describe("JavaScript's own names are ordinary keys", () => {
  const PLACES = [
    "KEY = 1",
    "state.KEY = 1",
    "state.KEY.KEY = 1",
    "expectState.KEY = 1",
    "files.KEY = 'a'",
    "error = 'KEY'",
    "events = [{ name = 'KEY' }]",
    "timeline = [{ tick = 0, KEY = 1 }]",
    "timeline = [{ tick = 0, state = { player.KEY = 1 } }]",
    "check = [{ tick = 0, dialog.KEY = 'a' }]",
    "world.KEY = 1",
    "attributes.KEY = 0",
  ];
  const SOURCES = {
    stonescript: ">a",
    owscript: "func main()\nendfunc",
    eldrin: "fn event(event, value) {}",
    universal: "",
    "warp-factory": "",
  };
  const withoutHints = (text) => text.replaceAll(/; (did you mean|the keys are|they are|choose from).*/g, "");

  it("in tests and their scenarios, for every language", () => {
    const cases = Object.entries(SOURCES).flatMap(([lang, source]) =>
      PLACES.map((place) => `${stringify({ case: [{ lang, source }] })}${place}\n`),
    );
    const resultWith = (key) => {
      const folder = folderWith({ "a.test.toml": cases.join("").replaceAll("KEY", key) });
      const { status, stdout, stderr } = ssc(folder, "test");
      return [status, withoutHints(stdout + stderr).replaceAll(new RegExp(key, "gi"), "KEY")];
    };
    const ordinary = resultWith("zzyzx");
    assert.match(ordinary[1], /\n[1-9]\d* passed/);
    for (const key of ["__proto__", "constructor", "toString"]) assert.deepEqual(resultWith(key), ordinary, key);
  });

  it("in ssc.toml", () => {
    for (const [text, message] of [
      ["__proto__.lang = 'x'", "`__proto__` is not a key of ssc.toml"],
      ["limits.constructor = 1", "`constructor` is not a limit"],
    ]) {
      const { status, stderr } = ssc(folderWith({ "ssc.toml": text, "a.txt": "" }), "check", ".");
      assert.deepEqual([status, withoutHints(stderr)], [2, `error: ssc.toml:1: ${message}\n`]);
    }
  });
});
