import { basename } from "node:path";
import { type Disposable, env, type TextDocument, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { escapeMarkup } from "../../hosts/markup.js";
import { command, option, requireTrust, type Target, targetOf } from "./scripts.js";
import { CLI, startTool } from "./toolchain.js";

function page(body: string, framed = "'none'"): string {
  return `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; frame-src ${framed}">
<style>
  body { padding: 0 }
  iframe { position: fixed; width: 100%; height: 100%; border: 0 }
  pre { margin: 1em; white-space: pre-wrap }
</style>
${body}`;
}

async function framing(address: string): Promise<string> {
  // In a remote workspace the editor forwards the port.
  const url = new URL((await env.asExternalUri(Uri.parse(address))).toString(true));
  return page(`<iframe title="Preview" src="${escapeMarkup(url.href)}"></iframe>`, escapeMarkup(url.origin));
}

/** Fills a panel with the page of `ssc preview`, which lives as long as the panel does and is sent unsaved edits. */
function connect(panel: WebviewPanel, { path, cwd, options, scenario }: Target, onEnd: () => void): void {
  const args = [CLI, "preview", path, "--port", "0", "--editor", ...options, ...option("scenario", scenario)];
  const tool = startTool(args, cwd);
  let isShown = true;

  function send({ uri }: TextDocument, text: string | null): void {
    if (uri.scheme === "file") tool.child.stdin.write(`${JSON.stringify({ file: uri.fsPath, text })}\n`);
  }

  const sendUnsaved = (document: TextDocument): void => send(document, document.getText());
  const forget = (document: TextDocument): void => send(document, null);
  workspace.textDocuments.filter(({ isDirty }) => isDirty).forEach(sendUnsaved);
  const listeners = [
    // An event with no changes says that a document has become clean, or dirty.
    workspace.onDidChangeTextDocument(({ document, contentChanges }) =>
      (contentChanges.length > 0 || document.isDirty ? sendUnsaved : forget)(document),
    ),
    workspace.onDidCloseTextDocument((document) => document.isClosed && forget(document)),
  ];

  panel.webview.html = page("<pre>Starting…</pre>");
  tool.onLine((line) => {
    const address = /http:\/\/\S+/.exec(line)?.[0];
    if (address) void framing(address).then((html) => isShown && (panel.webview.html = html));
  });
  panel.onDidDispose(() => {
    isShown = false;
    onEnd();
    tool.child.kill();
  });
  void tool.ended.then(({ complaint }) => {
    for (const listener of listeners) listener.dispose();
    if (!isShown) return;
    isShown = false;
    panel.webview.html = page(`<pre>${escapeMarkup(complaint || "The preview has stopped.")}</pre>`);
    onEnd();
  });
}

export function offerPreview(): Disposable[] {
  const previews = new Map<string, { readonly panel: WebviewPanel; isLive: boolean }>();

  async function preview(given?: Uri): Promise<void> {
    requireTrust();
    const target = await targetOf(given);
    const earlier = previews.get(target.path);
    if (earlier?.isLive) return earlier.panel.reveal(undefined, true);
    earlier?.panel.dispose();
    const panel = window.createWebviewPanel(
      "ssc.preview",
      `Preview ${basename(target.path)}`,
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: true, retainContextWhenHidden: true, localResourceRoots: [] },
    );
    const entry = { panel, isLive: true };
    previews.set(target.path, entry);
    panel.onDidDispose(() => previews.delete(target.path));
    connect(panel, target, () => (entry.isLive = false));
  }

  return [command("preview", preview), { dispose: () => previews.forEach(({ panel }) => void panel.dispose()) }];
}
