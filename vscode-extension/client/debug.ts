import { resolve } from "node:path";
import {
  debug,
  type DebugConfiguration,
  type DebugSession,
  type Disposable,
  Uri,
  workspace,
  type WorkspaceFolder,
} from "vscode";
import { packagePath } from "../../cli/package-root.js";
import { toPosix } from "../../cli/io/files.js";
import { COMPILED_SUFFIX } from "../tools/protocol.js";
import { type Reply, scriptDescription, scriptProperties, tidy } from "./debug-view.js";
import { command, explainingRefusal, option, requireTrust, targetOf } from "./scripts.js";
import { CLI, NODE, NODE_ENVIRONMENT } from "./toolchain.js";

interface Launch extends DebugConfiguration {
  readonly program?: string;
  readonly scenario?: string;
  readonly ticks?: number;
  readonly seed?: number;
  readonly play?: boolean;
  readonly args?: readonly string[];
}

/** A stop at a breakpoint would otherwise count as an endless loop. */
export const NO_TIME_LIMIT = "milliseconds=inf";
const JAVASCRIPT_DEBUGGER = "pwa-node";

/** Runs one of the extension's programs under the JavaScript debugger. */
export function debugConfiguration(name: string, [program, ...args]: string[], cwd: string): DebugConfiguration {
  return {
    type: JAVASCRIPT_DEBUGGER,
    request: "launch",
    name,
    isScript: true,
    program,
    args,
    cwd,
    runtimeExecutable: NODE,
    nodeVersionHint: Number.parseInt(process.versions.node),
    env: NODE_ENVIRONMENT,
    outputCapture: "std",
    // Scripts are compiled as the program runs, so each must wait while its map is read.
    runtimeSourcemapPausePatterns: [`**/*${COMPILED_SUFFIX}`],
    outFiles: [],
    resolveSourceMapLocations: null,
    smartStep: true,
    showAsyncStacks: false,
    skipFiles: ["<node_internals>/**", `${toPosix(packagePath("lib"))}/**`],
    autoAttachChildProcesses: false,
    customPropertiesGenerator: String(scriptProperties),
    customDescriptionGenerator: String(scriptDescription),
  };
}

/** F5 with no `launch.json` gives an empty configuration. */
async function resolveLaunch(folder: WorkspaceFolder | undefined, launch: Launch): Promise<DebugConfiguration> {
  requireTrust();
  const base = folder?.uri.fsPath ?? ".";
  const target = await targetOf(launch.program === undefined ? undefined : Uri.file(resolve(base, launch.program)));
  const args = [
    target.path,
    ...target.options,
    ...option("limit", NO_TIME_LIMIT),
    ...option("scenario", launch.scenario === undefined ? target.scenario : resolve(base, launch.scenario)),
    ...option("ticks", launch.ticks),
    ...option("seed", launch.seed),
    ...(launch.play ? ["--play"] : []),
    ...(launch.args ?? []),
  ];
  return {
    ...launch,
    ...debugConfiguration(launch.name || workspace.asRelativePath(target.path), [CLI, "run", ...args], target.cwd),
    ...(launch.play && { console: "integratedTerminal", outputCapture: "console" }),
  };
}

function isOfScript(session: DebugSession | undefined): boolean {
  return session !== undefined && (session.configuration.isScript === true || isOfScript(session.parentSession));
}

async function debugFile(given?: Uri): Promise<void> {
  requireTrust();
  const { path } = await targetOf(given);
  const launch = { type: "ssc", request: "launch", name: workspace.asRelativePath(path), program: path };
  await debug.startDebugging(workspace.getWorkspaceFolder(Uri.file(path)), launch);
}

export function offerDebugging(): Disposable[] {
  return [
    command("debug", debugFile),
    debug.registerDebugConfigurationProvider("ssc", {
      resolveDebugConfiguration: (_folder, launch) => ({ ...launch, type: "ssc", request: "launch" }),
      resolveDebugConfigurationWithSubstitutedVariables: (folder, launch) =>
        explainingRefusal(async () => {
          // A session of another type needs that type's own resolvers, so it is started afresh.
          await debug.startDebugging(folder, await resolveLaunch(folder, launch), { noDebug: launch.noDebug === true });
          return undefined;
        }),
    }),
    debug.registerDebugAdapterTrackerFactory(JAVASCRIPT_DEBUGGER, {
      createDebugAdapterTracker: (session) =>
        isOfScript(session) ? { onDidSendMessage: (reply: Reply) => tidy(reply) } : undefined,
    }),
  ];
}
