import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type CancellationToken,
  debug,
  Location,
  type TestController,
  type TestItem,
  type TestItemCollection,
  TestMessage,
  type TestRun,
  TestRunProfileKind,
  type TestRunRequest,
  workspace,
} from "vscode";
import type { CaseResult, Plan } from "../tools/protocol.js";
import { debugConfiguration, NO_TIME_LIMIT } from "./debug.js";
import { CASES, startTool } from "./toolchain.js";

interface Job {
  readonly files: Plan["files"];
  /** A folder of its own, which is removed afterwards. */
  readonly scratch: string;
  readonly run: TestRun;
  readonly token: CancellationToken;
  readonly onLine: (line: string) => void;
}

function itemsIn(collection: TestItemCollection): TestItem[] {
  return Array.from(collection, ([, item]) => item);
}

/** The cases that were asked for, by file. */
function chosenCases(controller: TestController, { include, exclude = [] }: TestRunRequest): Map<TestItem, TestItem[]> {
  const chosen = new Map<TestItem, TestItem[]>();
  for (const item of include ?? itemsIn(controller.items)) {
    const file = item.parent ?? item;
    const cases = (item.parent ? [item] : itemsIn(item.children)).filter((test) => !exclude.includes(test));
    if (!exclude.includes(file)) chosen.set(file, [...new Set([...(chosen.get(file) ?? []), ...cases])]);
  }
  return chosen;
}

function messageAt({ uri, range }: TestItem, text: string): TestMessage {
  return Object.assign(new TestMessage(text), { location: uri && range && new Location(uri, range) });
}

function record(run: TestRun, test: TestItem, { status, messages, milliseconds }: CaseResult): void {
  const text = messages.join("\n");
  if (status === "passed") run.passed(test, milliseconds);
  else run[status](test, messageAt(test, text), milliseconds);
  const output = `${status === "passed" ? "✓" : "✗"} ${test.label}\n${text && `${text}\n`}`;
  run.appendOutput(output.replaceAll("\n", "\r\n"), undefined, test);
}

async function commandFor(plan: Plan, scratch: string): Promise<[args: string[], cwd: string]> {
  const file = join(scratch, "plan.json");
  await writeFile(file, JSON.stringify(plan));
  return [[CASES, "run", file], workspace.workspaceFolders?.[0]?.uri.fsPath ?? tmpdir()];
}

/** Gives the reason, if there is one, why some cases may have no result. */
async function runPlainly({ files, scratch, token, onLine }: Job): Promise<string> {
  const tool = startTool(...(await commandFor({ files }, scratch)));
  const cancelling = token.onCancellationRequested(() => tool.child.kill());
  tool.onLine(onLine);
  const { complaint } = await tool.ended;
  cancelling.dispose();
  return complaint;
}

async function runInDebugger({ files, scratch, run, token, onLine }: Job): Promise<string> {
  const report = join(scratch, "results.jsonl");
  await writeFile(report, "");
  const command = await commandFor({ files, report, limits: [NO_TIME_LIMIT] }, scratch);
  let finish = (): void => undefined;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const listeners = [
    debug.onDidStartDebugSession((session) => {
      if (session.configuration.report === report && !session.parentSession)
        listeners.push(token.onCancellationRequested(() => debug.stopDebugging(session)));
    }),
    debug.onDidTerminateDebugSession(({ configuration, parentSession }) => {
      if (configuration.report === report && !parentSession) finish();
    }),
  ];
  const configuration = { ...debugConfiguration("ssc test", ...command), report };
  if (await debug.startDebugging(undefined, configuration, { testRun: run })) await finished;
  for (const listener of listeners) listener.dispose();
  (await readFile(report, "utf8")).split("\n").filter(Boolean).forEach(onLine);
  return "";
}

export async function runCases(
  controller: TestController,
  request: TestRunRequest,
  token: CancellationToken,
): Promise<void> {
  const chosen = chosenCases(controller, request);
  const waiting = new Set([...chosen.values()].flat());
  const files = Array.from(chosen, ([file, cases]) => ({ file: file.id, ids: cases.map(({ id }) => id) }));
  const scratch = await mkdtemp(join(tmpdir(), "ssc-cases-"));
  const run = controller.createTestRun(request);

  function onLine(line: string): void {
    const result = JSON.parse(line) as CaseResult;
    const test = controller.items.get(result.file)?.children.get(result.id);
    if (test && waiting.delete(test)) record(run, test, result);
  }

  try {
    for (const file of chosen.keys())
      if (typeof file.error === "string") run.errored(file, messageAt(file, file.error));
    for (const test of waiting) run.enqueued(test);
    const runner = request.profile?.kind === TestRunProfileKind.Debug ? runInDebugger : runPlainly;
    const complaint = await runner({ files, scratch, run, token, onLine });
    for (const test of waiting) {
      if (complaint === "") run.skipped(test);
      else run.errored(test, messageAt(test, complaint));
    }
  } finally {
    run.end();
    await rm(scratch, { recursive: true, force: true });
  }
}
