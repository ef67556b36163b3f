import type { Code } from "../../core/code.js";
import { safeName } from "../../core/javascript.js";
import type { Links } from "../../core/links.js";
import { Chains, weightOf } from "../../core/wide-code.js";
import { CodeWriter } from "../../core/writer.js";
import type { Scope, Variable } from "../analyze/names.js";
import type { Func, Statement } from "../parse/syntax.js";
import { Types } from "./types.js";

/** The span of an `if` or a `while` is only its header. */
function endOf(body: readonly Statement[]): number {
  const last = body.at(-1);
  const inner = last?.kind === "if" ? last.branches.at(-1) : last;
  return Math.max(inner?.end ?? 0, inner && "body" in inner ? endOf(inner.body) : 0);
}

/** What the writing of one program shares; or of one file, where files are linked as they start. */
export class Emitter {
  readonly out = new CodeWriter();
  readonly types: Types;
  readonly chains = new Chains<Code>((_value, code) => code);
  /** The variables of a very wide routine that are elements of an array. */
  readonly elements = new Map<Variable, string>();
  /** The library functions in use, by the object of the run that holds them. */
  readonly natives = { system: new Set<string>(), osd: new Set<string>() };
  /** Counts of what the code written so far may do. A caller compares them before and after. */
  readonly hazards = { fails: 0, calls: 0, sleeps: 0 };
  private readonly names = new Map<Variable | Func, string>();
  private readonly shared = new Set<string>();
  private readonly local = new Set<string>();

  /** `cells` is given for a file that is linked as it starts: the variables that may turn out to be global. */
  constructor(
    public scope: Scope,
    readonly links: Links,
    specialize: boolean,
    readonly cells?: ReadonlySet<Variable>,
  ) {
    this.types = new Types(scope.names, specialize && !cells);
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

  codeOf(variable: Variable): string {
    return this.cells?.has(variable)
      ? `${this.nameOf(variable)}.value`
      : (this.elements.get(variable) ?? this.nameOf(variable));
  }

  /** The map that holds `$name[key]`, apart from `$name` itself. */
  itemsOf(variable: Variable): string {
    return `${this.nameOf(variable)}${this.cells?.has(variable) ? "." : "$"}items`;
  }

  /** Makes a pass of a very long body count for more than one step. */
  weigh(start: number, body: readonly Statement[]): void {
    const weight = weightOf(endOf(body) - start);
    if (weight === 0) return;
    this.hazards.fails++;
    this.out.line(`$line = ${this.lineOf(start)}; ${this.runtime("charge")}(${weight});`);
  }

  lineOf(offset: number): number {
    return this.scope.script.source.lineAt(offset);
  }
}
