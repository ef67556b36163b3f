import { didYouMean, plural, quote, type Reporter } from "../../core/diagnostics.js";
import type { Suggestions } from "../../core/suggest.js";
import type { Span } from "../../core/source.js";
import { spineOf } from "../../core/wide-code.js";
import { eldironLibrary } from "../../libraries/eldiron/index.js";
import { foreignFunction, osdConstant } from "../../libraries/foreign.js";
import { acceptsCount, describeCount, formatSignature, type Signature } from "../../libraries/signature.js";
import { differs, message, tooDeep } from "../messages.js";
import type {
  Access,
  Assign,
  Binary,
  Broken,
  Expression,
  FunctionNode,
  Let,
  Name,
  Script,
  Statement,
} from "../parse/syntax.js";
import { LEVELS } from "../parse/precedence.js";
import { childrenOf } from "../parse/syntax.js";
import { isSwizzle, partOf } from "./fields.js";
import type { Binding, Func, Resolution, Variable } from "./model.js";

/** Unlike the library's own tables, this minds case. */
const NATIVES: ReadonlyMap<string, Signature> = new Map(
  [...eldironLibrary.globals.all, ...eldironLibrary.commands.all].map((signature) => [signature.name, signature]),
);

function declarationsIn(body: readonly Statement[], scope: Span | undefined, found: Map<string, Variable>): void {
  for (const node of body) {
    if (node.kind === "let" && !found.has(node.name.text))
      found.set(node.name.text, {
        kind: "variable",
        name: node.name,
        extent: node,
        scope,
        type: undefined,
        inputs: [],
      });
    if (node.kind !== "function") declarationsIn(childrenOf(node), scope, found);
  }
}

function isSureToFinish(node: Statement): boolean {
  if (node.kind === "let") return node.value.kind === "number" || node.value.kind === "text";
  return node.kind === "function" || node.kind === "empty";
}

/** Binds names in one pass from top to bottom, as Eldiron does, and notes what goes into each variable. */
class Resolver {
  readonly resolution: Resolution = {
    globals: new Map(),
    functions: [],
    bindings: new Map(),
    written: new Set(),
    tails: new Set(),
    expressions: [],
    statements: [],
  };
  private readonly functions = new Map<string, Func>();
  private readonly laterFunctions = new Set<string>();
  private readonly declared = new Set<Variable>();
  /** Variables whose `let` has certainly run, in the order in which that became so. */
  private readonly assigned = new Set<Variable>();
  private readonly assignedOrder: Variable[] = [];
  /** Names in broken statements, which may have been meant as declarations. */
  private readonly excused = new Set<string>();
  private func: Func | undefined;
  /** Whether the top level may have failed or returned by now. Events still come if it has. */
  private mayHaveStopped = false;
  private brokenDepth = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly suggestions: Suggestions,
    /** How much deeper operators may nest. The parser bounds only brackets, within each of which they rank. */
    private operatorsLeft: number,
  ) {}

  script(body: readonly Statement[]): void {
    declarationsIn(body, undefined, this.resolution.globals);
    for (const node of body) if (node.kind === "function") this.laterFunctions.add(node.name.text);
    for (const node of body) {
      this.mayHaveStopped ||= !isSureToFinish(node);
      this.statement(node);
    }
  }

  private statement(node: Statement): void {
    this.resolution.statements.push(node);
    switch (node.kind) {
      case "let":
        return this.declare(node);
      case "assign":
        return this.assign(node);
      case "evaluate":
        return this.expression(node.value);
      case "return":
        if (node.value) this.expression(node.value);
        this.func?.inputs.push(node.value ?? "number");
        return;
      case "function":
        return this.function(node);
      case "if":
        for (const { test } of node.branches.slice(0, 1)) this.expression(test);
        return childrenOf(node).forEach((body, index) => {
          const test = index > 0 ? node.branches[index]?.test : undefined;
          if (test) this.expression(test);
          this.body(body);
        });
      case "match":
        this.expression(node.subject);
        return childrenOf(node).forEach((body) => this.body(body));
      case "for":
        for (const start of node.starts) this.statement(start);
        for (const test of node.tests) this.expression(test);
        for (const part of [node.body, ...node.steps]) this.body(part);
        return;
      case "broken":
        return this.broken(node);
      default:
        for (const child of childrenOf(node)) this.statement(child);
    }
  }

  /** A statement that may not run. */
  private body(node: Statement): void {
    if (node.kind === "let") this.reporter.report(node, message("syntax", "a `let` here needs braces round it"));
    const mark = this.assignedOrder.length;
    this.statement(node);
    for (const variable of this.assignedOrder.splice(mark)) this.assigned.delete(variable);
  }

  private broken(node: Broken): void {
    for (const [word] of node.text.matchAll(/\w+/g)) this.excused.add(word);
    this.brokenDepth++;
    for (const part of node.parts) this.body(part);
    this.brokenDepth--;
  }

  private declare(node: Let): void {
    this.expression(node.value);
    const variable = (this.func?.locals ?? this.resolution.globals).get(node.name.text);
    if (!variable) return;
    this.resolution.bindings.set(node, variable);
    variable.inputs.push(node.value);
    if (!this.func && this.mayHaveStopped) variable.inputs.push("number");
    this.declared.add(variable);
    if (!this.assigned.has(variable)) this.assignedOrder.push(variable);
    this.assigned.add(variable);
  }

  private assign({ target, operator, value, start, end }: Assign): void {
    this.resolution.written.add(target);
    this.expression(target);
    this.expression(value);
    if (target.kind !== "access" || target.args)
      return this.reporter.report(target, message("bad-target", "only a variable, a field or a path can be assigned"));
    const variable = this.resolution.bindings.get(target);
    if (variable?.kind !== "variable" && variable?.kind !== "parameter") return;
    if (target.fields.length > 0) variable.inputs.push("any");
    else if (operator === "=") variable.inputs.push(value);
    else variable.inputs.push({ kind: "binary", operator: operator.charAt(0), left: target, right: value, start, end });
  }

  private function(node: FunctionNode): void {
    const { name } = node;
    const outer = this.func;
    // After a missing `}` every later function seems nested, which is the same mistake.
    if (outer?.node.body.closed && this.brokenDepth === 0)
      this.reporter.report(name, message("syntax", "functions do not nest", { hint: "move it to the top level" }));
    const earlier = this.functions.get(name.text);
    if (NATIVES.has(name.text))
      this.reporter.report(name, message("hidden-function", `calls go to Eldiron's own ${quote(name.text)}`));
    else if (earlier)
      this.reporter.report(name, message("hidden-function", `this replaces the ${quote(name.text)} above`));

    const locals = new Map<string, Variable>();
    for (const param of node.params) {
      const variable: Variable = {
        kind: "parameter",
        name: param,
        extent: param,
        scope: node,
        type: "any",
        inputs: [],
      };
      locals.set(param.text, variable);
      this.declared.add(variable);
    }
    declarationsIn(node.body.body, node, locals);
    const version = (earlier?.version ?? 0) + 1;
    const func: Func = { kind: "function", node, locals, version, type: undefined, inputs: [] };
    this.functions.set(name.text, func);
    this.resolution.functions.push(func);
    this.func = func;
    this.body(node.body);
    this.tail(node.body, func);
    this.func = outer;
  }

  /** Notes what a function gives when it runs off the end of this statement. */
  private tail(node: Statement | undefined, func: Func): void {
    if (node?.kind === "return") return;
    if (node?.kind === "block") {
      const last = node.body.findLast(({ kind }) => kind !== "empty");
      return this.tail(last, func);
    }
    if (node?.kind === "evaluate") {
      this.resolution.tails.add(node);
      func.inputs.push(node.value);
      return;
    }
    const isChoice = node?.kind === "if" || node?.kind === "match";
    if (isChoice) for (const child of childrenOf(node)) this.tail(child, func);
    const isComplete =
      node?.kind === "if" ? node.otherwise : isChoice && node.arms.some((arm) => arm.kind === "arm" && !arm.pattern);
    if (!isComplete) func.inputs.push("number");
  }

  private expression(node: Expression, isOsdArgument = false): void {
    if (node.kind === "binary") return this.chain(node);
    this.resolution.expressions.push(node);
    if (node.kind === "unary") this.expression(node.operand);
    else if (node.kind === "ternary") for (const part of [node.test, node.yes, node.no]) this.expression(part);
    else if (node.kind === "access") {
      const binding = node.args ? this.callee(node.name, node.args.length) : this.place(node, isOsdArgument);
      if (binding) this.resolution.bindings.set(node, binding);
      for (const arg of node.args ?? [])
        this.expression(arg, binding?.kind === "native" && binding.signature.library === "osd");
    }
  }

  private chain(last: Binary): void {
    const [first, links] = spineOf(last);
    this.expression(first);
    for (const link of links) {
      this.resolution.expressions.push(link);
      if (--this.operatorsLeft >= 0) this.expression(link.right);
      else this.reporter.report({ start: link.right.start, end: link.right.start + 1 }, tooDeep());
      this.operatorsLeft++;
    }
  }

  private callee(name: Name, count: number): Binding | undefined {
    const func = this.functions.get(name.text);
    const isOwn = func !== undefined || this.laterFunctions.has(name.text);
    const signature = NATIVES.get(name.text) ?? (isOwn ? undefined : foreignFunction(name.text, [eldironLibrary.name]));
    const wrongCount = (wanted: string, hint?: string): void =>
      this.reporter.report(
        name,
        message("argument-count", `${quote(name.text)} takes ${wanted}, not ${count}`, { hint }),
      );
    if (signature) {
      if (!acceptsCount(signature, count)) wrongCount(describeCount(signature), formatSignature(signature));
      return { kind: "native", signature };
    }
    if (func && func.node.params.length !== count) wrongCount(plural(func.node.params.length, "argument"));
    if (func || this.excused.has(name.text)) return func;
    const advice = this.laterFunctions.has(name.text)
      ? { hint: "move its `fn` above this call" }
      : didYouMean(this.suggestions.closest(name.text, () => [...NATIVES.keys(), ...this.functions.keys()]));
    this.reporter.report(name, message("unknown-function", `there is no function ${quote(name.text)} here`, advice));
    return undefined;
  }

  private variableNamed(name: string): Variable | undefined {
    const local = this.func?.locals.get(name);
    if (local && this.declared.has(local)) return local;
    const global = this.resolution.globals.get(name);
    return global && this.declared.has(global) ? (local ?? global) : undefined;
  }

  private place(node: Access, isOsdArgument: boolean): Binding | undefined {
    const { name, fields } = node;
    const variable = this.variableNamed(name.text);
    const first = fields[0]?.text;
    if ((name.text === "world" || name.text === "region") && first !== undefined && !isSwizzle(first)) {
      const isField = variable && fields.length === 1 && partOf(first) !== undefined;
      if (!isField) return { kind: "store", store: name.text, path: fields.map(({ text }) => text).join(".") };
    }
    if (variable?.kind === "variable" && !this.assigned.has(variable)) {
      if (variable.inputs.at(-1) !== "number") variable.inputs.push("number");
      if (variable.scope && this.func?.node.name.text === "event" && this.brokenDepth === 0)
        this.reporter.report(name, differs("keeps this from an earlier event if its `let` has not run; here it is 0"));
    }
    if (variable || this.excused.has(name.text)) return variable;
    const known = (): string[] => [...(this.func?.locals.keys() ?? []), ...this.resolution.globals.keys()];
    const isLater = this.func?.locals.has(name.text) || this.resolution.globals.has(name.text);
    const text = isLater || this.resolution.written.has(node) ? undefined : osdConstant(name.text, isOsdArgument);
    if (text !== undefined) return { kind: "constant", text };
    const meant = isLater
      ? undefined
      : this.suggestions.closest(name.text, () => [...known(), "true", "false", "world", "region"]);
    const hint = isLater ? "move its `let` above this line" : "declare it with `let`";
    const advice = meant === undefined ? { hint } : didYouMean(meant);
    this.reporter.report(name, message("unknown-name", `there is no variable ${quote(name.text)} here`, advice));
    return undefined;
  }
}

export function resolve({ body, maxNesting }: Script, reporter: Reporter, suggestions: Suggestions): Resolution {
  const resolver = new Resolver(reporter, suggestions, (maxNesting + 1) * LEVELS.length);
  resolver.script(body);
  return resolver.resolution;
}
