import { setFlagsFromString } from "node:v8";
import { createConnection } from "vscode-languageserver/node";
import { serve } from "../../lsp/server.js";
import manifest from "../../package.json" with { type: "json" };
import { EditorDisk } from "../editor/disk.js";
import { Exit } from "../errors.js";
import type { CommonFlags } from "../project/settings.js";

/** The open input keeps the process alive, and the protocol's `exit` ends it. */
export function lsp(flags: CommonFlags): Exit {
  const disk = new EditorDisk(flags);
  // Each key makes a tree into garbage. Left alone, the heap grows to many times what is alive before it is swept.
  setFlagsFromString("--heap-growing-percent=50");
  // The editor has gone. The connection would throw at its next message.
  process.stdout.on("error", () => process.exit());
  serve(createConnection(process.stdin, process.stdout), disk, manifest.version);
  return Exit.Success;
}
