import { once } from "node:events";
import type { CompletionList, Position } from "vscode-languageserver";
import { corpusOf, linesIn, scriptsIn } from "../corpus.js";
import { EditorClient } from "../editor-client.js";
import { median, milliseconds, runNode, WITHOUT_CERTIFICATES } from "../measure.js";
import type { Suite } from "../suite.js";

const EDITED = "Games/TowerDefense.txt";
const EDITED_LINES = 2750;
const EDITS = 5000;
/** Node is started, and the heap is weighed, this many times among the edits. */
const CHECKPOINTS = 20;
const TYPED = "?foe.distance < 9 & ui.root.visible";
const PROBE = `process.on("message",()=>{gc();process.send([process.memoryUsage().heapUsed,process.resourceUsage().maxRSS])})`;

function percentile95(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * 0.95)] ?? Number.NaN;
}

/** A corpus without the game's script gets one of its size, made of the others. */
function editedText(scripts: ReadonlyMap<string, string>): string {
  const real = [...scripts].find(([name]) => name.replaceAll("\\", "/") === EDITED)?.[1];
  return real ?? [...scripts.values()].join("\n").split("\n", EDITED_LINES).join("\n");
}

/** Types a line key by key and deletes it, again and again, all over the file. Most versions do not parse. */
function* keystrokes(lineCount: number): Generator<{ start: Position; end: Position; text: string }, never> {
  for (let line = 0; ; line = (line + 997) % lineCount) {
    const at = (character: number): Position => ({ line, character });
    yield { start: at(0), end: at(0), text: "\n" };
    for (const [index, text] of TYPED.split("").entries()) yield { start: at(index), end: at(index), text };
    yield { start: at(0), end: { line: line + 1, character: 0 }, text: "" };
  }
}

function startNode(): void {
  runNode(["-e", "0"], [0], WITHOUT_CERTIFICATES);
}

async function weigh({ server }: EditorClient): Promise<{ heap: number; peak: number }> {
  server.send("weigh");
  const [[heap, peak]] = (await once(server, "message")) as [[number, number]];
  return { heap: heap / 2 ** 20, peak: peak / 2 ** 10 };
}

export const suite: Suite = {
  title: "ssc lsp, through the protocol, against the time of node -e 0",
  async run(bench) {
    const corpus = corpusOf(bench);
    const scripts = scriptsIn(corpus);
    const text = editedText(scripts);
    const client = new EditorClient(corpus, {
      nodeOptions: ["--expose-gc", "--import", `data:text/javascript,${PROBE}`],
    });
    await client.ready;
    await client.open(EDITED, "stonescript", text);
    await client.diagnostics(EDITED);
    // This makes the server read the whole workspace, as a search for references would.
    await client.connection.sendRequest("workspace/symbol", { query: "" });

    const times = { diagnostics: [] as number[], completion: [] as number[], node: [] as number[] };
    const heaps: number[] = [];
    let suggestions = 0;
    const keys = keystrokes(linesIn([text]));
    for (let edit = 1; edit <= EDITS; edit++) {
      const { start, end, text: typed } = keys.next().value;
      const started = performance.now();
      await client.change(EDITED, { range: { start, end }, text: typed });
      // An editor asks right after the key, so completion pays for the analysis of the new text.
      if (edit % 3 === 0) {
        const position = { line: start.line, character: start.character + typed.trim().length };
        suggestions += (await client.ask<CompletionList | null>("completion", EDITED, { position }))?.items.length ?? 0;
        times.completion.push(performance.now() - started);
      }
      await client.diagnostics(EDITED);
      if (edit % 3 !== 0) times.diagnostics.push(performance.now() - started);
      if (edit % (EDITS / CHECKPOINTS) !== 0) continue;
      heaps.push((await weigh(client)).heap);
      times.node.push(milliseconds(startNode));
    }
    const { peak } = await weigh(client);
    await client.stop();

    const node = median(times.node);
    bench.note(
      `${EDITS} edits in ${linesIn([text])} lines, among ${scripts.size} scripts, drew ${suggestions} suggestions.`,
    );
    for (const what of ["diagnostics", "completion"] as const) {
      const slow = percentile95(times[what]);
      const detail = `× node -e 0 (${slow.toFixed(1)} ms, ${node.toFixed(1)} ms; median ${median(times[what]).toFixed(1)} ms)`;
      bench.figure(`edit to ${what}, 95th percentile`, slow / node, detail, { atMost: 1 });
    }
    bench.figure("peak memory", peak, "MB", { atMost: 250 });
    const [early, late] = [median(heaps.slice(0, CHECKPOINTS / 4)), median(heaps.slice(-CHECKPOINTS / 4))];
    const detail = `× the first quarter (${late.toFixed(1)} MB, ${early.toFixed(1)} MB)`;
    bench.figure("live heap in the last quarter of the edits", late / early, detail, { atMost: 1.1 });
  },
};
