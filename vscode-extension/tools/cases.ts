// `cases list FOLDER` prints a `ListedFile` on each line, and `cases run PLAN.json` a `CaseResult`.
import { appendFileSync } from "node:fs";
import { Exit, UsageError } from "../../cli/errors.js";
import { readText } from "../../cli/io/files.js";
import { jsonLine, printProblem, stdout } from "../../cli/io/output.js";
import { type CommonFlags, settingsFor } from "../../cli/project/settings.js";
import { exclusions, filesUnder } from "../../cli/project/walk.js";
import { isTestFile, readCases, type TestCase } from "../../cli/testing/cases.js";
import { execute } from "../../cli/testing/execute.js";
import type { CaseResult, ListedFile, Plan } from "./protocol.js";

function problemOf(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  throw error;
}

function casesById(file: string, flags: CommonFlags): Map<string, TestCase> {
  const counts = new Map<string, number>();
  return new Map(
    readCases(file, flags).map((test) => {
      const count = (counts.get(test.name) ?? 0) + 1;
      counts.set(test.name, count);
      return [`${count}:${encodeURIComponent(test.name)}`, test];
    }),
  );
}

function listed(file: string): ListedFile {
  try {
    const cases = Array.from(casesById(file, {}), ([id, { name, fields }]) => ({ id, name, line: fields.lineOf() }));
    return { file, cases };
  } catch (error) {
    return { file, cases: [], problem: problemOf(error) };
  }
}

async function list(folder: string): Promise<void> {
  for (const file of filesUnder(folder, await exclusions(await settingsFor(folder, {}))))
    if (isTestFile(file)) stdout.line(jsonLine(listed(file)));
}

async function resultOf(find: () => TestCase | undefined): Promise<Omit<CaseResult, "file" | "id">> {
  try {
    const test = find();
    if (!test) throw new UsageError("this case is no longer in its file");
    const { failures, milliseconds } = await execute(test);
    return { status: failures.length === 0 ? "passed" : "failed", messages: failures, milliseconds };
  } catch (error) {
    return { status: "errored", messages: [problemOf(error)], milliseconds: 0 };
  }
}

async function run({ files, limits, report }: Plan): Promise<void> {
  for (const { file, ids } of files) {
    let cases: Map<string, TestCase> | undefined;
    for (const id of ids) {
      const result = await resultOf(() => (cases ??= casesById(file, { limit: limits })).get(id));
      const line = jsonLine({ file, id, ...result } satisfies CaseResult);
      if (report === undefined) stdout.line(line);
      else appendFileSync(report, `${line}\n`);
    }
  }
}

const [action, path = "."] = process.argv.slice(2);
try {
  await (action === "run" ? run(JSON.parse(readText(path)) as Plan) : list(path));
} catch (error) {
  printProblem(problemOf(error));
  process.exitCode = Exit.Usage;
}
