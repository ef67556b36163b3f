import { nested } from "../core/meter.js";
import type { Context } from "./context.js";
import { ScriptObject, text, type Value } from "./values.js";

/** What a compiled script's code makes for each instance. */
export interface Compiled {
  /** The names of its variables and functions. */
  readonly names: () => readonly string[];
  readonly body: () => void;
  readonly get: (name: string) => Value | undefined;
  readonly set: (name: string, value: Value) => boolean;
}

/** What a compiled module exports for its importers. */
export interface Definition {
  readonly file: string;
  readonly instantiate: (context: Context, self: Instance) => Compiled;
}

/** One copy of a script, with its own variables. */
export class Instance extends ScriptObject {
  readonly compiled: Compiled;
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

  get(name: string): Value | undefined {
    return this.compiled.get(name);
  }

  set(name: string, value: Value): boolean {
    return this.compiled.set(name, value);
  }
}
