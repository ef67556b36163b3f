import { type Code, Level } from "../../core/code.js";
import { safeName } from "../../core/javascript.js";
import { Links } from "../../core/links.js";
import { CodeWriter } from "../../core/writer.js";
import type { Func, Resolution, Scope, Variable } from "../analyze/model.js";
import { type Type, Types } from "../analyze/types.js";

/** Code for a value. A `float` is exact; under every other type, a float is tagged so that it cannot pass for an int. */
export interface Typed extends Code {
  readonly type: Type;
}

export function typed(type: Type, text: string, level: Level = Level.Primary): Typed {
  return { type, text, level };
}

/** What the code written so far for a function may do. */
export interface Hazards {
  /** It can fail, so it has to keep track of its line. */
  fails: boolean;
  /** It can run script code, so it counts towards the call depth. */
  calls: boolean;
}

/** The state that the parts of the generator share while they write one module. */
export class Emitter {
  readonly out = new CodeWriter();
  readonly links = new Links();
  readonly types: Types;
  /** The namespaces that the script uses of each library other than Stonescript's own. */
  readonly namespaces = new Map<string, Set<string>>();
  hazards: Hazards = { fails: false, calls: false };
  /** Set by an expression that can fail, and cleared by the statement that holds it. */
  risky = false;
  private readonly names = new Map<Variable, string>();

  constructor(readonly resolution: Resolution) {
    this.types = new Types(resolution, "certain");
  }

  runtime(name: string): string {
    return this.links.use("stonescript", name);
  }

  /** A call of a runtime helper that cannot fail. */
  safe(type: Type, name: string, ...args: string[]): Typed {
    return typed(type, `${this.runtime(name)}(${args.join(", ")})`);
  }

  /** A call of a runtime helper that can. */
  helper(type: Type, name: string, ...args: string[]): Typed {
    this.risky = true;
    return this.safe(type, name, ...args);
  }

  noteCall(): void {
    this.risky = this.hazards.calls = true;
  }

  /** Whether the code since the last time can fail. */
  takeRisk(): boolean {
    const { risky } = this;
    this.hazards.fails ||= risky;
    this.risky = false;
    return risky;
  }

  lineOf(offset: number): number {
    return this.resolution.script.source.lineAt(offset);
  }

  /** Writes one line, led by its line number if it can fail. */
  statement(text: string, origin: number): void {
    this.out.line(this.located(text, origin), origin);
  }

  located(text: string, origin: number): string {
    return this.takeRisk() ? `$line = ${this.lineOf(origin)}; ${text}` : text;
  }

  functionName({ name }: Func): string {
    return safeName(name.text);
  }

  /** A variable that hides another gets a suffix, because its `var` line may still read the other. */
  nameOf(variable: Variable): string {
    let name = this.names.get(variable);
    if (name === undefined) {
      const { text } = variable.name;
      let hidden = Number(this.resolution.functions.has(text));
      for (let scope: Scope | undefined = variable.scope.parent; scope; scope = scope.parent)
        hidden += Number(scope.variables.has(text));
      const repeated = variable.scope.variables.get(text) !== variable;
      name = repeated ? `${text}$at${variable.name.start}` : hidden > 0 ? `${text}$${hidden + 1}` : safeName(text);
      this.names.set(variable, name);
    }
    return name;
  }

  /** The JavaScript variable that says whether a tracked variable's `var` has run. */
  flagOf(variable: Variable): string {
    return `${this.nameOf(variable)}$declared`;
  }
}
