import { Range, type TestController, type TestItem, Uri, workspace, type WorkspaceFolder } from "vscode";
import type { ListedFile } from "../tools/protocol.js";
import { CASES, startTool } from "./toolchain.js";

/** A folder that cannot be searched, as with a mistake in `ssc.toml`, is listed with its problem. */
async function filesIn({ uri: { fsPath } }: WorkspaceFolder): Promise<ListedFile[]> {
  const files: ListedFile[] = [];
  const tool = startTool([CASES, "list", fsPath], fsPath);
  tool.onLine((line) => files.push(JSON.parse(line) as ListedFile));
  const { status, complaint } = await tool.ended;
  return status === 0 ? files : [...files, { file: fsPath, cases: [], problem: complaint }];
}

function itemOf(controller: TestController, { file, cases, problem }: ListedFile): TestItem {
  const uri = Uri.file(file);
  const item = controller.items.get(file) ?? controller.createTestItem(file, workspace.asRelativePath(uri), uri);
  item.error = problem;
  item.children.replace(
    cases.map(({ id, name, line }) => {
      const child = item.children.get(id) ?? controller.createTestItem(id, name, uri);
      child.range = new Range(line - 1, 0, line - 1, 0);
      return child;
    }),
  );
  return item;
}

/** Makes the tree what `ssc test` would find: a file's id is its path, and its children are its cases. */
export async function listCases(controller: TestController): Promise<void> {
  const folders = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === "file");
  const files = new Map((await Promise.all(folders.map(filesIn))).flat().map((listed) => [listed.file, listed]));
  controller.items.replace(Array.from(files.values(), (listed) => itemOf(controller, listed)));
}
