import { fail } from "../core/errors.js";
import type { Host } from "../core/host.js";
import type { GameScript } from "../server/openworlds/games.js";
import { Scale } from "./memory.js";
import { asDouble, asInt, asString, Double, type Value } from "./values.js";

const CONVERSIONS = { int: asInt, double: asDouble, string: asString, object: (value: Value) => value };

/** A compiled function. Its `double` parameters, and its result if that is always a double, are plain numbers. */
interface CompiledFunction {
  readonly run: (...args: (Value | Value[])[]) => Value;
  readonly params: readonly (keyof typeof CONVERSIONS)[];
  readonly givesDouble: boolean;
  /** The arguments from this position on are passed as one array. */
  readonly packsFrom?: number;
}

/** One set of a script's globals. */
export interface Instance {
  topLevel(): void;
  globals(): readonly Value[];
  /** A function that the top level has reached. */
  find(name: string): CompiledFunction | undefined;
}

/** What a compiled module exports as `definition`. */
export interface Definition {
  readonly file: string;
  instantiate(host: Host): Instance;
  readonly topLevelNeedsRequest: boolean;
  /** The game script beside a controller. */
  readonly game?: () => Definition;
}

/** Calls a function that is known only by its name. */
export function callByName(instance: Instance, file: string, name: string, args: readonly Value[]): Value {
  const { run, params, givesDouble, packsFrom } =
    instance.find(name) ?? fail(`${file} has no function \`${name.slice(0, 60)}\``);
  if (args.length !== params.length)
    fail(`\`${name}\` takes ${params.length} argument${params.length === 1 ? "" : "s"}, not ${args.length}`);
  const values = params.map((type, index) => CONVERSIONS[type](args[index] ?? null));
  const result = packsFrom === undefined ? run(...values) : run(...values.slice(0, packsFrom), values.slice(packsFrom));
  return givesDouble ? new Double(asDouble(result)) : result;
}

export function gameScriptOf(definition: Definition, host: Host): GameScript {
  const instance = definition.instantiate(host);
  const scale = new Scale(() => instance.globals());
  return {
    start: () => scale.watch(() => instance.topLevel()),
    call(name, given) {
      // Only compiled OWScript reaches `CALL`.
      const args = given as readonly Value[];
      scale.share(args);
      const result = scale.watch(() => callByName(instance, definition.file, name, args));
      scale.share([result]);
      return result;
    },
    weigh: (ceiling) => scale.read(ceiling),
  };
}
