import { nested } from "../core/meter.js";
import type { Context } from "./context.js";
import { ScriptObject, text, type Value } from "./values.js";

/** What a compiled script's code makes for each instance. */
export interface Compiled {
  readonly body: () => void;
  /** Reads a variable or function by its place in `Members`, or assigns a variable. */
  readonly member: (index: number, sets: boolean, value: Value) => Value;
}

/** A script's variables and then its functions, with a space between names. */
export interface Members {
  readonly names: string;
  readonly variables: number;
  readonly constants: readonly number[];
}

/** What the code of earlier releases makes instead. Its definition has no `members`. */
interface CompiledByName {
  readonly names: () => readonly string[];
  readonly body: () => void;
  readonly get: (name: string) => Value | undefined;
  readonly set: (name: string, value: Value) => boolean;
}

/** What a compiled module exports for its importers. */
export interface Definition {
  readonly file: string;
  readonly instantiate: (context: Context, self: Instance) => Compiled | CompiledByName;
  readonly members?: Members;
}

type Slots = ReadonlyMap<string, { readonly index: number; readonly isWritable: boolean }>;

const slotsByDefinition = new WeakMap<Definition, Slots>();

function slotsOf(definition: Definition): Slots {
  let slots = slotsByDefinition.get(definition);
  if (!slots) {
    const { names = "", variables = 0, constants = [] } = definition.members ?? {};
    const fixed = new Set(constants);
    const list = names === "" ? [] : names.split(" ");
    slots = new Map(list.map((name, index) => [name, { index, isWritable: index < variables && !fixed.has(index) }]));
    slotsByDefinition.set(definition, slots);
  }
  return slots;
}

/** One copy of a script, with its own variables. */
export class Instance extends ScriptObject {
  private readonly compiled: Compiled | CompiledByName;
  private slots: Slots | undefined;
  private running = false;

  constructor(
    readonly definition: Definition,
    context: Context,
  ) {
    super();
    this.compiled = definition.instantiate(context, this);
  }

  /** Does nothing if the body is already running, which is what ends a cycle of imports. */
  runBody(): void {
    if (this.running) return;
    this.running = true;
    try {
      this.compiled.body();
    } finally {
      this.running = false;
    }
  }

  describe(): string {
    return `the script \`${this.definition.file}\``;
  }

  toText(): string {
    const own = this.get("ToString");
    if (typeof own !== "function" || own.length > 0) return this.definition.file.replace(/\.[^./]*$/, "");
    return nested(() => text(own() ?? null));
  }

  /** The names of its variables and functions. */
  names(): Iterable<string> {
    return "member" in this.compiled ? slotsOf(this.definition).keys() : this.compiled.names();
  }

  get(name: string): Value | undefined {
    const { compiled } = this;
    if (!("member" in compiled)) return compiled.get(name);
    const slot = (this.slots ??= slotsOf(this.definition)).get(name);
    return slot && compiled.member(slot.index, false, null);
  }

  set(name: string, value: Value): boolean {
    const { compiled } = this;
    if (!("member" in compiled)) return compiled.set(name, value);
    const slot = (this.slots ??= slotsOf(this.definition)).get(name);
    if (!slot?.isWritable) return false;
    compiled.member(slot.index, true, value);
    return true;
  }
}
