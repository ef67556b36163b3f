import { atLeast, type Code, Level } from "../../core/code.js";
import { safeName } from "../../core/javascript.js";
import type { Links } from "../../core/links.js";
import type { SourceFile, Span } from "../../core/source.js";
import { Chains, weightOf } from "../../core/wide-code.js";
import { CodeWriter } from "../../core/writer.js";
import type { Func, Model, Resolution, Type, Variable } from "../analyze/model.js";

/** JavaScript for a script's value. A `boolean` stands for 1 or 0, and is converted only where it is used as one. */
export interface Typed extends Code {
  readonly type: Type | "boolean";
  /** Cheaper code for where only the value's x is wanted. */
  readonly x?: () => Typed;
}

export function primary(text: string, type: Typed["type"]): Typed {
  return { text, level: Level.Primary, type };
}

export function functionName({ node, version }: Func): string {
  return `${node.name.text}$fn${version > 1 ? version : ""}`;
}

/** The state of writing one script. */
export class Emitter {
  readonly out = new CodeWriter();
  /** Counts of what has been written, by which a caller sees what a piece of code turned out to hold. */
  readonly counts = { hazards: 0, effects: 0, scriptCalls: 0 };
  readonly chains = new Chains<Typed>(({ type }, code) => ({ ...code, type }));
  /** The variables of a very wide function that are elements of an array. */
  readonly elements = new Map<Variable, string>();
  readonly source: SourceFile;
  readonly resolution: Resolution;
  readonly specialize: boolean;
  private temporaries = 0;

  constructor(
    model: Model,
    readonly links: Links,
  ) {
    ({ source: this.source, resolution: this.resolution, specialize: this.specialize } = model);
  }

  temporary(purpose: string): string {
    return `$${purpose}${++this.temporaries}`;
  }

  variable(variable: Variable): string {
    return this.elements.get(variable) ?? safeName(variable.name.text);
  }

  /** Without specialisation, nothing is known of a value's type. */
  known(code: Typed): Typed {
    if (this.specialize) return code;
    const { text, level } = this.value(code);
    return { text, level, type: "any" };
  }

  /** Makes a pass of a very long body count for more than one step. */
  weigh({ start, end }: Span): void {
    const weight = weightOf(end - start);
    if (weight === 0) return;
    this.counts.hazards++;
    this.out.line(`$line = ${this.source.lineAt(start)}; ${this.runtime("charge")}(${weight});`);
  }

  runtime(name: string): string {
    return this.links.use("eldrin", name);
  }

  helper(name: string, type: Typed["type"], ...args: readonly (Typed | string)[]): Typed {
    const list = args.map((arg) => (typeof arg === "string" ? arg : this.value(arg).text));
    return primary(`${this.runtime(name)}(${list.join(", ")})`, type);
  }

  value(code: Typed): Typed {
    if (code.type !== "boolean") return code;
    return { text: `${atLeast(Level.Or, code)} ? 1 : 0`, level: Level.Conditional, type: "number" };
  }

  /** The value's x. */
  number(code: Typed): Typed {
    return code.type === "number" || code.type === "boolean"
      ? this.value(code)
      : (code.x?.() ?? this.helper("xOf", "number", code));
  }

  condition(code: Typed): Typed {
    if (code.type === "boolean") return code;
    if (code.type === "any") return this.helper("isTrue", "boolean", code);
    const text = `${atLeast(Level.Relation, code)} !== ${code.type === "number" ? "0" : '""'}`;
    return { text, level: Level.Equality, type: "boolean" };
  }
}
