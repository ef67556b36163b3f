// Does what each page says, block by block. A block that no rule here covers fails, and so does a rule with no block.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { eventually, jsonLines, ROOT, ssc } from "../support/cli.js";
import { startPreview } from "../support/preview.js";
import { blocksOf, PAGES, proseOf } from "./markdown.js";
import { Reader } from "./reader.js";

const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));

/** Commands that are not run, and why. */
const UNRUN_COMMANDS = [
  [/^npm test$/, "it is what is running"],
  [/^npm run bench\b/, "it takes minutes, and needs the machine to itself"],
  [/^npm run extension$/, "test/vscode-extension packs it"],
  [/^code --install-extension /, "it needs VS Code; npm run test:editor installs the extension in one"],
];

/** Blocks that are not run, by their page and a part of their text, and why. */
const UNRUN_BLOCKS = [
  ["docs/architecture.md", "source ─ parse", "it is a diagram"],
  ["docs/editors.md", "vim.lsp.config", "it is Neovim's own configuration"],
];

/** Where a page's scripts and cases are saved, and what its reader is taken to have done already. */
const SETTINGS = {
  "docs/eldiron.md": { folder: "examples/eldiron" },
  "docs/eldrin.md": { script: "snippet.eldrin", done: "ssc build examples/eldiron/guard.eldrin" },
  "docs/modules.md": {
    done: `echo 'import { start } from "./examples/stonescript/combat.txt"; console.log(start().ticks);' > app.mjs`,
  },
  "docs/osd.md": { script: "Ferry.mit" },
  "docs/owscript.md": { folder: "examples/owscript", script: "snippet.ows", done: "ssc build examples/owscript" },
  "docs/stonescript.md": { script: "snippet.txt" },
  "docs/ui.md": { script: "snippet.txt" },
  "docs/universal.md": { script: "ServerScript.mit", done: "touch Shop.mit" },
  "docs/warp-factory.md": { folder: "examples/warp-factory" },
};

function assertFitsSchema(text, kind, own) {
  const { type, ...given } = JSON.parse(text);
  const entry = manifestOf("vscode-extension").contributes[kind].find((candidate) => candidate.type === type);
  const { properties, required } = entry.configurationAttributes?.launch ?? entry;
  const keys = Object.keys(given).filter((key) => !own.includes(key));
  assert.deepEqual([keys.filter((key) => !properties[key]), required.filter((key) => !keys.includes(key))], [[], []]);
  return given;
}

/** Blocks that say more than their kind does, by their page and a part of their text. */
const CLAIMS = [
  [
    "README.md",
    "warning[unknown-name]",
    (reader, text) => {
      const [, file, line] = /┌─ (\S+?):(\d+)/.exec(text);
      reader.save(file, "\n".repeat(line - 1) + /^\d+│ (.*)/m.exec(text)[1]);
      assert.equal(reader.run(`ssc check ${file}`).slice(0, text.length), text);
    },
  ],
  [
    "docs/commands.md",
    "[limits]",
    (reader, text) => {
      reader.save("ssc.toml", text);
      reader.run("mkdir -p Stonescript/old && cd Stonescript && touch main.txt notes.txt old/main.txt");
      assert.equal(reader.run("ssc check Stonescript"), "Checked 1 file: no problems.\n");
    },
  ],
  [
    "docs/commands.md",
    '"type":"output"',
    (reader, text) => {
      const first = '?time = 0\n  >hp 12\n  equipL poison wand\n  music.Play("temple_0")\n';
      reader.run("rm -f ssc.toml");
      reader.save("main.txt", `${first}?time = 3\n\n  >@1 / (time - 3)@`);
      assert.equal(reader.run("ssc run main.txt --ticks 4 --trace", 1), text);
    },
  ],
  [
    "docs/testing.md",
    "[[timeline]]",
    (reader, text) => {
      reader.save("scenario.toml", text);
      reader.save("main.txt", ">@foe.distance@ @key@");
      const lines = reader.run("ssc run main.txt --scenario scenario.toml").split("\n");
      assert.deepEqual([lines.length - 1, lines[19], lines[20]], [60, "15 ", "4 leftBegin"]);
    },
  ],
  ["docs/modules.md", "IsInDanger", (reader, text) => assert.match(reader.runModule(text), /'effect'[^]*\ntrue /)],
  [
    "docs/modules.md",
    "ssc-toolchain/esbuild",
    (reader, text) => {
      reader.runModule(text);
      assert.equal(reader.run("node out.js"), "0\n");
    },
  ],
  [
    "docs/preview.md",
    '"file":',
    async (reader, text) => {
      const message = JSON.parse(text);
      reader.save("main.txt", ">saved");
      const server = await startPreview(reader.folder, "main.txt", "--editor");
      try {
        server.child.stdin.write(`${JSON.stringify({ ...message, file: reader.path("main.txt") })}\n`);
        await eventually(async () => (await (await fetch(`${server.url}playable`)).text()).includes(message.text));
      } finally {
        await server.stop();
      }
    },
  ],
  [
    "docs/ui.md",
    '"ssc-storage"',
    (reader, text) => {
      reader.save("stored.json", text);
      reader.run(`mkdir games && echo '>@storage.Get("best")@ @Type(storage.Get("speed"))@' > games/snake.txt`);
      assert.equal(reader.run("ssc run games/snake.txt --root . --storage stored.json"), "12 float\n");
    },
  ],
  ["docs/ui.md", "new Ui()", (reader, text) => assert.match(reader.runModule(text), /OK[^]*\npressed\n$/)],
  [
    "docs/editors.md",
    "[language-server.ssc]",
    (reader, text) => {
      const { command, args } = parse(text)["language-server"].ssc;
      const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
      const input = `printf 'Content-Length: ${request.length}\\r\\n\\r\\n%s' '${request}'`;
      const wait = "for n in $(seq 300); do grep -qs serverInfo reply && break; sleep 0.1; done";
      reader.run(`(${input}; ${wait}) | ${command} ${args.join(" ")} > reply; true`);
      assert.match(reader.read("reply"), /"serverInfo":\{"name":"ssc"/);
    },
  ],
  [
    "docs/vscode.md",
    '"request": "launch"',
    (reader, text) => {
      const { program, scenario, ticks } = assertFitsSchema(text, "debuggers", ["request", "name"]);
      const script = program.replace("${workspaceFolder}", ".");
      const trace = reader.run(
        `cd examples/stonescript && ssc run ${script} --scenario ${scenario} --ticks ${ticks} --trace`,
      );
      assert.equal(jsonLines(trace).at(-1).tick, ticks - 1);
    },
  ],
  [
    "docs/vscode.md",
    '"command": "build"',
    async (reader, text) => {
      const { command, args } = assertFitsSchema(text, "taskDefinitions", ["label", "group"]);
      reader.run("cp -R examples/stonescript Pets");
      await reader.type(`ssc ${command} ${args.join(" ")}`, "writes web/combat.mjs");
    },
  ],
];

const commandsIn = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(/\s+# /));
const isShell = ({ label, text }) => label === "sh" || (label === "" && text.startsWith("ssc "));
const covers = ([page, part], block) => page === block.page && block.text.includes(part);

async function typeCommands(reader, text) {
  for (const [command, comment = ""] of commandsIn(text)) {
    const [, script] = /^npm run (\S+)/.exec(command) ?? [];
    if (script) assert.ok(script in manifestOf(".").scripts, command);
    if (!UNRUN_COMMANDS.some(([pattern]) => pattern.test(command))) await reader.type(command, comment);
  }
}

/** What is done with a block, if anything is known to be. */
function actionFor(block) {
  const { folder = ".", script } = SETTINGS[block.page] ?? {};
  const claim = CLAIMS.find((rule) => covers(rule, block));
  if (claim) return claim[2];
  if (isShell(block)) return typeCommands;
  if (block.label === "js") return (reader, text) => assert.doesNotMatch(reader.runModule(text), /type: 'error'/);
  if (block.label === "toml" && block.text.includes("[[case]]")) {
    return (reader, text) => {
      reader.save(`${folder}/snippet.test.toml`, text);
      reader.run(`ssc test ${folder}/snippet.test.toml`);
    };
  }
  // Eldrin is labelled as Rust, for the colours.
  if (!script || !["", "rust"].includes(block.label)) return undefined;
  return (reader, text) => {
    reader.save(`${folder}/${script}`, text);
    assert.match(reader.run(`ssc check ${folder}/${script}`), /: no problems\.\n$/);
  };
}

describe("the snippets", () => {
  const blocks = PAGES.flatMap(blocksOf);

  for (const page of new Set(blocks.map((block) => block.page))) {
    describe(`of ${page}`, () => {
      let reader;
      before(() => {
        reader = new Reader();
        if (SETTINGS[page]?.done) reader.run(SETTINGS[page].done);
      });
      after(() => reader.leave());

      for (const block of blocksOf(page).filter((one) => !UNRUN_BLOCKS.some((rule) => covers(rule, one)))) {
        it(`hold at line ${block.line}`, async () => {
          const action = actionFor(block) ?? assert.fail("check this block here, or list it with a reason");
          await action(reader, block.text);
        });
      }
    });
  }

  it("have no rule here that has outlived its block", () => {
    const commands = blocks.filter(isShell).flatMap(({ text }) => commandsIn(text));
    assert.deepEqual(
      [
        ...[...UNRUN_BLOCKS, ...CLAIMS].filter((rule) => blocks.filter((block) => covers(rule, block)).length !== 1),
        ...UNRUN_COMMANDS.filter(([pattern]) => !commands.some(([command]) => pattern.test(command))),
      ],
      [],
    );
  });

  it("within sentences name only commands, flags, npm scripts and examples that exist", () => {
    const spans = PAGES.flatMap((page) => Array.from(proseOf(page).matchAll(/`([^`\n]+)`/g), ([, span]) => span));
    const helps = new Map();
    for (const span of new Set(spans)) {
      const [, command] = /^ssc ([a-z]+)/.exec(span) ?? [];
      const [, script] = /^npm run (\S+)/.exec(span) ?? [];
      if (script) assert.ok(script in manifestOf(".").scripts, span);
      if (/^examples\/\S+$/.test(span)) assert.ok(existsSync(join(ROOT, span)), span);
      if (!command) continue;
      if (!helps.has(command)) helps.set(command, ssc(ROOT, command, "--help").stdout);
      for (const word of [`Usage: ssc ${command}`, ...(span.match(/(?<![\w-])--?[a-z][a-z-]*/g) ?? [])])
        assert.match(helps.get(command), new RegExp(`${word}\\b`), span);
    }
    assert.ok(helps.has("run"));
    assert.match(helps.get("serve"), /default: 8080/);
  });
});
