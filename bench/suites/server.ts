import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../cli/package-root.js";
import { Accounts } from "../../hosts/server/accounts.js";
import { Database } from "../../hosts/server/database.js";
import { SERVER_LIMITS } from "../../hosts/server/limits.js";
import { CLI, median, scratchFolder } from "../measure.js";
import { commandRequest, load } from "../server/load.js";
import type { Bench, Suite } from "../suite.js";

const GAMES = 1000;
const ROUNDS = 5;
const REQUESTS = 10_000;
const [JOIN, LOOK, TAKE] = [1, 2, 3];

interface Running {
  readonly child: ChildProcess;
  readonly url: string;
}

async function launch(script: string, args: readonly string[]): Promise<Running> {
  const execArgv = ["--expose-gc", "--import", pathToFileURL(packagePath("bench/server/heap-probe.mjs")).href];
  const child = fork(script, args, { execArgv, stdio: ["ignore", "pipe", "ignore", "ipc"] });
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout?.once("data", (line: Buffer) => resolve(line.toString().trim()));
    child.once("exit", () => reject(new Error(`${script} ended before it listened`)));
  });
  return { child, url };
}

/** Logs players in without passwords, whose hashing is slow on purpose. */
function seatedTokens(data: string): string[] {
  const database = new Database(data);
  const accounts = new Accounts(database, SERVER_LIMITS);
  const tokens = Array.from({ length: GAMES * 2 }, (_, index) => {
    database.addUser(`player${index}`, "");
    return accounts.openSession(database.user(`player${index}`)?.id ?? 0);
  });
  database.close();
  return tokens;
}

async function gamesIn({ url }: Running): Promise<number> {
  const health = (await (await fetch(`${url}/health`)).json()) as { widgets: { matches: { games: number } } };
  return health.widgets.matches.games;
}

async function heapMegabytes({ child }: Running): Promise<number> {
  child.send("measure");
  return Number((await once(child, "message"))[0]) / 2 ** 20;
}

async function measure(bench: Bench, ours: Running, empty: Running, tokens: readonly string[]): Promise<void> {
  const toAll = (command: number, body?: number[]): Buffer[] =>
    tokens.map((token) => commandRequest("matches", command, token, body));
  async function fill(): Promise<void> {
    await load(ours.url, toAll(JOIN));
    if ((await gamesIn(ours)) !== GAMES) throw new Error(`There should be ${GAMES} games`);
  }
  async function playOut(): Promise<void> {
    // Each pass moves every game on by one match at least.
    await load(ours.url, toAll(TAKE, [1]), tokens.length * 12);
    for (let waits = 0; (await gamesIn(ours)) > 0; waits++) {
      if (waits > 600) throw new Error("The games were not swept");
      await sleep(100);
    }
  }

  await fill();
  // Half of the requests are polls, and half are moves with a body, which the game judges and refuses.
  const moves = toAll(TAKE, [9]);
  const mixed = toAll(LOOK).flatMap((look, index) => [look, moves[index] ?? look]);
  const rates: (readonly [ours: number, empty: number])[] = [];
  for (let round = 0; round <= ROUNDS; round++)
    rates.push([await load(ours.url, mixed, REQUESTS), await load(empty.url, mixed, REQUESTS)]);
  const warm = rates.slice(1);
  const [served, yardstick] = [0, 1].map((column) => Math.round(median(warm.map((row) => row[column] ?? 0))));
  const ratio = median(warm.map(([a, b]) => a / b));
  bench.figure(
    `requests with ${GAMES} games in play`,
    ratio,
    `× an empty route (${served} and ${yardstick} a second)`,
    { atLeast: 0.5 },
  );

  await playOut();
  const level = await heapMegabytes(ours);
  await fill();
  const full = await heapMegabytes(ours);
  await playOut();
  const swept = await heapMegabytes(ours);
  const sizes = [level, full, swept].map((size) => size.toFixed(1)).join(", ");
  bench.figure(
    "heap kept once the games are swept",
    (swept - level) / (full - level),
    `× what they took (before, in play, after: ${sizes} MB)`,
    { atMost: 0.25 },
  );
}

export const suite: Suite = {
  title: "The widget server on loopback",
  async run(bench) {
    const data = join(scratchFolder(), "server.db");
    const tokens = seatedTokens(data);
    const limits = ["--limit", "sweepAfter=500"];
    const ours = await launch(CLI, [
      "serve",
      packagePath("examples/owscript/matches"),
      "--port",
      "0",
      "--data",
      data,
      ...limits,
    ]);
    let empty: Running | undefined;
    try {
      empty = await launch(packagePath("bench/server/empty-route.mjs"), []);
      await measure(bench, ours, empty, tokens);
    } finally {
      empty?.child.kill();
      ours.child.kill("SIGKILL");
    }
  },
};
