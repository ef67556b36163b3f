import { basename, resolve } from "node:path";
import { Exit } from "../errors.js";
import { stdout } from "../io/output.js";
import { watch } from "../io/watch.js";
import { digestOf, documentOf } from "../preview/document.js";
import { followEditor } from "../preview/editor.js";
import { guard, listensEverywhere, ownNames, urlHostOf } from "../preview/guard.js";
import { LiveScript } from "../preview/live.js";
import { listen, previewServer } from "../preview/server.js";
import type { CommonFlags } from "../project/settings.js";

export interface PreviewFlags extends CommonFlags {
  readonly port?: number;
  readonly host: string;
  readonly allowHost?: readonly string[];
  readonly scenario?: string;
  readonly seed?: number;
  readonly editor?: boolean;
}

function interruption(): Promise<void> {
  return new Promise((finish) => ["SIGINT", "SIGTERM"].forEach((signal) => process.once(signal, () => finish())));
}

export async function preview(path: string, flags: PreviewFlags): Promise<Exit> {
  const { host, allowHost = [], editor = false } = flags;
  const script = new LiveScript(path, flags);
  const page = documentOf({ title: basename(resolve(path)), storageKey: digestOf(resolve(path)) });
  const names = [...ownNames(host), ...allowHost.map((name) => name.toLowerCase().replace(/:\d+$/, ""))];
  const server = previewServer(script, page, guard(names, editor));
  // Watching starts first, so that a save during the first compilation is not missed.
  const watcher = await watch(await script.watchedPaths(), (changed) => script.reload(changed));
  try {
    await script.load();
    const port = await listen(server, host, flags.port);
    const stopped = interruption();
    stdout.line(`Preview at http://${listensEverywhere(host) ? "localhost" : urlHostOf(host)}:${port}/`);
    if (stdout.isTerminal) stdout.line("It reloads when you save. Press Ctrl-C to stop.");
    await Promise.race(editor ? [stopped, followEditor(script)] : [stopped]);
    return Exit.Success;
  } finally {
    if (editor) process.stdin.destroy();
    server.close().closeAllConnections();
    await watcher.close();
  }
}
