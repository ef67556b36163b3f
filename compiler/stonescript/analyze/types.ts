import type { Signature } from "../../libraries/signature.js";
import { nativeTypes } from "../natives.js";
import type { Operator, Script } from "../parse/syntax.js";
import type { Expr, ExprOf, Func, Holder, Resolution, Variable } from "./model.js";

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
  return operator !== "+" && operator !== "-" && operator !== "*" && operator !== "/" && operator !== "%";
}

/** The type of `left operator right`, if it gives a value at all. */
export function operationType(operator: Operator, left: Type, right: Type): Type {
  if (isLogical(operator)) return "bool";
  if (left === "int" && right === "int") return "int";
  if (left === "never" || right === "never") return "never";
  if (operator === "+" && (left === "string" || right === "string")) return "string";
  if (isNumeric(left) && isNumeric(right)) return "float";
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
  /** By the holder's id. */
  private readonly known: Type[];
  /** Set when a type is asked for that may yet widen. */
  private isProvisional = false;

  constructor(
    private readonly resolution: Resolution,
    private readonly mode: "certain" | "declared" | "likely",
  ) {
    const known = (this.known = resolution.holders.map((holder) => this.initial(holder)));
    let open = resolution.holders.filter(({ id }) => known[id] !== "any");
    for (let round = 0, changed = true; changed; round++) {
      changed = false;
      open = open.filter(({ id, values }) => {
        const before = known[id] ?? "any";
        const type = (known[id] = round < MOST_ROUNDS ? this.widened(before, values) : "any");
        changed ||= type !== before;
        return type !== "any" && this.isProvisional;
      });
    }
  }

  /** The type of a variable, or of a function's result. */
  held({ id }: Holder): Type {
    const type = this.known[id] ?? "any";
    if (type !== "any") this.isProvisional = true;
    return type;
  }

  of(expression: Expr): Type {
    switch (expression.kind) {
      case "variable":
        return this.held(expression.variable);
      case "constant":
        return expression.type;
      case "chain":
        return this.ofChain(expression);
      case "call":
        return this.ofCall(expression);
      case "member": {
        const object = this.mode === "likely" ? this.of(expression.object) : "any";
        if (object === "any" || object === "never") return object;
        const member = memberOf(object, expression.name.text);
        return member?.kind === "value" ? member.result : "any";
      }
      case "index":
      case "failure":
        return "any";
      case "either": {
        const type = this.held(expression.variable);
        const { otherwise } = expression;
        return this.mode === "likely" && otherwise.kind === "word" ? type : this.join(type, this.of(otherwise));
      }
      case "word":
        return "string";
      case "function":
      case "lambda":
        return "function";
      case "native":
        return expression.signature.kind === "value" ? this.declared(expression.signature.result) : "function";
      case "this":
        return this.mode === "likely" ? this.resolution.script : "any";
      case "import":
        return this.mode === "likely" ? expression.script : "any";
      case "array":
        return "array";
      case "prefix":
        return expression.operator === "!" ? "bool" : operationType("-", "int", this.of(expression.operand));
    }
  }

  private ofChain({ first, rest }: ExprOf<"chain">): Type {
    let link = rest[0];
    if (link && isLogical(link.operator)) return "bool";
    let type = this.of(first);
    for (let index = 0; link; link = rest[++index]) type = operationType(link.operator, type, this.of(link.operand));
    return type;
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
    for (let index = 0, value; type !== "any" && (value = values[index]); index++)
      type = this.join(type, this.of(value));
    return type;
  }

  private initial(holder: Variable | Func): Type {
    const { kind } = holder;
    if (kind === "parameter" || kind === "element" || this.mode === "declared") return "any";
    if (kind === "counter") return "int";
    if (holder.kind === "function" || this.mode === "likely" || holder.scope.kind !== "script") return "never";
    return kind === "const" && holder.preset ? "never" : "any";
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
