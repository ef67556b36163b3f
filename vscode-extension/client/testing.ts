import {
  type CancellationToken,
  type Disposable,
  TestRunProfileKind,
  type TestRunRequest,
  tests,
  workspace,
} from "vscode";
import { explainingRefusal, requireTrust } from "./scripts.js";
import { runCases } from "./test-run.js";
import { listCases } from "./test-tree.js";

/** The Testing view. Listing cases reads their files and runs nothing. */
export function offerTests(): Disposable[] {
  const controller = tests.createTestController("ssc", "Game scripts");
  let listing = Promise.resolve();
  let isQueued = false;

  /** One listing at a time, and one more for all the changes that came meanwhile. */
  function refresh(): Promise<void> {
    if (isQueued) return listing;
    isQueued = true;
    const list = (): Promise<void> => ((isQueued = false), listCases(controller));
    return (listing = listing.then(list, list));
  }

  async function run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    await explainingRefusal(async () => {
      requireTrust();
      // The editor has only just saved the files.
      await refresh();
      await runCases(controller, request, token);
    });
  }

  controller.refreshHandler = refresh;
  controller.createRunProfile("Run", TestRunProfileKind.Run, run, true);
  controller.createRunProfile("Debug", TestRunProfileKind.Debug, run, true);
  const watcher = workspace.createFileSystemWatcher("**/{*.test.toml,ssc.toml}");
  const changes = [
    watcher.onDidCreate,
    watcher.onDidChange,
    watcher.onDidDelete,
    workspace.onDidChangeWorkspaceFolders,
  ];
  void refresh();
  return [controller, watcher, ...changes.map((event) => event(() => void refresh()))];
}
