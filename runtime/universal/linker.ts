// Joins files that were compiled one by one, as those on a long chain of includes are.
import { fail } from "../core/errors.js";
import { zeros } from "../core/zeros.js";
import type { Handler } from "./server.js";
import type { Definition, Natives } from "./start.js";
import { Table, type Value } from "./values.js";

type ScriptFunction = (...args: Value[]) => Value;

/** One file. Variables go by their names in lower case. */
interface Part {
  readonly file: string;
  readonly globals: readonly string[];
  /** The variables that it uses with a key. */
  readonly keyed: readonly string[];
  instantiate(natives: Natives, linker: Linker): void;
}

interface LinkedDefinition extends Definition {
  readonly parts: readonly Part[];
  /** The modules that hold the rest. They may import this one in turn, so they are read late. */
  others(): readonly LinkedDefinition[];
}

class Cell {
  value: Value = 0;
  private table: Table | undefined;

  get items(): Table {
    return (this.table ??= new Table());
  }
}

/** What compiled code knows as `$link`. */
class Linker {
  readonly functions = new Map<string, ScriptFunction>();
  readonly lines: (() => void)[] = [];
  private readonly globals: ReadonlyMap<string, Cell>;
  private readonly keyed: ReadonlySet<string>;
  /** What the file that is being read holds, in order. A string is an include. */
  private items: (string | (() => void))[] = [];

  constructor(
    private readonly parts: Map<string, Part>,
    private readonly natives: Natives,
  ) {
    const all = [...parts.values()];
    this.globals = new Map(all.flatMap(({ globals }) => globals.map((id) => [id, new Cell()])));
    this.keyed = new Set(all.flatMap(({ keyed }) => keyed.filter((id) => this.globals.has(id))));
  }

  /** Reads each file once, where it is first included. */
  read(entry: string): void {
    const seen = new Set<string>();
    const pending: typeof this.items = [entry];
    for (let item; (item = pending.pop()) !== undefined;) {
      if (typeof item === "function") {
        item();
      } else if (!seen.has(item)) {
        seen.add(item);
        this.items = [];
        (this.parts.get(item) ?? fail(`the included file \`${item}\` has errors`)).instantiate(this.natives, this);
        for (const next of this.items.toReversed()) pending.push(next);
      }
    }
  }

  include(file: string): void {
    this.items.push(file);
  }

  on(type: string, selector: string, handler: Handler): void {
    this.items.push(() => this.natives.on(type, selector, handler));
  }

  define(id: string, callee: ScriptFunction): void {
    this.items.push(() => this.functions.set(id, callee));
  }

  line(run: () => void): void {
    this.items.push(() => this.lines.push(run));
  }

  /** The global of this name, or else a new variable. */
  variable(id: string): Cell {
    return this.globals.get(id) ?? new Cell();
  }

  globalOr(id: string, otherwise: Value): Value {
    return this.globals.get(id)?.value ?? otherwise;
  }

  isKeyed(id: string): boolean {
    return this.keyed.has(id);
  }

  /** `library` is the library's function of this name, if there is one. */
  call(name: string, args: Value[], library?: (args: Value[]) => Value): Value {
    const callee = this.functions.get(name.toLowerCase());
    if (callee) return callee(...zeros(args, callee.length));
    return library ? library(args) : this.natives.request(name, ...args);
  }
}

export function linked(file: string, others: LinkedDefinition["others"], parts: readonly Part[]): LinkedDefinition {
  const definition: LinkedDefinition = {
    file,
    parts,
    others,
    instantiate(natives) {
      const modules = new Set([definition]);
      for (const module of modules) for (const other of module.others()) modules.add(other);
      const all = [...modules].flatMap((module) => module.parts);
      const linker = new Linker(new Map(all.map((part) => [part.file, part])), natives);
      linker.read(file);
      return { load: () => linker.lines.forEach((run) => run()), functions: [...linker.functions] };
    },
  };
  return definition;
}
