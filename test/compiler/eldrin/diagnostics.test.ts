import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { SourceMapConsumer } from "source-map";
import { renderFinding } from "../../../compiler/core/code-frame.js";
import { codes, projectCodes } from "../../../compiler/eldrin/messages.js";
import { compile } from "../../../compiler/index.js";
import { hero, on, projectText, thing } from "../../support/eldiron.js";
import { unitsOf } from "../../support/scripts.js";

const body = (code) => `fn event(event, value) {\n${code}\n}`;
const SCRIPTS = [
  body('let a = ;\ndebug(a);\nif a = 1 { debug(a); } else { debug(a); }\na++;\nwhile a < 3 { }\nsay("a" "b");'),
  body('message(id(),\n  "a" "b",\n  "c");\nlet in = 2;\nsay(\'a\');\nsay("open);\nmatch a { true { } }'),
  "fn event(event, value) {\n  if value {\n    say(`a`) # b\n}\nfn other() { }",
  'import "other";\n}\nfn f() { fn g() { } }',
  `fn f() { return ${"(".repeat(500)}; }`,
  "class Orc:\n    def event(self, event, value):\n        pass",
  `${body("debug(vaule, later);\nlet later = 1;\nset_atr(1);\nhelper();\nsay();\nid() = 2;")}\nfn helper() { }\nfn say() { }`,
  body('goto(1, "fast");\nset_player_camera("first");\nface("up");\ndebug(value.amuont);\ndebug(value.x.y);'),
  body('notify_in(1, "close_door");\nif event == "close_dor" { }\nmatch event { "strtup" { } "dead" { } "mine" { } }'),
  body("debug(value || event ? value : event);\ndebug(value && event ? value : event);"),
  `let g = 5;\n${body("if false { gain_xp(1); }\nfor (let i = 0; i < 2; i += 1) { return; }\nteleport(event);")}`,
  body("OSDActivate();"),
  body("debug(value);\u00a0\nlet\u00a0a = 1;"),
];

const ui = (name, data) => ({ name, rect: [0, 0, 1, 1], data: `[ui]\n${data}` });
const SOUND = projectText({ characters: [hero()] });
const PROJECTS = [
  SOUND.slice(0, 60),
  '{ "regions": [], "name": oops }',
  '{ "name": "a package" }',
  "PNG",
  projectText({
    config: '[game]\nstart_region = "Mian"',
    rules: '[combat]\nincoming_damage = "value +"\noutgoing_damage = "flor(value)"',
    characters: [
      {
        ...hero(on('add_item("Swrod");\ngoto("Yrad", 1);\nteleport("Yard", "Cave");'), "", 'x = "action(jump)"'),
        setup: "def setup():\n  pass",
      },
      thing("Orc", undefined, "HP = = 3"),
    ],
    items: [thing("Sword", undefined, "", on("attack();"))],
    regions: [{ name: "Main", sectors: [{ name: "Yard", rect: [0, 0, 1, 1] }] }],
    widgets: [
      ui("A", 'role = "buton"'),
      ui("B", 'role = "button"\nborder_colour = "#ffffff"\nborder_size = "1"\naction = "forwrd"\nhide = ["A", "Bag*"]'),
      ui("C", 'role = "game"\n[camera]\ntype = "firstp"\n[say]\nnpc = "red"'),
    ],
  }),
];

describe("Eldrin's diagnostics", () => {
  const findings = [
    ...SCRIPTS.map((text, index) => unitsOf(text, { path: `${index}.eldrin` })),
    ...PROJECTS.map((text, index) => unitsOf(text, { path: `${index}.eldiron` })),
  ].flatMap(([unit]) => unit.findings);

  it("read as in the snapshot, which SSC_UPDATE=1 rewrites", () => {
    const file = new URL("diagnostics.snapshot.txt", import.meta.url);
    const text = `${findings.map((finding) => renderFinding(finding)).join("\n\n")}\n`;
    if (process.env.SSC_UPDATE) writeFileSync(file, text);
    assert.equal(text, readFileSync(file, "utf8"));
  });

  it("cover every code, but for those in core/huge-files.test.ts", () =>
    assert.deepEqual(
      new Set([...findings.map(({ code }) => code), "too-large", "too-many"]),
      new Set(Object.keys({ ...codes, ...projectCodes })),
    ));

  it("come with symbols, on broken code too", () => {
    const text = "let n = 0;\nfn f(p) { n += p.amount; oops oops\n world.a = f(world.a); say(n); }";
    const { references } = unitsOf(text, { path: "a.eldrin" })[0].analysis.symbols();
    assert.equal(
      references
        .map(({ span, role, target }) => `${text.slice(span.start, span.end)}:${role[0]}:${target.kind}`)
        .join(" "),
      "n:d:variable f:d:function p:d:parameter n:w:variable p:r:parameter amount:r:value a:w:variable f:r:function " +
        "a:r:variable say:r:command n:r:variable",
    );
  });

  it("map a project's code back to each character's script", async () => {
    const { module } = compile({ path: "a.eldiron", text: projectText({ characters: [hero(on('say("mark");'))] }) });
    const lines = module.code.split("\n");
    const line = lines.findIndex((text) => text.includes('"mark"')) + 1;
    const place = await SourceMapConsumer.with(module.map, null, (map) =>
      map.originalPositionFor({ line, column: 99 }),
    );
    assert.deepEqual([place.source, place.line], ["a.eldiron/characters/Hero", 2]);
  });
});
