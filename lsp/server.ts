import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  WatchKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Disk } from "./disk.js";
import { Diagnostics } from "./features/diagnostics.js";
import { answerRequests, FEATURES } from "./requests.js";
import { fileOf, Workspace } from "./workspace.js";

function filesOf(places: readonly { readonly uri: string }[]): string[] {
  return places.flatMap(({ uri }) => fileOf(uri) ?? []);
}

/** Serves one editor until its connection ends. */
export function serve(connection: Connection, disk: Disk, version: string): void {
  const workspace = new Workspace(disk);
  const documents = new TextDocuments(TextDocument);
  let client: ClientCapabilities = {};
  let folders: string[] = [];
  let isWatching = false;

  const onFailure = (error: unknown): void =>
    connection.console.error(
      `ssc has a bug. Please report it: ${error instanceof Error ? error.stack : String(error)}`,
    );
  const diagnostics = new Diagnostics(workspace, {
    versionOf: (uri) => documents.get(uri)?.version,
    publish: (params) => void connection.sendDiagnostics(params).catch(onFailure),
    warn: (message) =>
      void connection
        .sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
        .catch(onFailure),
    onStale() {
      if (client.workspace?.semanticTokens?.refreshSupport)
        connection.languages.semanticTokens.refresh().catch(onFailure);
    },
    onFailure,
  });

  function reread(files?: readonly string[]): void {
    workspace.forget(files);
    diagnostics.schedule();
  }

  /** Only the text of these files has changed, so what is known of the others stands. */
  function rewritten(files: readonly string[]): void {
    disk.forget(files);
    diagnostics.schedule();
  }

  function setFolders(now: string[]): void {
    disk.setFolders((folders = now));
    reread();
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities;
    setFolders(filesOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
    return {
      serverInfo: { name: "ssc", version },
      capabilities: {
        positionEncoding: "utf-16",
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        ...FEATURES,
      },
    };
  });

  connection.onInitialized(() => {
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        setFolders([...folders.filter((folder) => !filesOf(removed).includes(folder)), ...filesOf(added)]),
      );
    }
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // A folder that moves is reported alone, without its files.
    const watchers = [{ globPattern: disk.glob }, { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).then(
      () => (isWatching = true),
      () => connection.console.info("The editor watches no files, so they are read again at each save."),
    );
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const relevant = changes.filter(({ uri }) => !/\/(\.git|node_modules)\//.test(uri));
    if (relevant.some(({ type }) => type !== FileChangeType.Changed)) reread(filesOf(relevant));
    else if (relevant.length > 0) rewritten(filesOf(relevant));
  });

  const touched = ({ document }: { document: TextDocument }): void =>
    isWatching ? rewritten(filesOf([document])) : reread();
  documents.onDidOpen(touched);
  documents.onDidSave(touched);
  documents.onDidChangeContent(({ document }) => {
    workspace.update(document.uri, document.languageId, document.getText());
    diagnostics.schedule(document.uri);
  });
  documents.onDidClose((event) => {
    workspace.close(event.document.uri);
    diagnostics.clear(event.document.uri);
    touched(event);
  });

  answerRequests(connection, workspace, onFailure);
  documents.listen(connection);
  connection.listen();
}
