import { type ChildProcess, spawn } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";
import type {
  ClientCapabilities,
  InitializeResult,
  PublishDiagnosticsParams,
  TextDocumentContentChangeEvent,
} from "vscode-languageserver";
import { packagePath } from "../cli/package-root.js";

export interface ClientOptions {
  readonly capabilities?: ClientCapabilities;
  readonly nodeOptions?: readonly string[];
}

/** An editor's side of the protocol, speaking to the built `ssc lsp`. The tests use it too. */
export class EditorClient {
  readonly server: ChildProcess;
  readonly connection: MessageConnection;
  /** What the server has sent, apart from answers and diagnostics. */
  readonly messages: { method: string; params: unknown }[] = [];
  readonly published = new Map<string, PublishDiagnosticsParams>();
  readonly ready: Promise<InitializeResult>;
  readonly exited: Promise<number | null>;
  private readonly versions = new Map<string, number>();
  private waiting: (() => void)[] = [];

  constructor(
    readonly folder: string,
    { capabilities = {}, nodeOptions = [] }: ClientOptions = {},
  ) {
    this.server = spawn(process.execPath, [...nodeOptions, packagePath("lib/cli.cjs"), "lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit", "ipc"],
    });
    const { stdin, stdout } = this.server;
    if (!stdin || !stdout) throw new Error("The server was started without pipes");
    this.connection = createMessageConnection(stdout, stdin);
    this.exited = new Promise((done) => this.server.once("exit", done));
    this.server.once("close", () => this.connection.dispose());
    this.connection.onNotification("textDocument/publishDiagnostics", (params: PublishDiagnosticsParams) => {
      this.published.set(params.uri, params);
      for (const wake of this.waiting.splice(0)) wake();
    });
    this.connection.onNotification((method, params) => void this.messages.push({ method, params }));
    this.connection.onRequest((method, params) => void this.messages.push({ method, params }));
    this.connection.listen();
    this.ready = this.initialize(capabilities);
  }

  /** Takes a path from the folder, or an `untitled:` URI. */
  uri(path: string): string {
    return path.startsWith("untitled:") ? path : pathToFileURL(resolve(this.folder, path)).href;
  }

  open(path: string, languageId: string, text: string): Promise<void> {
    const uri = this.uri(path);
    const textDocument = { uri, languageId, text, version: this.nextVersion(uri) };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  change(path: string, ...contentChanges: TextDocumentContentChangeEvent[]): Promise<void> {
    const uri = this.uri(path);
    const textDocument = { uri, version: this.nextVersion(uri) };
    return this.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges });
  }

  close(path: string): Promise<void> {
    return this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri(path) } });
  }

  ask<Result>(method: string, path: string, params: object = {}): Promise<Result> {
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: this.uri(path) }, ...params });
  }

  /** Waits for those of the document's latest version. */
  async diagnostics(path: string): Promise<PublishDiagnosticsParams["diagnostics"]> {
    const uri = this.uri(path);
    for (;;) {
      const latest = this.published.get(uri);
      if (latest && latest.version === this.versions.get(uri)) return latest.diagnostics;
      await new Promise<void>((wake) => this.waiting.push(wake));
    }
  }

  async stop(): Promise<number | null> {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    return this.exited;
  }

  private async initialize(capabilities: ClientCapabilities): Promise<InitializeResult> {
    const params = { processId: process.pid, rootUri: this.uri("."), capabilities };
    const result = await this.connection.sendRequest<InitializeResult>("initialize", params);
    await this.connection.sendNotification("initialized", {});
    return result;
  }

  private nextVersion(uri: string): number {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    return version;
  }
}
