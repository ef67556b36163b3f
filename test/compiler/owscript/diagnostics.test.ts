import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { renderFinding } from "../../../compiler/core/code-frame.js";
import { codes } from "../../../compiler/owscript/messages.js";
import { unitsOf } from "../../support/scripts.js";
import { inMain } from "./support.js";

const SNAPSHOT = new URL("diagnostics.snapshot", import.meta.url);
const GAME = { "game.ows": "func move(string session, int count)\nendfunc" };

/** Each has one mistake. */
const BODIES = [
  "LOG(“hi # there”)",
  'string s = "hi”\nLOG(s)',
  'LOG("open)',
  "int n\nn += 1",
  "// note",
  "OSDActivate()",
  "int a = (1 +, b\nLOG(a)",
  "if CMD_ID = 1\nendif",
  "if CMD_ID LOG(1)\nendif",
  "if CMD_ID == 1\nelse if CMD_ID == 2\nendif",
  "if 1\nelse\nelsif 2\nendif",
  "while 1",
  "if 1 then LOG(1)\nendif",
  "func inner()\nendfunc",
  "object m = NEW_MAP()\nLOG(m.keySet().size())",
  "LOG(1e3)",
  "LOG(1",
  "1 + 2",
  `LOG(${"(".repeat(101)}1`,
  "LOG(2147483648)",
  "int count\nLOG(cuont)",
  "LOG(true)",
  "log(1)",
  "object l = NEW_LIST()\nl.ad(1)",
  "object l = NEW_LIST()\nl.put(1, 2)",
  "object o\no.size()",
  "int a\nstring a",
  "CMD_ID = 2",
  "object l\nLOG(l[0])",
  "WRITE_INT()",
  "int n = 2.5",
  "WRITE_UTF(CMD_ID)",
  "if READ_BOOLEAN() && 1 then LOG(1)",
  "LOG(1 < 2.0)",
  'create("java.util.Hashmap")',
  "RANDOM_INT(0)",
  'CALL("mvoe")',
  'CALL("move", SESSION_ID)',
  'CALL("move", 1, 2)',
  "LOG(1 / 0)",
  "LOG(READ_BOOLEAN() == 1)",
  'GAME_STATE = "ONGOING"',
  "int PLAYER_TIMEOUT = 5",
  "while 1\nint n\nendwhile",
  "return",
  "LOG(1);",
  "return 1\nLOG(1)",
];

describe("OWScript diagnostics", () => {
  const findingsOf = (text, files = GAME) => unitsOf(text, { path: "controller.ows", files })[0].findings;
  const all = [
    ...BODIES.map((body) => findingsOf(inMain(body))),
    findingsOf("int a"),
    findingsOf(inMain('CALL("move")'), {}),
    findingsOf(`f()\nfunc f()\nendfunc\n${inMain("")}`),
    findingsOf(`func f()\n${inMain("")}`),
  ];

  it("read as in the snapshot, which SSC_UPDATE=1 rewrites", () => {
    const text = all
      .flat()
      .map((finding) => `${renderFinding(finding, (_role, part) => part)}\n`)
      .join("\n");
    if (process.env.SSC_UPDATE) writeFileSync(SNAPSHOT, text);
    assert.equal(text, readFileSync(SNAPSHOT, "utf8"));
  });

  it("cost one for each mistake, and cover every code", () => {
    for (const [index, findings] of all.entries()) assert.equal(findings.length, 1, BODIES[index]);
    const ofHugeFiles = ["too-large", "too-many"];
    assert.deepEqual(new Set([...all.flat().map(({ code }) => code), ...ofHugeFiles]), new Set(Object.keys(codes)));
  });

  it("point at the end of the code, where a line is continued onto an empty one", () => {
    const [{ findings }] = unitsOf("func main()\nint a = ...\n\nendfunc", { path: "main.ows" });
    assert.deepEqual(
      findings.map(({ source, start }) => source.positionAt(start)),
      [{ line: 2, column: 9 }],
    );
  });

  it("have replacements that mend the fault", () => {
    const mendable = all
      .flat()
      .filter(({ replacement, source }) => replacement !== undefined && !source.text.includes("mvoe"));
    assert.ok(mendable.length >= 10);
    for (const { source, start, end, replacement } of mendable)
      assert.deepEqual(findingsOf(source.text.slice(0, start) + replacement + source.text.slice(end)), [], source.text);
  });
});

describe("OWScript symbols", () => {
  it("cover variables, functions, members and the game's functions, on broken code too", () => {
    const text = 'object all = NEW_LIST()\nfunc main()\nint n = (\nn = all.size()\nCALL("move", SESSION_ID, n)\n';
    const [{ analysis }] = unitsOf(text, { path: "controller.ows", files: GAME });
    const table = analysis.symbols();
    assert.deepEqual(
      table.references.map(
        ({ span, role, target }) => `${role} ${analysis.source.slice(span)} ${target.source?.path ?? target.library}`,
      ),
      [
        "declaration all controller.ows",
        "read NEW_LIST openworlds",
        "declaration main controller.ows",
        "declaration n controller.ows",
        "write n controller.ows",
        "read all controller.ows",
        "read size java",
        "read CALL openworlds",
        "read move game.ows",
        "read SESSION_ID openworlds",
        "read n controller.ows",
      ],
    );
    assert.deepEqual(
      table.visibleAt(0).map(({ name, type }) => `${name}: ${type}`),
      ["all: list", "main: int"],
    );
  });
});
