import { atLeast, type Code, Level } from "../../core/code.js";
import { safeName } from "../../core/javascript.js";
import type { Links } from "../../core/links.js";
import type { SourceFile } from "../../core/source.js";
import { CodeWriter } from "../../core/writer.js";
import type { Func, Resolution, Type } from "../analyze/model.js";

/** JavaScript for a script's value. A `boolean` stands for 1 or 0, and is converted only where it is used as one. */
export interface Typed extends Code {
  readonly type: Type | "boolean";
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
  private temporaries = 0;

  constructor(
    readonly source: SourceFile,
    readonly resolution: Resolution,
    readonly links: Links,
  ) {}

  temporary(purpose: string): string {
    return `$${purpose}${++this.temporaries}`;
  }

  variable(name: string): string {
    return safeName(name);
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
    return code.type === "number" || code.type === "boolean" ? this.value(code) : this.helper("xOf", "number", code);
  }

  condition(code: Typed): Typed {
    if (code.type === "boolean") return code;
    if (code.type === "any") return this.helper("isTrue", "boolean", code);
    const text = `${atLeast(Level.Relation, code)} !== ${code.type === "number" ? "0" : '""'}`;
    return { text, level: Level.Equality, type: "boolean" };
  }
}
