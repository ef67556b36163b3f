import { resolve } from "node:path";
import type { Worker } from "node:worker_threads";
import { plural } from "../../compiler/core/diagnostics.js";
import { Builder } from "../build/builder.js";
import { type Exit, UsageError } from "../errors.js";
import { pathWithin, shownPath } from "../io/files.js";
import { stderr, stdout } from "../io/output.js";
import { noScriptsIn, type Project, projectsAt } from "../project/project.js";
import type { CommonFlags } from "../project/settings.js";

export interface BuildFlags extends CommonFlags {
  readonly out: string;
  readonly bundle?: boolean;
  readonly html?: boolean;
  readonly scenario?: string;
  readonly minify?: boolean;
  readonly watch?: boolean;
}

function watchedPaths(projects: readonly Project[]): string[] {
  return [
    ...new Set(
      projects.flatMap(({ host, targets, settings }) =>
        [...host.roots, ...targets.map(({ base }) => base), settings.configFile ?? []].flat(),
      ),
    ),
  ];
}

export async function build(paths: readonly string[], flags: BuildFlags, thread?: Worker): Promise<Exit> {
  const { bundle = false, minify = false, html = false, scenario } = flags;
  if (html && bundle) throw new UsageError("--html makes pages and --bundle makes modules; choose one");
  if (!html && scenario !== undefined) throw new UsageError("--scenario goes with --html");
  const options = { outDir: resolve(flags.out), bundle, minify, html, scenario };
  const open = (): Promise<Project[]> => projectsAt(paths, flags, { incremental: flags.watch === true || html });
  let projects = await open();
  const mayShare = !flags.watch && !html && !bundle && projects.length === 1;
  let builder = new Builder(projects, options, mayShare ? { paths, flags, thread } : undefined);

  async function buildOnce(isFirst: boolean): Promise<Exit> {
    const started = performance.now();
    const { report, compiled, written } = await builder.build();
    const isIdle = compiled === 0 && report.problems.size === 0;
    if (isIdle && isFirst && !flags.watch) throw noScriptsIn(paths);
    if (isIdle && !isFirst) return report.status;
    report.print(stderr);
    const time = `${Math.round(performance.now() - started)} ms`;
    stdout.line(
      `Built ${plural(written, html ? "page" : "module")} into ${shownPath(options.outDir)} in ${time}${report.tally && `, with ${report.tally}`}.`,
    );
    return report.status;
  }

  if (!flags.watch) return buildOnce(true);

  async function rebuild(changed: ReadonlySet<string>): Promise<void> {
    // Where pages are written among the scripts, each would otherwise ask for the next.
    if (html && [...changed].every((path) => /\.html(\.[\d-]+\.tmp)?$/.test(path))) return;
    if ([...changed].some((path) => path.endsWith("ssc.toml")))
      builder = new Builder((projects = await open()), options);
    for (const { host } of projects) host.forget(changed);
    await buildOnce(false);
  }

  // Watching starts first, so that a save during the first build is not missed.
  const { watch } = await import("../io/watch.js");
  const watched = [...watchedPaths(projects), ...(scenario === undefined ? [] : [resolve(scenario)])];
  const holdsScripts = watched.some((path) => pathWithin(options.outDir, path) !== undefined);
  let first: Promise<Exit> | undefined;
  const watcher = await watch(
    watched,
    async (changed) => (await first, rebuild(changed)),
    holdsScripts ? [] : [options.outDir],
  );
  try {
    const status = await (first = buildOnce(true));
    stdout.line("Watching for changes. Press Ctrl-C to stop.");
    return status;
  } catch (error) {
    await watcher.close();
    throw error;
  }
}
