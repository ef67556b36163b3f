import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { printable } from "../../compiler/core/code-frame.js";
import { closest } from "../../compiler/core/suggest.js";
import { owscript } from "../../compiler/owscript/index.js";
import { CONTROLLER_FILE } from "../../compiler/owscript/natives.js";
import { IN_MEMORY } from "../../hosts/server/database.js";
import type { WidgetSource } from "../../hosts/server/hosted-widget.js";
import { startServer, type WidgetServer } from "../../hosts/server/index.js";
import { SERVER_LIMITS, type ServerLimits } from "../../hosts/server/limits.js";
import { StartError } from "../../hosts/server/refusal.js";
import type { Definition } from "../../runtime/owscript/instance.js";
import { Exit, suggestion, UsageError, worst } from "../errors.js";
import { attempt, pathWithin, shownPath } from "../io/files.js";
import { SIGNALS } from "../io/interrupt.js";
import { printProblem, stderr, stdout } from "../io/output.js";
import { Report } from "../io/report.js";
import { watch } from "../io/watch.js";
import { openProject, targetAt } from "../project/project.js";
import { type CommonFlags, RUN_LIMITS, scriptLimits } from "../project/settings.js";
import { link, type ScriptModule } from "../run/link.js";

export interface ServeFlags extends CommonFlags {
  readonly port?: number;
  readonly host: string;
  readonly data?: string;
  readonly logs?: string;
  readonly seed?: number;
  readonly cors?: readonly string[];
  readonly watch?: boolean;
}

const DEFAULT_PORT = 8080;
const DEFAULT_DATA = ".ssc/server.db";

/** A path is a widget, or a folder of widgets. */
function widgetFoldersIn(given: string): string[] {
  const { path, isFolder } = targetAt(given);
  const isWidget = (folder: string): boolean => existsSync(join(folder, CONTROLLER_FILE));
  if (isWidget(path)) return [path];
  const names = isFolder ? attempt("read", path, () => readdirSync(path)) : [];
  const folders = names
    .toSorted()
    .map((name) => join(path, name))
    .filter(isWidget);
  if (folders.length > 0) return folders;
  throw new UsageError(`${shownPath(path)} is not a widget: that is a folder with ${CONTROLLER_FILE} in it`);
}

function widgetFolders(paths: readonly string[]): string[] {
  const byName = new Map<string, string>();
  for (const folder of paths.flatMap(widgetFoldersIn)) {
    const other = byName.get(basename(folder)) ?? folder;
    if (other !== folder)
      throw new UsageError(`two widgets have the same name: ${shownPath(other)} and ${shownPath(folder)}`);
    byName.set(basename(folder), folder);
  }
  return [...byName.values()];
}

/** Takes the server's own limits out of `--limit`, and leaves the rest. */
function splitLimits(flags: ServeFlags): [Partial<ServerLimits>, ServeFlags] {
  const own: Record<string, number> = {};
  const names = Object.keys(SERVER_LIMITS);
  const limit = (flags.limit ?? []).filter((flag) => {
    const [name = "", value = ""] = flag.split("=");
    if (!names.includes(name)) {
      const similar = RUN_LIMITS.some((known) => known === name) ? undefined : closest(name, names);
      if (similar) throw new UsageError(`\`${name}\` is not a limit${suggestion(similar)}`);
      return true;
    }
    if (!/^[1-9]\d{0,14}$/.test(value)) throw new UsageError(`the limit \`${name}\` must be a whole number above 0`);
    own[name] = Number(value);
    return false;
  });
  return [own, { ...flags, limit }];
}

/** Prints what is wrong with a widget. One with errors gives an exit status in place of its code. */
async function compileWidget(folder: string, flags: CommonFlags): Promise<WidgetSource | Exit> {
  const project = await openProject(folder, flags);
  const controller = project.host.open(join(folder, CONTROLLER_FILE), folder);
  const units = [...project.units(controller ? [[controller, owscript]] : [])];
  const report = new Report();
  for (const unit of units) report.add(unit.findings);
  for (const problem of project.host.problems) report.problems.add(problem);
  report.print(stderr);
  if (report.status !== Exit.Success) return report.status;
  const [module] = await link(units.map((unit) => unit.generate()));
  const { definition } = module as ScriptModule & { readonly definition: Definition };
  return { name: basename(folder), definition, budget: scriptLimits(project.settings) };
}

async function reload(server: WidgetServer, folder: string, flags: CommonFlags): Promise<void> {
  const widget = await compileWidget(folder, flags);
  if (typeof widget === "number")
    return stderr.line(`${printable(basename(folder))} has errors, so its last good version stays in service`);
  server.reload(widget.name, widget.definition);
  stderr.line(`reloaded ${printable(widget.name)}`);
}

export async function serve(paths: readonly string[], given: ServeFlags): Promise<Exit> {
  const [limits, flags] = splitLimits(given);
  const { host, port = DEFAULT_PORT, data = DEFAULT_DATA, seed, cors: origins } = flags;
  if (port > 0xffff) throw new UsageError("--port must be 65535 at most");
  const folders = widgetFolders(paths);
  const compiled: (WidgetSource | Exit)[] = [];
  for (const folder of folders) compiled.push(await compileWidget(folder, flags));
  const widgets = compiled.filter((widget) => typeof widget !== "number");
  if (widgets.length < compiled.length) return worst(...compiled.filter((widget) => typeof widget === "number"));

  const logs = resolve(flags.logs ?? join(dirname(data === IN_MEMORY ? DEFAULT_DATA : data), "logs"));
  const server = await startServer({
    widgets,
    host,
    port,
    data,
    logs,
    seed,
    origins,
    limits,
    onProblem: printProblem,
  }).catch((error: unknown) => {
    throw error instanceof StartError ? new UsageError(error.message) : error;
  });
  // A second signal must not cut the stop short, which takes only moments.
  const stopped = new Promise((stop) => SIGNALS.forEach((signal) => process.on(signal, stop)));
  const watcher = flags.watch
    ? await watch(folders, async (changed) => {
        const scripts = [...changed].filter((path) => /\.ows$/i.test(path));
        for (const folder of folders) {
          if (scripts.some((path) => pathWithin(folder, path) !== undefined)) await reload(server, folder, flags);
        }
      })
    : undefined;
  stderr.line(
    printable(
      `Serving ${widgets.map(({ name }) => name).join(", ")}, with data in ${data} and logs in ${shownPath(logs)}`,
    ),
  );
  stdout.line(server.url);
  await stopped;
  await watcher?.close();
  await server.stop();
  return Exit.Success;
}
