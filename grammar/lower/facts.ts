import { anyCaseOf, type CharSet, EVERY_UNIT, holdsSurrogates, subtract, union } from "./char-set.js";
import { childrenOf, type Expression, type Rule } from "./rules.js";

/** What a match can begin with. It may say too much, never too little. */
export interface Beginning {
  readonly units: CharSet;
  readonly mayBeEmpty: boolean;
}

/** An expression that matches exactly one character. A `wide` one takes a surrogate pair whole. */
export interface CharClass {
  readonly units: CharSet;
  readonly wide: boolean;
}

export function unitsOf(text: string, index: number, ignoreCase: boolean): CharSet {
  const code = text.charCodeAt(index);
  return ignoreCase ? anyCaseOf(text.charAt(index)) : [[code, code]];
}

/** `spaces` is left out where they have just been skipped. Throws on left recursion, which the parsers cannot run. */
export function beginningOf(expression: Expression, spaces: Rule | undefined, path: readonly Rule[] = []): Beginning {
  const of = (inner: Expression): Beginning => beginningOf(inner, spaces, path);
  switch (expression.kind) {
    case "literal":
      if (expression.text === "") return { units: [], mayBeEmpty: true };
      return { units: unitsOf(expression.text, 0, expression.ignoreCase), mayBeEmpty: false };
    case "range":
      return { units: expression.to > 0xffff ? EVERY_UNIT : [[expression.from, expression.to]], mayBeEmpty: false };
    case "category":
    case "any":
      return { units: EVERY_UNIT, mayBeEmpty: false };
    case "end":
      return { units: [], mayBeEmpty: true };
    case "not":
    case "lookahead":
      of(expression.inner); // Left recursion can hide in a lookahead.
      return { units: [], mayBeEmpty: true };
    case "spaced": {
      const inner = of(expression.inner);
      return spaces ? { ...inner, units: union(inner.units, of(spaces.body).units) } : inner;
    }
    case "repeat": {
      const inner = of(expression.inner);
      return { ...inner, mayBeEmpty: inner.mayBeEmpty || expression.operator !== "+" };
    }
    case "choice": {
      const items = expression.items.map(of);
      return { units: union(...items.map((item) => item.units)), mayBeEmpty: items.some((item) => item.mayBeEmpty) };
    }
    case "sequence": {
      let units: CharSet = [];
      for (const item of expression.items) {
        const next = of(item);
        units = union(units, next.units);
        if (!next.mayBeEmpty) return { units, mayBeEmpty: false };
      }
      return { units, mayBeEmpty: true };
    }
    case "call": {
      const { rule } = expression;
      if (path.includes(rule)) {
        throw new Error(`Rule ${rule.name} is left-recursive: write it flat, as \`operand (operator operand)*\``);
      }
      return beginningOf(rule.body, spaces, [...path, rule]);
    }
  }
}

export function charClassOf(expression: Expression): CharClass | undefined {
  switch (expression.kind) {
    case "any":
      return { units: EVERY_UNIT, wide: true };
    case "literal":
      return expression.text.length === 1 ? narrow(unitsOf(expression.text, 0, expression.ignoreCase)) : undefined;
    case "range":
      return expression.to > 0xffff ? undefined : narrow([[expression.from, expression.to]]);
    case "call":
      return expression.rule.yields === "text" ? charClassOf(expression.rule.body) : undefined;
    case "choice": {
      const items = expression.items.map(charClassOf);
      if (!items.every((item) => item !== undefined)) return undefined;
      return { units: union(...items.map((item) => item.units)), wide: items.some((item) => item.wide) };
    }
    case "sequence":
      return exclusionClassOf(expression.items);
    default:
      return undefined;
  }
}

function narrow(units: CharSet): CharClass | undefined {
  return holdsSurrogates(units) ? undefined : { units, wide: false };
}

/** Reads `~a ~b c` as one class. */
function exclusionClassOf(items: readonly Expression[]): CharClass | undefined {
  const last = items.at(-1);
  let excluded: CharSet = [];
  for (const item of items.slice(0, -1)) {
    const removed = item.kind === "not" ? charClassOf(item.inner) : undefined;
    if (!removed || removed.wide) return undefined;
    excluded = union(excluded, removed.units);
  }
  const base = last && charClassOf(last);
  return base && { units: subtract(base.units, excluded), wide: base.wide };
}

/** Whether the one value of a lexical expression is all of its text, which then need not be cut from the input. */
export function isOneToken(expression: Expression): boolean {
  if (expression.kind === "choice") return expression.items.every(isOneToken);
  if (expression.kind !== "sequence") return expression.kind === "literal" || expression.kind === "call";
  const [token, ...others] = expression.items.filter(({ kind }) => kind !== "not");
  return token !== undefined && others.length === 0 && isOneToken(token);
}

/** The class of the one character that decides whether an expression matches, as for `letter+`. */
export function decidingClassOf(expression: Expression): CharClass | undefined {
  if (expression.kind === "call" && expression.rule.yields === "text") return decidingClassOf(expression.rule.body);
  return charClassOf(expression.kind === "repeat" && expression.operator === "+" ? expression.inner : expression);
}

/** Whether every match starts by skipping spaces, so that they can be skipped once for all its ways. */
export function skipsFirst(expression: Expression): boolean {
  if (expression.kind === "choice") return expression.items.every(skipsFirst);
  if (expression.kind !== "sequence") return expression.kind === "spaced";
  const [first, ...rest] = expression.items;
  if (first?.kind !== "not" && first?.kind !== "lookahead") return first !== undefined && skipsFirst(first);
  return skipsFirst(first.inner) && skipsFirst({ kind: "sequence", items: rest });
}

/** Reads `~"text" any`, whose repetition is a search for the text. */
export function terminatorOf(expression: Expression): string | undefined {
  if (expression.kind !== "sequence" || expression.items.length !== 2) return undefined;
  const [guard, step] = expression.items;
  if (guard?.kind !== "not" || guard.inner.kind !== "literal" || guard.inner.ignoreCase) return undefined;
  return step?.kind === "call" && step.rule.body.kind === "any" ? guard.inner.text : undefined;
}

/** Rules that between them lie on every cycle of calls, so that counting their depth bounds the stack. */
export function depthCountingRules(rules: readonly Rule[]): Set<Rule> {
  const counting = new Set<Rule>();
  const open = new Set<Rule>();
  const seen = new Set<Rule>();
  function enter(rule: Rule): void {
    if (open.has(rule)) counting.add(rule);
    if (seen.has(rule)) return;
    seen.add(rule);
    open.add(rule);
    walk(rule.body);
    open.delete(rule);
  }
  function walk(expression: Expression): void {
    if (expression.kind === "call") enter(expression.rule);
    else childrenOf(expression).forEach(walk);
  }
  rules.forEach(enter);
  return counting;
}

const LARGEST_INLINED = 16;

function sizeOf(expression: Expression, path: readonly Rule[]): number {
  if (charClassOf(expression)) return 1;
  if (expression.kind !== "call") return childrenOf(expression).reduce((sum, child) => sum + sizeOf(child, path), 1);
  return path.includes(expression.rule) ? Infinity : sizeOf(expression.rule.body, [...path, expression.rule]);
}

/** A small rule is, and so is one that only passes on what others give. */
export function isWorthInlining(rule: Rule): boolean {
  return rule.yields === "child" || rule.yields === "list" || sizeOf(rule.body, [rule]) <= LARGEST_INLINED;
}
