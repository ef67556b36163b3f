import { randomInt } from "node:crypto";
import { getHeapStatistics } from "node:v8";
import type { Limits, TraceEntry } from "../../runtime/core/api.js";
import { fail, type ScriptError } from "../../runtime/core/errors.js";
import { Host } from "../../runtime/core/host.js";
import type { Definition } from "../../runtime/owscript/instance.js";
import { withHeapLimit } from "../../runtime/owscript/memory.js";
import { Widget } from "../../runtime/owscript/widget.js";
import type { Vault } from "../../runtime/server/openworlds/settings.js";
import { type Request, World, worldOf } from "../../runtime/server/openworlds/world.js";
import type { Accounts } from "./accounts.js";
import type { Database } from "./database.js";
import { REQUEST_BUDGET, type ServerLimits } from "./limits.js";
import { type Log, oneLine } from "./log.js";
import { reasonOf } from "./refusal.js";

export interface WidgetSource {
  readonly name: string;
  readonly definition: Definition;
  /** Changes to the budget of a request. */
  readonly budget?: Partial<Limits>;
}

export interface Surroundings {
  readonly database: Database;
  readonly accounts: Accounts;
  readonly limits: ServerLimits;
  readonly seed: number | undefined;
  readonly onProblem: (problem: string) => void;
}

function usedHeap(): number {
  return getHeapStatistics().used_heap_size;
}

function vaultOf(widget: number, { database, accounts }: Surroundings): Vault {
  return {
    userOf: (session) => accounts.userOf(session)?.toString(),
    load(user) {
      try {
        return database.loadStore(widget, Number(user));
      } catch (error) {
        return fail(`the store could not be read: ${reasonOf(error)}`);
      }
    },
    save(user, content) {
      try {
        database.saveStore(widget, Number(user), content);
      } catch (error) {
        fail(`the store could not be saved: ${reasonOf(error)}`);
      }
    },
  };
}

/** A widget on the real clock, with its stores in the database and its output in a log. */
export class HostedWidget {
  private readonly name: string;
  private readonly host: Host;
  private readonly widget: Widget;
  /** The log has every failure, and the terminal the first on each line. */
  private readonly failedLines = new Set<string>();

  constructor(
    { name, definition, budget }: WidgetSource,
    readonly log: Log,
    private readonly surroundings: Surroundings,
  ) {
    const { database, limits, seed = randomInt(2 ** 47) } = surroundings;
    const scriptId = database.widgetId(name);
    this.name = name;
    this.host = new Host({ seed, limits: budget, onTrace: (entry) => this.record(entry) }, REQUEST_BUDGET);
    const now = (): number => Math.floor(performance.now());
    this.host.use(worldOf).current = new World({ scriptId, now, vault: vaultOf(scriptId, surroundings), limits });
    this.widget = new Widget(definition, this.host);
  }

  get world(): World {
    return this.widget.world;
  }

  reload(definition: Definition): void {
    this.widget.definition = definition;
    this.failedLines.clear();
    this.log.write("info", "reloaded");
  }

  answer(request: Request): Uint8Array<ArrayBuffer> | ScriptError {
    let reply = new Uint8Array(0);
    const run = (): ScriptError | undefined =>
      this.host.run(this.widget.definition.file, () => (reply = this.widget.answer(request)));
    return withHeapLimit(this.surroundings.limits.requestMemory, usedHeap, run) ?? reply;
  }

  private record(entry: TraceEntry): void {
    if (entry.type === "output") this.log.write("log", entry.text);
    if (entry.type !== "error") return;
    const { command, session } = this.world.exchange.request;
    const place = `${entry.file}:${entry.line}`;
    const text = `${place}: ${entry.message} (command ${command}, session ${session})`;
    this.log.write("error", text);
    if (!this.failedLines.has(place)) this.surroundings.onProblem(`${this.name}: ${oneLine(text)}`);
    this.failedLines.add(place);
  }
}
