import { ConfigurationTarget, type Disposable, languages, type TextDocument, type Uri, workspace } from "vscode";
import { chosenDocument, command, LANGUAGE_IDS } from "./scripts.js";
import type { Server } from "./server.js";

/** Keeps the user's choice in the workspace's `files.associations`, where it can be seen and undone. */
async function treatAsStonescript(given?: Uri): Promise<void> {
  const document = await chosenDocument(given);
  if (workspace.getWorkspaceFolder(document.uri)) {
    const files = workspace.getConfiguration("files");
    const glob = `**/${workspace.asRelativePath(document.uri, true).replaceAll(/[[\]{}*?]/g, "[$&]")}`;
    const known = files.inspect<Record<string, string>>("associations")?.workspaceValue;
    await files.update("associations", { ...known, [glob]: "stonescript" }, ConfigurationTarget.Workspace);
  }
  await languages.setTextDocumentLanguage(document, "stonescript");
}

/** Most `.txt` files are not scripts. The manifest claims those under a `Stonescript` folder; this asks about the rest. */
export function claimTextFiles(server: Server): Disposable[] {
  /** The language given to each file. One that comes back as plain text was changed back by the user. */
  const claimed = new Map<string, string>();

  async function review(document: TextDocument): Promise<void> {
    const { uri, languageId } = document;
    const given = claimed.get(uri.fsPath);
    if (uri.scheme !== "file" || !/\.txt$/i.test(uri.path) || languageId !== (given ?? "plaintext")) return;
    const answer = await server.claims(uri);
    const language = LANGUAGE_IDS.find((id) => id === answer);
    if (language === given || document.isClosed || document.languageId !== languageId) return;
    if (language === undefined) claimed.delete(uri.fsPath);
    else claimed.set(uri.fsPath, language);
    await languages.setTextDocumentLanguage(document, language ?? "plaintext");
  }

  const reviewSoon = (document: TextDocument): void =>
    void review(document).catch((error: unknown) => server.log.error(String(error)));
  const reviewAll = (): void => workspace.textDocuments.forEach(reviewSoon);
  const settings = workspace.createFileSystemWatcher("**/ssc.toml");
  // The server hears of the same change, and must hear first.
  const reviewAfterServer = (): void => void setTimeout(reviewAll, 1000);
  reviewAll();
  return [
    command("claim", treatAsStonescript),
    workspace.onDidOpenTextDocument(reviewSoon),
    // A change of language also closes a document, but only for a moment.
    workspace.onDidCloseTextDocument(({ isClosed, uri }) => isClosed && claimed.delete(uri.fsPath)),
    settings,
    ...[settings.onDidCreate, settings.onDidChange, settings.onDidDelete].map((event) => event(reviewAfterServer)),
  ];
}
