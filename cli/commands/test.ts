import { dirname, resolve } from "node:path";
import { printable, printableLine } from "../../compiler/core/code-frame.js";
import { Exit, UsageError } from "../errors.js";
import { shownPath } from "../io/files.js";
import { printProblem, stdout } from "../io/output.js";
import { writeResult } from "../io/result-file.js";
import { targetAt } from "../project/project.js";
import { type CommonFlags, settingsFor } from "../project/settings.js";
import { exclusions, filesUnder } from "../project/walk.js";
import { isTestFile, readCases, type TestCase } from "../testing/cases.js";
import { execute, type Outcome } from "../testing/execute.js";
import { junitReport } from "../testing/junit.js";

export interface TestFlags extends CommonFlags {
  readonly filter?: string;
  readonly junit?: string;
  readonly watch?: boolean;
}

async function testFiles(paths: readonly string[], flags: TestFlags): Promise<string[]> {
  const files: string[] = [];
  for (const { path, isFolder } of paths.map(targetAt)) {
    if (!isFolder) files.push(path);
    else files.push(...filesUnder(path, await exclusions(await settingsFor(path, flags))).filter(isTestFile));
  }
  if (files.length === 0) throw new UsageError(`there are no *.test.toml files in ${paths.join(", ")}`);
  return [...new Set(files)];
}

async function casesIn(file: string, flags: TestFlags): Promise<TestCase[]> {
  return readCases(file, flags, (await settingsFor(dirname(file), flags)).limits.fileSize);
}

function printOutcome({ test, failures }: Outcome): void {
  const { paint } = stdout;
  if (failures.length === 0) return stdout.line(`  ${paint("good", "✓")} ${printableLine(test.name)}`);
  stdout.line(
    `  ${paint("error", "✗")} ${printableLine(test.name)} ${paint("faint", printableLine(`${shownPath(test.file)}:${test.fields.lineOf()}`))}`,
  );
  for (const line of printable(failures.join("\n")).split("\n")) {
    stdout.line(
      `      ${line.startsWith("+ ") ? paint("error", line) : line.startsWith("- ") ? paint("good", line) : line}`,
    );
  }
}

async function runAll(paths: readonly string[], flags: TestFlags): Promise<Exit> {
  const outcomes: Outcome[] = [];
  let isMalformed = false;
  // A mistake in one file or case does not keep the others from running.
  function problemOf(error: unknown): string {
    if (!(error instanceof UsageError)) throw error;
    isMalformed = true;
    printProblem(error.message);
    return error.message;
  }

  for (const file of await testFiles(paths, flags)) {
    try {
      const cases = (await casesIn(file, flags)).filter(({ name }) =>
        name.toLowerCase().includes(flags.filter?.toLowerCase() ?? ""),
      );
      if (cases.length > 0) stdout.line(stdout.paint("strong", printableLine(shownPath(file))));
      for (const test of cases) {
        const outcome = await execute(test).catch((error: unknown): Outcome => ({
          test,
          failures: [problemOf(error)],
          milliseconds: 0,
        }));
        outcomes.push(outcome);
        printOutcome(outcome);
      }
    } catch (error) {
      problemOf(error);
    }
  }
  if (outcomes.length === 0 && !isMalformed) throw new UsageError(`no case has \`${flags.filter}\` in its name`);
  if (flags.junit !== undefined) await writeResult(flags.junit, junitReport(outcomes));
  const failed = outcomes.filter(({ failures }) => failures.length > 0).length;
  stdout.line(`\n${outcomes.length - failed} passed, ${failed} failed`);
  return isMalformed ? Exit.Usage : failed > 0 ? Exit.ScriptFailed : Exit.Success;
}

export async function test(given: readonly string[], flags: TestFlags): Promise<Exit> {
  const paths = given.length > 0 ? given : ["."];
  stdout.endsProcess = flags.watch === true;
  if (!flags.watch) return runAll(paths, flags);

  // A case may name a script anywhere in its project.
  const folders = await Promise.all(
    paths.map(targetAt).map(async ({ base }) => {
      const { roots, configFile } = await settingsFor(base, flags);
      return [base, ...roots, ...(configFile === undefined ? [] : [dirname(configFile)])];
    }),
  );
  const scripts = await Promise.all((await testFiles(paths, flags)).map((file) => scriptFoldersOf(file, flags)));
  const report = flags.junit === undefined ? undefined : resolve(flags.junit);
  const runAndWait = async (): Promise<Exit> => {
    const status = await runAll(paths, flags);
    stdout.line("Watching for changes. Press Ctrl-C to stop.\n");
    return status;
  };
  const { watch } = await import("../io/watch.js");
  const watcher = await watch([...new Set([...folders, ...scripts].flat())], async (changed) => {
    if ([...changed].some((path) => report === undefined || !path.startsWith(report))) await runAndWait();
  });
  return runAndWait().catch(async (error: unknown) => {
    await watcher.close();
    throw error;
  });
}

async function scriptFoldersOf(file: string, flags: TestFlags): Promise<string[]> {
  try {
    return (await casesIn(file, flags)).flatMap(({ script }) => (script === undefined ? [] : [dirname(script)]));
  } catch (error) {
    // The run will report it.
    if (error instanceof UsageError) return [];
    throw error;
  }
}
