import { createConnection } from "vscode-languageserver/node";
import { serve } from "../../lsp/server.js";
import manifest from "../../package.json" with { type: "json" };
import { EditorDisk } from "../editor/disk.js";
import { Exit } from "../errors.js";
import type { CommonFlags } from "../project/settings.js";

/** The open input keeps the process alive, and the protocol's `exit` ends it. */
export function lsp(flags: CommonFlags): Exit {
  const disk = new EditorDisk(flags);
  serve(createConnection(process.stdin, process.stdout), disk, manifest.version);
  return Exit.Success;
}
