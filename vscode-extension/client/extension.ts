import { type ExtensionContext, type TextDocument, workspace } from "vscode";
import { showCompiled } from "./compiled.js";
import { offerDebugging } from "./debug.js";
import { offerPreview } from "./preview.js";
import { command, isScript } from "./scripts.js";
import { Server } from "./server.js";
import { offerTasks } from "./tasks.js";
import { offerTests } from "./testing.js";
import { claimTextFiles } from "./text-files.js";

let running: Server | undefined;

export function activate({ subscriptions }: ExtensionContext): void {
  const server = (running = new Server());
  const serve = (document: TextDocument): void => {
    if (isScript(document)) server.start().catch((error: unknown) => server.log.error(String(error)));
  };
  subscriptions.push(
    server.log,
    workspace.onDidOpenTextDocument(serve),
    command("restart", () => server.restart()),
    ...claimTextFiles(server),
    ...showCompiled(server),
    ...offerTasks(),
    ...offerPreview(),
    ...offerDebugging(),
    ...offerTests(),
  );
  workspace.textDocuments.forEach(serve);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
