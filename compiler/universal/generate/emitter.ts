import { safeName } from "../../core/javascript.js";
import { Links } from "../../core/links.js";
import { CodeWriter } from "../../core/writer.js";
import type { Names, Scope, Variable } from "../analyze/names.js";
import type { Func } from "../parse/syntax.js";
import { Types } from "./types.js";

/** What the writing of one module shares. */
export class Emitter {
  readonly out = new CodeWriter();
  readonly links = new Links();
  readonly types: Types;
  /** The library functions in use, by the object of the run that holds them. */
  readonly natives = { system: new Set<string>(), osd: new Set<string>() };
  /** Counts of what the code written so far may do. A caller compares them before and after. */
  readonly hazards = { fails: 0, calls: 0, sleeps: 0 };
  private readonly names = new Map<Variable | Func, string>();
  private readonly shared = new Set<string>();
  private readonly local = new Set<string>();

  constructor(
    names: Names,
    public scope: Scope,
  ) {
    this.types = new Types(names);
  }

  runtime(name: string): string {
    return this.links.use("universal", name);
  }

  enter(scope: Scope): void {
    this.scope = scope;
    this.local.clear();
  }

  /** Files, functions and variables share one JavaScript scope, so a name that is taken gets a number. */
  nameOf(owner: Variable | Func): string {
    let name = this.names.get(owner);
    if (name === undefined) {
      name = safeName(owner.name.text.replace("$", "").replace(/^\d/, "_$&"));
      if (this.shared.has(name) || this.local.has(name)) name = `${name}$${this.names.size}`;
      const isLocal = (owner.kind === "local" || owner.kind === "parameter") && this.scope.routine;
      (isLocal ? this.local : this.shared).add(name);
      this.names.set(owner, name);
    }
    return name;
  }

  /** The map that holds `$name[key]`, apart from `$name` itself. */
  itemsOf(variable: Variable): string {
    return `${this.nameOf(variable)}$items`;
  }

  lineOf(offset: number): number {
    return this.scope.script.source.lineAt(offset);
  }
}
