// In hot code, arithmetic on values of unknown type is written twice: `tests ? plain JavaScript : helpers`.
// The tests and the plain form have no effects and cannot fail, so the helpers can always start afresh.
import { atLeast, infix, Level } from "../../core/code.js";
import type { Guess } from "../analyze/guesses.js";
import type { Expr, ExprOf, Func, Variable } from "../analyze/model.js";
import { isLogical, isNumeric } from "../analyze/types.js";
import { storedAs, tagged } from "./conversions.js";
import { type Emitter, type Typed, typed } from "./emitter.js";
import { expression, plainVariable } from "./expressions.js";
import { arithmetic, comparison, cut, negation } from "./operators.js";

/** Longer expressions, in characters of the script, are split up or left to the helpers. */
const LONGEST = 400;

/** `number` is an int or a float that is about to meet a float, and so becomes one. */
type Wanted = Guess | "number";

/** The tests under which some expressions are plain arithmetic. */
class Shortcut {
  private readonly tests: string[] = [];
  private readonly tested = new Map<Variable, Typed>();
  private readonly helpers: string[] = [];
  temporaries = 0;

  /** `ints` are the parameters, where this is for the quick form of a function. */
  constructor(
    private readonly emitter: Emitter,
    private readonly ints?: readonly Variable[],
  ) {}

  /** The tests as one condition, or nothing if none were needed. */
  finish(): string {
    for (const name of this.helpers) this.emitter.runtime(name);
    if (!this.ints) this.emitter.temporaries = Math.max(this.emitter.temporaries, this.temporaries);
    return this.tests.join(" && ");
  }

  number(node: Expr, wanted?: Wanted): Typed | undefined {
    const { emitter } = this;
    switch (node.kind) {
      case "constant":
        return isNumeric(node.type) ? expression(node, emitter) : undefined;
      case "native":
        // Reading a random number uses it up.
        return isNumeric(emitter.types.of(node)) && !node.signature.name.startsWith("rng")
          ? expression(node, emitter)
          : undefined;
      case "variable":
      case "either":
        return plainVariable(node) && this.variable(node, wanted);
      case "prefix": {
        const operand = node.operator === "-" ? this.number(node.operand) : undefined;
        return operand && negation(operand);
      }
      case "chain":
        return isLogical(node.rest[0]?.operator ?? "=") ? undefined : this.chain(node);
      case "index":
      case "call": {
        const value = this.unchecked(node);
        if (value?.type !== "any") return value;
        const name = this.temporary();
        return this.checked(`${name} = ${value.text}`, name, wanted ?? emitter.guesses.of(node));
      }
      default:
        return undefined;
    }
  }

  /** A value that is right if it is a number: only arrays have numbers for elements, so no test for one is needed. */
  unchecked(node: Expr): Typed | undefined {
    if (node.kind === "call") return this.call(node);
    if (node.kind !== "index") return this.number(node);
    const array = this.indexable(node.object);
    const index = array === undefined ? undefined : this.number(node.index, "int");
    return index?.type === "int" ? typed("any", `${array}[${index.text}]`) : undefined;
  }

  chain({ first, rest }: ExprOf<"chain">): Typed | undefined {
    const { emitter } = this;
    const second = rest[0]?.operand;
    const meetsFloat = second && emitter.guesses.of(second) === "float";
    let left = this.number(first, meetsFloat && emitter.guesses.of(first) !== "other" ? "number" : undefined);
    let needsFloat = meetsFloat;
    for (const { operator, operand } of rest) {
      if (!left || !isNumeric(left.type) || operator === "&" || operator === "|") return undefined;
      const isLoose = !needsFloat && left.type === "float" && emitter.guesses.of(operand) !== "other";
      const right = this.number(operand, isLoose ? "number" : undefined);
      if (!right || (needsFloat && right.type !== "float")) return undefined;
      needsFloat = false;
      if (operator === "/" || operator === "%") left = this.division(left, operator, right);
      else if (operator === "+" || operator === "-" || operator === "*")
        left = arithmetic(left, operator, right, emitter);
      else left = comparison(left, operator, right, emitter);
    }
    return left;
  }

  /** The element as a place to assign. It holds a number now, which proves that it is there. */
  place(node: ExprOf<"index">): string | undefined {
    const array = this.indexable(node.object);
    const index = array === undefined ? undefined : this.number(node.index, "int");
    if (index?.type !== "int") return undefined;
    const position = this.named(index);
    this.tests.push(`typeof ${array}[${position.use}] === "number"`);
    return `${array}[${position.name}]`;
  }

  /** The name of a value that is not null. With `?.` instead, the engine would box every float that is read. */
  private indexable(node: Expr): string | undefined {
    const variable = plainVariable(node);
    if (variable) {
      const name = this.emitter.nameOf(variable);
      if (this.emitter.types.held(variable) !== "array") this.require(`${name} !== null`);
      return name;
    }
    const row = node.kind === "index" ? this.unchecked(node) : undefined;
    if (!row) return undefined;
    const { use, name } = this.named(row);
    this.tests.push(`(${use}) != null`);
    return name;
  }

  private require(test: string): void {
    if (!this.tests.includes(test)) this.tests.push(test);
  }

  /** A name for a value that is needed twice, and the code for its first use. */
  private named({ text }: Typed): { readonly use: string; readonly name: string } {
    if (/^[\w$]+$/.test(text)) return { use: text, name: text };
    const name = this.temporary();
    return { use: `${name} = ${text}`, name };
  }

  private division(left: Typed, operator: "/" | "%", right: Typed): Typed {
    if (left.type !== "int" || right.type !== "int" || Number(right.text))
      return arithmetic(left, operator, right, this.emitter);
    const { use, name } = this.named(right);
    this.tests.push(`${use === name ? name : `(${use})`} !== 0`);
    return cut(infix(left, operator, typed("int", name), Level.Product));
  }

  private variable(node: ExprOf<"variable" | "either">, wanted: Wanted | undefined): Typed | undefined {
    const { emitter } = this;
    const { variable } = node;
    const name = emitter.nameOf(variable);
    const type = this.ints?.includes(variable) ? "int" : emitter.types.held(variable);
    if (type !== "any") return isNumeric(type) ? typed(type, name) : undefined;
    let value = this.tested.get(variable);
    if (value) return value;
    const [only] = variable.values;
    if (variable.scope.kind === "script" && variable.values.length === 1 && only?.kind === "constant") {
      // Only an importer can change it, and a constant makes division much quicker.
      if (only.type === "int") this.tests.push(`${name} === ${(value = expression(only, emitter)).text}`);
    }
    const guess = wanted ?? emitter.guesses.of(node);
    if (!value && guess === "number") return this.checked(name, name, guess);
    if (!value && guess === "int" && variable.kind === "parameter") {
      // Spelt out, since finding the helper would cost as much again on every call.
      this.tests.push(`typeof ${name} === "number" && (${name} | 0) === ${name}`);
      value = typed("int", name);
    }
    value ??= this.checked(name, name, guess);
    if (value) this.tested.set(variable, value);
    return value;
  }

  private checked(use: string, name: string, wanted: Wanted): Typed | undefined {
    if (wanted === "other") return undefined;
    if (wanted === "number") {
      this.require(`typeof ${use === name ? name : `(${use})`} === "number"`);
    } else {
      const helper = wanted === "int" ? "isInt" : "isFloat";
      this.helpers.push(helper);
      this.tests.push(`$${helper}(${use})`);
    }
    return wanted === "int" ? typed("int", name) : typed("float", `Math.fround(${name})`);
  }

  private call({ callee, args }: ExprOf<"call">): Typed | undefined {
    // A function that makes calls counts towards the budget, so it has no quick form.
    if (this.ints) return undefined;
    if (callee.kind === "member") {
      const array = callee.name.text === "Count" && args.length === 0 ? plainVariable(callee.object) : undefined;
      if (!array) return undefined;
      const name = this.emitter.nameOf(array);
      if (this.emitter.types.held(array) !== "array") this.tests.push(`Array.isArray(${name})`);
      return typed("int", `${name}.length`);
    }
    if (callee.kind !== "function" || args.length !== callee.func.params.length) return undefined;
    const form = quickForm(callee.func, this.emitter);
    if (!form) return undefined;
    const values = args.map((arg) => this.number(arg));
    if (!values.every((value) => value?.type === "int")) return undefined;
    form.isUsed = true;
    return typed("any", `${form.name}(${values.map((value) => value?.text).join(", ")})`);
  }

  private temporary(): string {
    return `$${++this.temporaries}`;
  }
}

/** A function that only returns arithmetic, again for ints: small enough to inline, and null where it does not apply. */
export interface QuickForm {
  readonly name: string;
  readonly code: string;
  isUsed: boolean;
}

export function temporaryNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `$${index + 1}`);
}

function newQuickForm(func: Func, emitter: Emitter): QuickForm | undefined {
  const only = func.body.length === 1 ? func.body[0] : undefined;
  if (only?.kind !== "return" || !only.value || func.extent.end - func.extent.start > LONGEST) return undefined;
  const shortcut = new Shortcut(emitter, func.params);
  const value = shortcut.unchecked(only.value);
  if (!value) return undefined;
  const [tests, result] = [shortcut.finish(), tagged(value, emitter)];
  const name = `${func.name.text}$quick`;
  const params = func.params.map((param) => emitter.nameOf(param)).join(", ");
  const locals = shortcut.temporaries > 0 ? `let ${temporaryNames(shortcut.temporaries).join(", ")}; ` : "";
  const code = `function ${name}(${params}) { ${locals}return ${tests ? `${tests} ? ${result} : null` : result}; }`;
  return { name, code, isUsed: false };
}

function quickForm(func: Func, emitter: Emitter): QuickForm | undefined {
  if (!emitter.quickForms.has(func)) emitter.quickForms.set(func, newQuickForm(func, emitter));
  return emitter.quickForms.get(func);
}

/** The operation with a shortcut, if it can have one. `general` writes it without. */
export function withShortcut<Node extends ExprOf<"chain" | "prefix">>(
  node: Node,
  emitter: Emitter,
  general: (node: Node, emitter: Emitter) => Typed,
): Typed {
  if (node.end - node.start > LONGEST) return general(node, emitter);
  const shortcut = new Shortcut(emitter);
  const quick = node.kind === "chain" ? shortcut.chain(node) : shortcut.number(node);
  const tests = quick && shortcut.finish();
  if (!quick || !tests) return general(node, emitter);
  const slow = emitter.cold(() => general(node, emitter));
  const text = `${tests} ? ${storedAs(slow.type, quick, emitter)} : ${atLeast(Level.Conditional, slow)}`;
  return typed(slow.type, text, Level.Conditional);
}

/** Likewise for storing a number over a number in an array. */
export function storeWithShortcut(
  target: ExprOf<"index">,
  value: Expr,
  emitter: Emitter,
  general: () => string,
): string {
  if (value.end - target.start > LONGEST || emitter.guesses.of(value) === "other") return general();
  const shortcut = new Shortcut(emitter);
  const stored = plainVariable(value) ? expression(value, emitter) : shortcut.number(value);
  const place = stored && shortcut.place(target);
  if (!stored || !place) return general();
  return `if (${shortcut.finish()}) ${place} = ${tagged(stored, emitter)}; else ${emitter.cold(general)}`;
}
