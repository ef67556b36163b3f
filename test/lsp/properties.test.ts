import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import fc from "fast-check";
import { Playback, ticksOf } from "../../cli/run/playback.js";
import { runnableOf } from "../../cli/run/runnable.js";
import { readScenario } from "../../cli/run/scenario.js";
import { readCases } from "../../cli/testing/cases.js";
import { editors } from "../../compiler/editors.js";
import { check } from "../../compiler/index.js";
import { languageOfPath } from "../../compiler/languages.js";
import { ROOT } from "../support/cli.js";
import { seeded } from "../support/property.js";
import { unitsOf } from "../support/scripts.js";
import { applyEdits, positionIn, useServer } from "./support.js";

const REFUSED = -32803;
const AT_CURSOR = "completion hover signatureHelp definition references documentHighlight prepareRename rename";
const ON_DOCUMENT = "documentSymbol semanticTokens/full foldingRange documentColor colorPresentation codeAction";
/** Each language's file of cases, and the name under which a case's source is saved. */
const CONFORMANCE = {
  stonescript: ["stonescript", "main.txt"],
  owscript: ["owscript", "controller.ows"],
  eldrin: ["eldiron", "main.eldrin"],
  universal: ["universal", "main.mit"],
};
const MARKS =
  '. , ( ) [ ] { } " @ # $ * % / // /* */ ^ ? : = > ; \\ ... “ 😀 ascii asciiend import func endif this world. CALL("';
const PIECES = [...MARKS.split(" "), "\n", "\r\n", "\n  ", " ", "\t", "", "\uFEFF"];

function pathsUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .sort();
}

function scriptsUnder(folder) {
  const paths = pathsUnder(folder).filter((path) => editors.has(languageOfPath(path)?.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]),
  );
}

/** Each case of the examples and of the conformance files, with its scripts. The entry comes first. */
function programsIn(folder, language) {
  const caseFiles = pathsUnder(join(ROOT, folder)).filter((path) => path.endsWith(".test.toml"));
  return caseFiles.flatMap((file) =>
    readCases(file, {}).flatMap(({ name, fields, script }) => {
      if (script === undefined) {
        const { source, files = {} } = fields.values;
        const [platform, entry] = CONFORMANCE[language];
        return basename(file) === `${platform}.test.toml` && source
          ? [{ name, fields, files: { [entry]: source, ...files } }]
          : [];
      }
      const isFolder = statSync(script).isDirectory();
      const files = scriptsUnder(isFolder ? script : dirname(script));
      const entry = isFolder ? Object.keys(files)[0] : relative(dirname(script), script);
      return languageOfPath(entry ?? "")?.name === language ? [{ name, fields, files: { [entry]: "", ...files } }] : [];
    }),
  );
}

/** An error's message may quote a name, and its column may move. */
async function traceOf(files, fields) {
  const [[path, text], ...others] = Object.entries(files);
  const { start, platform } = await runnableOf(unitsOf(text, { path, files: Object.fromEntries(others) }), {});
  const trace = [];
  const scenario = readScenario(fields, platform);
  const onTrace = (entry) => trace.push(entry.type === "error" ? [entry.phase, entry.file, entry.line] : entry);
  if (start) new Playback(start, platform, scenario, { onTrace }).runTo(ticksOf(scenario, platform));
  return trace;
}

function* rangesIn(answer) {
  if (typeof answer !== "object" || answer === null || "uri" in answer || "changes" in answer) return;
  if ("start" in answer && "end" in answer) yield answer;
  else for (const part of Object.values(answer)) yield* rangesIn(part);
}

function refusedOnly(error) {
  if (error.code !== REFUSED) throw error;
}

for (const language of editors.keys()) {
  describe(`lsp: properties in ${language}`, function () {
    this.timeout(60_000 * Number(process.env.SSC_RUNS_FACTOR ?? 1));
    const open = useServer();

    it("answers every request anywhere, whatever has been typed", async () => {
      const edit = fc.record({
        at: fc.nat(),
        removed: fc.constantFrom(0, 0, 1, 5, 60),
        piece: fc.constantFrom(...PIECES),
        cursor: fc.nat(),
      });
      const examples = fc.constantFrom(...programsIn("examples", language));
      const property = fc.asyncProperty(
        examples,
        fc.nat(),
        fc.array(fc.noBias(edit), { minLength: 6, maxLength: 6 }),
        async ({ files }, pick, edits) => {
          const session = await open(files);
          const name = (session.name = Object.keys(files)[pick % Object.keys(files).length]);
          await session.edit(name, session.text);
          for (const { at, removed, piece, cursor } of edits) {
            const start = at % (session.text.length + 1);
            const range = { start: positionIn(session.text, start), end: positionIn(session.text, start + removed) };
            session.files[name] = applyEdits(session.text, [{ range, newText: piece }]);
            await session.client.change(session.path(), { range, text: piece });
            const { text } = session;
            const expected = check({ path: name, text }, { files: session.files });
            assert.deepEqual(
              (await session.diagnostics()).map(({ message }) => message),
              expected.map(({ message }) => message),
            );

            const params = {
              range: { start: positionIn(text, start), end: positionIn(text, start + piece.length) },
              newName: "renamed",
              color: { red: 1, green: 0, blue: 0, alpha: 1 },
              context: { includeDeclaration: true, diagnostics: [] },
            };
            const answers = ON_DOCUMENT.split(" ").map((method) => session.ask(method, params));
            for (const offset of [start + piece.length, cursor % (text.length + 1)]) {
              const position = positionIn(text, offset);
              answers.push(
                ...AT_CURSOR.split(" ").map((method) =>
                  session.ask(method, { ...params, position }).catch(refusedOnly),
                ),
              );
            }
            const { connection } = session.client;
            answers.push(connection.sendRequest("ssc/compile", { uri: session.client.uri(session.path()) }));
            answers.push(connection.sendRequest("workspace/symbol", { query: piece }));
            const lines = text.split(/\r\n?|\n/);
            for (const { start: from, end: to } of rangesIn(await Promise.all(answers))) {
              assert.ok(from.character <= lines[from.line].length && to.character <= lines[to.line].length);
              assert.ok(from.line < to.line || (from.line === to.line && from.character <= to.character));
            }
          }
        },
      );
      await fc.assert(property, seeded(8));
    });

    for (const [folder, runs] of [
      ["examples", 8],
      ["test/conformance", 40],
    ]) {
      it(`leaves the trace of ${folder} as it was after any rename that it allows`, async () => {
        const programs = fc.noBias(fc.constantFrom(...programsIn(folder, language)));
        const renames = fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat())), { minLength: 5, maxLength: 5 });
        let allowed = 0;
        const property = fc.asyncProperty(programs, renames, async ({ files, fields }, picks) => {
          const session = await open(files);
          const before = await traceOf(files, fields);
          for (const [file, symbol, word] of picks) {
            session.name = Object.keys(files)[file % Object.keys(files).length];
            await session.edit(session.name, session.text);
            const [{ analysis }] = unitsOf(session.text, { path: session.name, files: session.files });
            const uses = analysis.symbols().references.filter(({ target }) => "source" in target);
            if (uses.length === 0) continue;
            session.position = positionIn(session.text, uses[symbol % uses.length].span.start);
            // Half of the new names are words of the script itself, which are the ones that can be captured.
            const words = session.text.match(/[A-Za-z_]\w*/g);
            const name = word % 2 ? words[word % words.length] : `fresh${word % 1000}`;
            const changed = await session.rename(name).catch(refusedOnly);
            allowed += Object.keys(changed ?? {}).length;
            assert.deepEqual(await traceOf(session.files, fields), before, JSON.stringify(changed));
          }
        });
        await fc.assert(property, seeded(runs));
        assert.ok(allowed >= runs / 2, `only ${allowed} renames were allowed`);
      });
    }
  });
}
