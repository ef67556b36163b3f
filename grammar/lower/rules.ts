import { type Grammar, pexprs } from "ohm-js";

export type Expression =
  | { kind: "literal"; text: string; ignoreCase: boolean }
  | { kind: "range"; from: number; to: number }
  | { kind: "category"; pattern: RegExp; name: string }
  | { kind: "any" }
  | { kind: "end" }
  | { kind: "spaced"; inner: Expression }
  | { kind: "sequence"; items: Expression[] }
  | { kind: "choice"; items: Expression[] }
  | { kind: "repeat"; inner: Expression; operator: "*" | "+" | "?" }
  | { kind: "not"; inner: Expression }
  | { kind: "lookahead"; inner: Expression }
  | { kind: "call"; rule: Rule };

/**
 * What a match of a rule gives: its text, its only child, a list, or whatever its builder makes.
 * A `chain` has the form `Head (…)*`. It gives its head if nothing follows that, and is otherwise a node.
 */
export type Yield = "text" | "child" | "list" | "node" | "chain";

/** An Ohm rule with its arguments filled in and its space skipping spelt out. */
export interface Rule {
  /** Unique, and fit to be a JavaScript name. */
  readonly id: string;
  readonly name: string;
  readonly description: string | undefined;
  readonly yields: Yield;
  body: Expression;
}

export interface RuleSet {
  readonly all: readonly Rule[];
  /** The grammar's own syntactic rules that take no arguments. */
  readonly starts: readonly Rule[];
  readonly spaces: Rule;
}

/** The fields of Ohm's parsing expressions, which its own declarations leave out. */
interface OhmExpression {
  obj: string | OhmExpression;
  from: string;
  to: string;
  pattern: RegExp;
  categoryOrProp: string;
  terms: OhmExpression[];
  factors: OhmExpression[];
  expr: OhmExpression;
  operator: "*" | "+" | "?";
  ruleName: string;
  args: OhmExpression[];
  substituteParams(actuals: OhmExpression[]): OhmExpression;
  toString(): string;
}

interface OhmRule {
  body: OhmExpression;
  formals: string[];
  description?: string;
}

function ruleOf(grammar: Grammar, name: string): OhmRule {
  // See `OhmExpression`: the published type of a rule's body is empty.
  return grammar.rules[name] as unknown as OhmRule;
}

function is(expression: OhmExpression, kind: Exclude<keyof typeof pexprs, "any" | "end">): boolean {
  return expression instanceof pexprs[kind];
}

function isSyntactic(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

function appliesSyntactic(expression: OhmExpression): boolean {
  return is(expression, "Apply") && isSyntactic(expression.ruleName);
}

export function yieldOf(grammar: Grammar, name: string): Yield {
  if (!isSyntactic(name)) return "text";
  if (name === "ListOf") return "child";
  if (name === "NonemptyListOf" || name === "EmptyListOf") return "list";
  const { body } = ruleOf(grammar, name);
  if ((is(body, "Alt") ? body.terms : [body]).every(appliesSyntactic)) return "child";
  const [head, tail, ...more] = is(body, "Seq") ? body.factors : [];
  return head && appliesSyntactic(head) && tail && is(tail, "Star") && more.length === 0 ? "chain" : "node";
}

export function hasBuilder({ yields }: Rule): boolean {
  return yields === "node" || yields === "chain";
}

/** The number of values that an expression gives to a builder, as Ohm counts them. */
export function arityOf(expression: Expression): number {
  switch (expression.kind) {
    case "sequence":
      return expression.items.reduce((sum, item) => sum + arityOf(item), 0);
    case "choice":
      return expression.items[0] ? arityOf(expression.items[0]) : 0;
    case "not":
      return 0;
    case "spaced":
    case "repeat":
    case "lookahead":
      return arityOf(expression.inner);
    default:
      return 1;
  }
}

export function childrenOf(expression: Expression): readonly Expression[] {
  if ("items" in expression) return expression.items;
  return "inner" in expression ? [expression.inner] : [];
}

export function readRules(grammar: Grammar): RuleSet {
  const instances = new Map<string, Rule>();

  function instantiate(name: string, args: OhmExpression[]): Rule {
    if (name === "applySyntactic") throw new Error("applySyntactic cannot be lowered: make the calling rule syntactic");
    const key = `${name}<${args.join(",")}>`;
    let rule = instances.get(key);
    if (!rule) {
      const { body, description } = ruleOf(grammar, name);
      const id = args.length > 0 ? `${name}$${instances.size}` : name;
      rule = { id, name, description: description ?? undefined, yields: yieldOf(grammar, name), body: { kind: "end" } };
      instances.set(key, rule);
      rule.body = convert(body.substituteParams(args), isSyntactic(name));
    }
    return rule;
  }

  function convert(source: OhmExpression, syntactic: boolean): Expression {
    const each = (item: OhmExpression): Expression => convert(item, syntactic);
    if (is(source, "Alt")) return { kind: "choice", items: source.terms.map(each) };
    if (is(source, "Seq")) return { kind: "sequence", items: source.factors.map(each) };
    if (is(source, "Iter")) return { kind: "repeat", inner: each(source.expr), operator: source.operator };
    if (is(source, "Not")) return { kind: "not", inner: each(source.expr) };
    if (is(source, "Lookahead")) return { kind: "lookahead", inner: each(source.expr) };
    if (is(source, "Lex")) return convert(source.expr, false);
    const inner = convertLeaf(source);
    return syntactic ? { kind: "spaced", inner } : inner;
  }

  function convertLeaf(source: OhmExpression): Expression {
    if (Object.is(source, pexprs.any)) return { kind: "any" };
    if (Object.is(source, pexprs.end)) return { kind: "end" };
    if (is(source, "Apply")) return { kind: "call", rule: instantiate(source.ruleName, source.args) };
    if (is(source, "UnicodeChar")) return { kind: "category", pattern: source.pattern, name: source.categoryOrProp };
    if (is(source, "Range")) {
      return { kind: "range", from: source.from.codePointAt(0) ?? 0, to: source.to.codePointAt(0) ?? 0 };
    }
    if (typeof source.obj === "string") return { kind: "literal", text: source.obj, ignoreCase: false };
    if (typeof source.obj.obj === "string") return { kind: "literal", text: source.obj.obj, ignoreCase: true };
    throw new Error(`Cannot lower the expression ${source.toString()}`);
  }

  if (Object.hasOwn(grammar.rules, "spaces")) throw new Error("Override `space`, not `spaces`");
  const spaces = instantiate("spaces", []);
  const starts = Object.keys(grammar.rules)
    .filter((name) => isSyntactic(name) && ruleOf(grammar, name).formals.length === 0)
    .map((name) => instantiate(name, []));
  return { all: [...instances.values()], starts, spaces };
}
