import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import Sqlite from "libsql";
import type { Definition } from "../../runtime/owscript/instance.js";
import { Accounts } from "./accounts.js";
import { Database } from "./database.js";
import { HostedWidget, type Surroundings, type WidgetSource } from "./hosted-widget.js";
import { SERVER_LIMITS, type ServerLimits } from "./limits.js";
import { Log } from "./log.js";
import { reasonOf, StartError } from "./refusal.js";
import { createApp } from "./routes.js";

const MONITOR_MILLISECONDS = 500;
/** How long a client may take to send a request, and how long a stop waits for one. */
const REQUEST_MILLISECONDS = 30_000;
const STOP_MILLISECONDS = 2000;

export interface ServerOptions {
  readonly widgets: readonly WidgetSource[];
  readonly host: string;
  readonly port: number;
  /** The database's file, and the folder of the logs. */
  readonly data: string;
  readonly logs: string;
  readonly seed?: number;
  readonly origins?: readonly string[];
  readonly limits?: Partial<ServerLimits>;
  /** Hears of what the person who runs the server should see. */
  readonly onProblem: (problem: string) => void;
}

export interface WidgetServer {
  readonly url: string;
  reload(name: string, definition: Definition): void;
  /** Answers the requests that have begun, and then closes the logs and the database. */
  stop(): Promise<void>;
}

function listen(server: Server, { host, port }: ServerOptions): Promise<string> {
  return new Promise((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      const reason = error.code === "EADDRINUSE" ? "the port is in use; choose another with --port" : error.message;
      reject(new StartError(`cannot listen on ${host}:${port}: ${reason}`));
    });
    server.listen(port, host, () =>
      resolve(`http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`),
    );
  });
}

async function close(server: Server): Promise<void> {
  // A connection that is kept alive falls idle only once its request is answered.
  const reaper = setInterval(() => server.closeIdleConnections(), 20);
  const deadline = setTimeout(() => server.closeAllConnections(), STOP_MILLISECONDS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(reaper);
  clearTimeout(deadline);
}

export async function startServer(options: ServerOptions): Promise<WidgetServer> {
  const limits = { ...SERVER_LIMITS, ...options.limits };
  const database = new Database(options.data);
  const logs: Log[] = [];
  function closeFiles(): void {
    process.off("exit", closeFiles);
    for (const log of logs) log.flush();
    try {
      database.close();
    } catch (error) {
      options.onProblem(`cannot close the database ${options.data}: ${reasonOf(error)}`);
    }
  }
  // The process may end without a stop, as when its output is closed.
  process.on("exit", closeFiles);
  try {
    const { onProblem, seed } = options;
    const surroundings = { database, accounts: new Accounts(database, limits), limits, seed, onProblem };
    const widgets = new Map<string, HostedWidget>();
    for (const source of options.widgets) {
      const log = new Log(join(options.logs, `${source.name}.log`), limits.logBytes, onProblem);
      logs.push(log);
      widgets.set(source.name, new HostedWidget(source, log, surroundings));
    }
    return await serve(widgets, surroundings, options, closeFiles);
  } catch (error) {
    closeFiles();
    throw error instanceof Sqlite.SqliteError
      ? new StartError(`cannot use the database ${options.data}: ${error.message}`)
      : error;
  }
}

async function serve(
  widgets: ReadonlyMap<string, HostedWidget>,
  surroundings: Surroundings,
  options: ServerOptions,
  closeFiles: () => void,
): Promise<WidgetServer> {
  const { accounts, onProblem } = surroundings;
  const listener = getRequestListener(createApp(widgets, surroundings, options.origins ?? []).fetch);
  const server = createServer(
    { requestTimeout: REQUEST_MILLISECONDS },
    (request, response) => void listener(request, response),
  );
  const url = await listen(server, options);
  server.on("error", (error) => onProblem(error.message));
  const monitor = setInterval(() => {
    for (const { world } of widgets.values()) world.monitor();
    try {
      accounts.sweep();
    } catch (error) {
      onProblem(`cannot remove expired sessions: ${reasonOf(error)}`);
    }
  }, MONITOR_MILLISECONDS);

  return {
    url,
    reload: (name, definition) => widgets.get(name)?.reload(definition),
    async stop() {
      clearInterval(monitor);
      await close(server);
      closeFiles();
    },
  };
}
