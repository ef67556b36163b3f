import {
  CustomExecution,
  type Disposable,
  EventEmitter,
  ProcessExecution,
  type Pseudoterminal,
  Task,
  type TaskDefinition,
  TaskGroup,
  tasks,
  TaskScope,
  Uri,
  window,
  workspace,
  type WorkspaceFolder,
} from "vscode";
import { pathWithin } from "../../cli/io/files.js";
import { command, option, Refusal, requireTrust, rootsOf, targetOf } from "./scripts.js";
import { CLI, NODE, NODE_ENVIRONMENT, startTool, type Tool } from "./toolchain.js";

interface Definition extends TaskDefinition {
  readonly command: string;
  readonly args?: readonly string[];
}

const CONTROL_C = "\x03";

/** Shows a command's output in a terminal. On Windows the editor's Node has no console, so only pipes will do. */
function pipedTerminal(args: readonly string[], cwd: string): Pseudoterminal {
  const [written, closed] = [new EventEmitter<string>(), new EventEmitter<number>()];
  let tool: Tool | undefined;
  return {
    onDidWrite: written.event,
    onDidClose: closed.event,
    open() {
      tool = startTool([CLI, ...args], cwd, { colored: true });
      for (const stream of [tool.child.stdout, tool.child.stderr])
        stream.on("data", (text: string) => written.fire(text.replaceAll("\n", "\r\n")));
      void tool.ended.then(({ status }) => closed.fire(status));
    },
    handleInput(text) {
      if (text === CONTROL_C) tool?.child.kill();
    },
    close: () => void tool?.child.kill(),
  };
}

function outDirOf(folder: WorkspaceFolder): string[] {
  return option("out", workspace.getConfiguration("ssc", folder).get("outDir", "dist"));
}

function argumentsOf({ command: name, args }: Definition, folder: WorkspaceFolder): string[] {
  return [name, ...(args ?? [".", ...(name === "build" ? outDirOf(folder) : [])])];
}

function taskOf(definition: Definition, folder: WorkspaceFolder, name = definition.command): Task {
  // The editor has filled in `${file}` and its like by the time that it calls this.
  const execution = new CustomExecution((resolved) =>
    Promise.resolve(pipedTerminal(argumentsOf(resolved as Definition, folder), folder.uri.fsPath)),
  );
  const task = new Task(definition, folder, name, "ssc", execution, "$ssc");
  task.group = { build: TaskGroup.Build, test: TaskGroup.Test }[definition.command];
  task.presentationOptions = { clear: true };
  return task;
}

/** A script's own project, such as a `Stonescript` folder, where that is only a part of the workspace's folder. */
async function projectWithin({ uri: folder }: WorkspaceFolder, { fsPath }: Uri): Promise<string | undefined> {
  const [root, ...others] = await rootsOf(fsPath);
  const holdsScript = root !== undefined && others.length === 0 && pathWithin(root, fsPath) !== undefined;
  return holdsScript && pathWithin(folder.fsPath, root) ? root : undefined;
}

async function build(given?: Uri): Promise<void> {
  const uri = given ?? window.activeTextEditor?.document.uri;
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) throw new Refusal("Open the folder that holds your scripts first.");
  const folder =
    (uri && workspace.getWorkspaceFolder(uri)) ??
    (folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick());
  if (!folder) return;
  const project = uri?.scheme === "file" ? await projectWithin(folder, uri) : undefined;
  const args = project === undefined ? undefined : [project, ...outDirOf(folder)];
  await tasks.executeTask(taskOf({ type: "ssc", command: "build", args }, folder));
}

/** In a real terminal where there can be one, so that a Stonescript is played. */
async function run(given?: Uri): Promise<void> {
  requireTrust();
  const { path, cwd, options, scenario } = await targetOf(given);
  const args = [path, ...options, ...option("scenario", scenario)];
  const execution =
    process.platform === "win32"
      ? new CustomExecution(() => Promise.resolve(pipedTerminal(["run", ...args], cwd)))
      : new ProcessExecution(NODE, [CLI, "run", ...args], { cwd, env: NODE_ENVIRONMENT });
  const scope = workspace.getWorkspaceFolder(Uri.file(path)) ?? TaskScope.Workspace;
  const name = `run ${workspace.asRelativePath(path)}`;
  const task = new Task({ type: "ssc", command: "run", args }, scope, name, "ssc", execution, []);
  task.presentationOptions = { clear: true, focus: true, echo: false };
  await tasks.executeTask(task);
}

export function offerTasks(): Disposable[] {
  return [
    command("build", build),
    command("run", run),
    tasks.registerTaskProvider("ssc", {
      provideTasks: () =>
        (workspace.workspaceFolders ?? []).flatMap((folder) =>
          ["build", "check", "test"].map((name) => taskOf({ type: "ssc", command: name }, folder)),
        ),
      resolveTask({ definition, scope, name }) {
        const folder = typeof scope === "object" ? scope : workspace.workspaceFolders?.[0];
        return folder && taskOf(definition as Definition, folder, name);
      },
    }),
  ];
}
