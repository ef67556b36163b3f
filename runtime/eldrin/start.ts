import type { Script, StartOptions } from "../core/api.js";
import { zeros } from "../core/zeros.js";
import type { Formula, Program, WorldData } from "../server/eldiron/data.js";
import type { Datum } from "../server/eldiron/datum.js";
import { startAlone, startGame } from "../server/eldiron/start.js";
import type { Thing } from "../server/eldiron/thing.js";

type ScriptFunction = (...args: Datum[]) => Datum;
type Instantiate = (
  self: Thing,
  file: string,
  ...helpers: unknown[]
) => { main(): void; functions: [string, ScriptFunction][] };

/** Missing arguments are 0. */
function padded(callee: ScriptFunction): ScriptFunction {
  return (...args) => callee(...zeros(args, callee.length));
}

/** `helpers` are handed back to `instantiate`, as parameters. */
export function program(
  file: string,
  damageEvent: string,
  instantiate: Instantiate,
  helpers: readonly unknown[] = [],
): Program {
  return {
    file,
    damageEvent,
    instantiate(self) {
      const instance = instantiate(self, file, ...helpers);
      const functions = new Map(instance.functions);
      const event = functions.get("event");
      return {
        begin: () => instance.main(),
        event: event && event.length > 2 ? padded(event) : event,
        find(name) {
          const callee = functions.get(name);
          return callee && padded(callee);
        },
      };
    },
  };
}

export function startScript(definition: Program, options: StartOptions = {}): Script {
  return startAlone(definition, options);
}

interface ProjectDefinition {
  readonly file: string;
  readonly programs: readonly Program[];
  readonly formulas: readonly (readonly [text: string, Formula])[];
  /** `WorldData`, as JSON. */
  readonly data: string;
}

export function startProject(
  { file, programs, formulas, data }: ProjectDefinition,
  options: StartOptions = {},
): Script {
  return startGame({ file, programs, formulas: new Map(formulas), data: JSON.parse(data) as WorldData }, options);
}
