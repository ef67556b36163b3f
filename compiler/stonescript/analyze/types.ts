import type { Signature } from "../../libraries/signature.js";
import { nativeTypes } from "../natives.js";
import { LEVELS } from "../parse/precedence.js";
import type { Operator, Script } from "../parse/syntax.js";
import type { Expr, ExprOf, Func, Resolution, Variable } from "./model.js";

/**
 * A name from the signature tables, `any`, or `never` for an expression that gives no value.
 * An instance of a script has that script as its type.
 */
export type Type = string | Script;

const PLAIN = new Set(["int", "float", "string", "bool", "null", "array", "function"]);
/** Real scripts settle in three rounds. */
const MOST_ROUNDS = 12;

export function isNumeric(type: Type): boolean {
  return type === "int" || type === "float";
}

export function isLogical(operator: Operator): boolean {
  return LEVELS[operator] < LEVELS["+"];
}

/** The type of `left operator right`, if it gives a value at all. */
export function operationType(operator: Operator, left: Type, right: Type): Type {
  if (isLogical(operator)) return "bool";
  if (left === "never" || right === "never") return "never";
  if (operator === "+" && (left === "string" || right === "string")) return "string";
  if (isNumeric(left) && isNumeric(right)) return left === "int" && right === "int" ? "int" : "float";
  return operator !== "+" && (left === "float" || right === "float") ? "float" : "any";
}

/**
 * Infers the types of a script's variables and results.
 *
 * `certain` types are for the generator. They leave script variables open, because any importer may assign them.
 * `declared` types are for the generator with specialisation off. They leave every variable and result open.
 * `likely` types are for the checker and the editor. They trust this file's assignments, and overlook null.
 */
export class Types {
  private readonly known = new Map<Variable | Func, Type>();
  /** Set when a type is asked for that may yet widen. */
  private isProvisional = false;

  constructor(
    private readonly resolution: Resolution,
    private readonly mode: "certain" | "declared" | "likely",
  ) {
    if (mode === "declared") return;
    let open: [Variable | Func, readonly Expr[]][] = [];
    for (const variable of resolution.allVariables) {
      const type = this.initial(variable);
      if (type === "any") continue;
      this.known.set(variable, type);
      open.push([variable, variable.values]);
    }
    for (const func of resolution.allFunctions) {
      this.known.set(func, "never");
      open.push([func, func.results]);
    }
    for (let round = 0; open.length > 0; round++) {
      let changed = false;
      open = open.filter((entry) => {
        const before = this.held(entry[0]);
        const type = round < MOST_ROUNDS ? this.widened(before, entry[1]) : "any";
        if (type === "any") this.known.delete(entry[0]);
        else this.known.set(entry[0], type);
        changed ||= type !== before;
        return type !== "any" && this.isProvisional;
      });
      if (!changed) break;
    }
  }

  /** The type of a variable, or of a function's result. */
  held(holder: Variable | Func): Type {
    const type = this.known.get(holder);
    if (type === undefined) return "any";
    this.isProvisional = true;
    return type;
  }

  of(expression: Expr): Type {
    switch (expression.kind) {
      case "constant":
        return expression.type;
      case "word":
        return "string";
      case "variable":
        return this.held(expression.variable);
      case "either": {
        const type = this.held(expression.variable);
        const { otherwise } = expression;
        return this.mode === "likely" && otherwise.kind === "word" ? type : this.join(type, this.of(otherwise));
      }
      case "function":
      case "lambda":
        return "function";
      case "native":
        return expression.signature.kind === "value" ? this.declared(expression.signature.result) : "function";
      case "this":
        return this.mode === "likely" ? this.resolution.script : "any";
      case "import":
        return this.mode === "likely" ? expression.script : "any";
      case "failure":
      case "index":
        return "any";
      case "array":
        return "array";
      case "prefix":
        return expression.operator === "!" ? "bool" : operationType("-", "int", this.of(expression.operand));
      case "chain": {
        let type = isLogical(expression.rest[0]?.operator ?? "+") ? undefined : this.of(expression.first);
        if (type === undefined) return "bool";
        for (const { operator, operand } of expression.rest) type = operationType(operator, type, this.of(operand));
        return type;
      }
      case "member": {
        const object = this.mode === "likely" ? this.of(expression.object) : "any";
        if (object === "never") return object;
        const member = memberOf(object, expression.name.text);
        return member?.kind === "value" ? member.result : "any";
      }
      case "call":
        return this.ofCall(expression);
    }
  }

  private ofCall({ callee, args }: ExprOf<"call">): Type {
    if (callee.kind === "function") return this.held(callee.func);
    let signature = callee.kind === "native" ? callee.signature : undefined;
    if (callee.kind === "member") {
      const object = this.of(callee.object);
      if (object === "never") return object;
      signature = memberOf(object, callee.name.text);
    }
    if (signature?.kind !== "function") return "any";
    if (signature.result !== "number") return this.declared(signature.result);
    return args.reduce<Type>((type, arg) => operationType("*", type, this.of(arg)), "int");
  }

  private declared(type: string): Type {
    return this.mode === "likely" || PLAIN.has(type) ? type : "any";
  }

  private widened(from: Type, values: readonly Expr[]): Type {
    this.isProvisional = false;
    let type = from;
    for (const value of values) if ((type = this.join(type, this.of(value))) === "any") break;
    return type;
  }

  private initial({ kind, scope, preset }: Variable): Type {
    if (kind === "parameter" || kind === "element") return "any";
    if (kind === "counter") return "int";
    return this.mode === "certain" && scope.kind === "script" && !(kind === "const" && preset) ? "any" : "never";
  }

  private join(a: Type, b: Type): Type {
    if (a === b || b === "never" || (this.mode === "likely" && b === "null")) return a;
    return a === "never" ? b : "any";
  }
}

export function memberOf(type: Type, name: string): Signature | undefined {
  return typeof type === "string" ? nativeTypes.get(type)?.find(name) : undefined;
}

/** Such as "an array" or "the script `UI/Bar`". */
export function describeType(type: Type): string {
  if (typeof type !== "string") return `the script \`${type.source.path}\``;
  if (type === "null") return type;
  return /^[aeiou]/i.test(type) ? `an ${type}` : `a ${type}`;
}
