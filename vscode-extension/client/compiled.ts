import { type Disposable, EventEmitter, Uri, ViewColumn, window, workspace } from "vscode";
import { chosenDocument, command, isScript, Refusal } from "./scripts.js";
import type { Server } from "./server.js";

const SCHEME = "ssc-javascript";

/** Show Compiled JavaScript: a read-only document that follows its script's edits. */
export function showCompiled(server: Server): Disposable[] {
  const changed = new EventEmitter<Uri>();

  async function show(given?: Uri): Promise<void> {
    const script = await chosenDocument(given);
    if (!isScript(script)) throw new Refusal("Open a script first.");
    const uri = Uri.from({ scheme: SCHEME, path: `${script.uri.path}.js`, query: script.uri.toString() });
    await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside, preserveFocus: true, preview: false });
  }

  async function provideTextDocumentContent({ query }: Uri): Promise<string> {
    const compilation = await server.compile(Uri.parse(query));
    return "code" in compilation ? compilation.code : compilation.error.replaceAll(/^/gm, "// ");
  }

  return [
    changed,
    command("showCompiled", show),
    workspace.registerTextDocumentContentProvider(SCHEME, { onDidChange: changed.event, provideTextDocumentContent }),
    // Any script may be included in the one that is shown.
    workspace.onDidChangeTextDocument(({ document }) => {
      if (!isScript(document)) return;
      for (const { uri } of workspace.textDocuments) if (uri.scheme === SCHEME) changed.fire(uri);
    }),
  ];
}
