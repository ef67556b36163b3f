import { type Uri, window } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { LANGUAGE_IDS } from "./scripts.js";
import { CLI, NODE, NODE_ENVIRONMENT } from "./toolchain.js";

export type Compilation = { readonly code: string } | { readonly error: string };

/** `ssc lsp`, started when it is first needed. */
export class Server {
  readonly log = window.createOutputChannel("ssc", { log: true });
  private readonly client = new LanguageClient(
    "ssc",
    { command: NODE, args: [CLI, "lsp", "--stdio"], options: { env: { ...process.env, ...NODE_ENVIRONMENT } } },
    {
      documentSelector: LANGUAGE_IDS.flatMap((language) => [
        { language, scheme: "file" },
        { language, scheme: "untitled" },
      ]),
      outputChannel: this.log,
    },
  );

  /** Does nothing if it has started. */
  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** The language that a file is in, by its name, its folder and `ssc.toml`. */
  claims(uri: Uri): Promise<string | null> {
    return this.ask("ssc/claims", uri);
  }

  compile(uri: Uri): Promise<Compilation> {
    return this.ask("ssc/compile", uri);
  }

  private async ask<Answer>(method: string, uri: Uri): Promise<Answer> {
    await this.start();
    return this.client.sendRequest(method, { uri: this.client.code2ProtocolConverter.asUri(uri) });
  }
}
