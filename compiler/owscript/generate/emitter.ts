import { type Code, Level } from "../../core/code.js";
import { safeName } from "../../core/javascript.js";
import { Links } from "../../core/links.js";
import { CodeWriter } from "../../core/writer.js";
import { WIDEST } from "../../core/wide-code.js";
import type { Func, Model, Variable } from "../analyze/model.js";
import type { Type } from "../analyze/types.js";

/**
 * How a value is held in JavaScript. A `double` is a plain number, and an `any` has its doubles boxed.
 * A `test` is a JavaScript boolean that stands for the int 1 or 0.
 */
export type Form = "int" | "double" | "string" | "boolean" | "test" | "any";

export interface Value extends Code {
  readonly form: Form;
}

export function formOf(type: Type): Form {
  return type === "int" || type === "double" || type === "string" || type === "boolean" ? type : "any";
}

export function primary(text: string, form: Form): Value {
  return { text, level: Level.Primary, form };
}

export function withForm({ text, level }: Code, form: Form): Value {
  return { text, level, form };
}

function plainName(name: string): string {
  return safeName(name.includes(".") ? name.replaceAll(".", "$_") : name);
}

/** How many operands and statements count as one step, so that long code without loops uses up the budget too. */
const WORK_PER_STEP = 256;

/** The state of one module's generation. */
export class Emitter {
  readonly out = new CodeWriter();
  readonly links = new Links();
  /** Counts the operations written so far that can fail or have an effect. */
  hazards = 0;
  /** What the function being written needs. */
  frame = { calls: false, temporaries: 0 };
  /** How many chains of operators enclose the code being written. */
  chains = 0;
  /** Counts the operands and statements written since the enclosing loop or function began. */
  work = 0;
  /** The variable whose reads are being watched for. */
  watched: { readonly variable: Variable; isRead: boolean } | undefined;
  private readonly names = new Map<Variable | Func, string>();
  private readonly takenGlobally = new Set<string>();

  constructor(readonly model: Model) {
    const { globals, functions } = model.resolution;
    for (const holder of [...functions, ...globals]) this.christen(holder, this.takenGlobally);
    for (const { params, locals } of functions) {
      const taken = new Set<string>();
      [...params, ...locals].forEach((variable, index) => {
        if (index < WIDEST) this.christen(variable, taken);
        else this.names.set(variable, `$more[${index - WIDEST}]`);
      });
    }
  }

  nameOf(holder: Variable | Func): string {
    return this.names.get(holder) ?? "undefined";
  }

  /** Holds the offset, plus one, of the declaration that has run; 0 until one has. */
  flagOf(holder: Variable | Func): string {
    return this.isOnStack(holder) ? `${this.nameOf(holder)}$declared` : this.nameOf(holder).replace("[", "$declared[");
  }

  isOnStack(holder: Variable | Func): boolean {
    return !this.nameOf(holder).endsWith("]");
  }

  /** The form in which a function gives its value. */
  resultOf(func: Func): Form {
    return this.model.specialize ? formOf(this.model.types.heldBy(func)) : "any";
  }

  /** Writes the code of a loop or a function, and gives what one run of it costs beyond the usual step. */
  weigh(write: () => void): number {
    const outer = this.work;
    this.work = 0;
    write();
    const steps = Math.floor(this.work / WORK_PER_STEP);
    this.work = outer;
    return steps;
  }

  lineOf(offset: number): number {
    return this.model.source.lineAt(offset);
  }

  runtime(name: string): string {
    return this.links.use("owscript", name);
  }

  /** A call of a runtime function that cannot fail. */
  pure(name: string, form: Form, ...args: string[]): Value {
    return primary(`${this.runtime(name)}(${args.join(", ")})`, form);
  }

  helper(name: string, form: Form, ...args: string[]): Value {
    this.hazards++;
    return this.pure(name, form, ...args);
  }

  /** A member of the Open Worlds library. */
  native(name: string): string {
    this.links.use("openworlds", "openworldsNatives");
    this.hazards++;
    return `$ow.${name}`;
  }

  /** A local never takes a global's name, since the global stays in reach until the local is declared. */
  private christen(holder: Variable | Func, taken: Set<string>): void {
    const stem = plainName((holder.kind === "function" ? holder.syntax : holder).name.text);
    let name = stem;
    for (let count = 2; taken.has(name) || this.takenGlobally.has(name); count++) name = `${stem}$${count}`;
    taken.add(name);
    this.names.set(holder, name);
  }
}
