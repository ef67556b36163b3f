import type { Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { messages } from "../messages.js";
import { nativeValues } from "../natives.js";
import type { Declaration, Expression, FuncDefinition, If, Name, Script, Statement } from "../parse/syntax.js";
import {
  type Arm,
  type Declare,
  type Expr,
  type Flow,
  type Func,
  NONE,
  type Resolution,
  type Stmt,
  type Variable,
} from "./model.js";
import { Names } from "./names.js";
import { type Path, Scope } from "./scope.js";

/** What a function gives when it names no value. */
export function defaultResult({ start, end }: Span): Expr {
  return { kind: "literal", type: "int", value: 1, start, end };
}

function isAlwaysFalse(condition: Expression | undefined): boolean {
  return condition?.kind === "literal" && condition.value === 0;
}

function declarationsIn(body: readonly Statement[]): Declaration[] {
  return body.flatMap((node) => {
    if (node.kind === "if") return node.branches.flatMap((branch) => declarationsIn(branch.body));
    return node.kind === "while" ? declarationsIn(node.body) : node.kind === "declaration" ? [node] : [];
  });
}

/** Walks statements in the order in which they run, since a declaration takes effect only when it does. */
class Resolver {
  private readonly names: Names;
  private readonly funcs = new Map<FuncDefinition, Func>();
  private readonly flows: Flow[] = [];
  private readonly dead: Span[] = [];
  private depth = 0;
  private loops = 0;
  /** Whether every way to the current point has met a `return`. */
  private hasLeft = false;

  constructor(private readonly reporter: Reporter) {
    this.names = new Names(reporter);
  }

  run(script: Script): Resolution {
    const { names, flows, dead } = this;
    for (const node of script.body) if (node.kind === "func") this.outline(node);
    const body = this.block(script.body);
    const functions = [...this.funcs.values()];
    for (const func of functions) this.function(func);
    return {
      body,
      globals: names.globals.variables,
      functions,
      uses: names.uses,
      computedCalls: names.computedCalls,
      flows,
      dead,
    };
  }

  private outline(syntax: FuncDefinition): void {
    const func: Func = {
      kind: "function",
      syntax,
      params: NONE,
      locals: NONE,
      body: NONE,
      fallsOff: true,
      isEarly: false,
    };
    const earlier = this.names.functions.get(syntax.name.text);
    if (earlier) this.redeclared(syntax.name, earlier.syntax.name);
    else this.names.functions.set(syntax.name.text, func);
    this.funcs.set(syntax, func);
    this.names.use(syntax.name, func, "declaration");
  }

  private function(func: Func): void {
    const scope = (this.names.scope = new Scope(func));
    func.params = func.syntax.params.map(({ name, type }) => {
      const [earlier] = scope.named(name.text);
      if (earlier) this.redeclared(name, earlier.name);
      const param = scope.variable(name, type, name, "parameter");
      scope.declare(param);
      this.names.use(name, param, "declaration");
      return param;
    });
    this.hasLeft = false;
    func.body = this.block(func.syntax.body);
    func.fallsOff = !this.hasLeft;
    if (func.fallsOff) this.flows.push([func, defaultResult(func.syntax)]);
    func.locals = scope.variables.filter(({ kind }) => kind === "variable").slice();
  }

  private redeclared(name: Name, earlier: Name): void {
    this.reporter.report(name, messages.redeclared(name.text, this.reporter.source.lineAt(earlier.start)));
  }

  private bury(body: readonly Statement[]): void {
    const [first, last] = [body[0], body.at(-1)];
    if (first && last) this.dead.push({ start: first.start, end: last.end });
  }

  private block(body: readonly Statement[]): Stmt[] {
    let isLive = !this.hasLeft;
    const statements: Stmt[] = [];
    body.forEach((node, index) => {
      if (isLive && this.hasLeft) {
        isLive = false;
        this.reporter.report(node.kind === "func" ? node.name : node, messages.unreachable());
        this.bury(body.slice(index));
      }
      const resolved = this.statement(node);
      if (Array.isArray(resolved)) for (const part of resolved) statements.push(part);
      else statements.push(resolved);
    });
    return statements.slice();
  }

  /** A block that may be skipped. It has no path if control never comes out of its end. */
  private optional(
    condition: Expression | undefined,
    nodes: readonly Statement[],
  ): { body: Stmt[]; path: Path | undefined } {
    const { hasLeft } = this;
    let body: Stmt[] = [];
    this.depth++;
    const path = this.names.scope.explore(() => (body = this.block(nodes)));
    this.depth--;
    const comesOut = !this.hasLeft && !isAlwaysFalse(condition);
    if (isAlwaysFalse(condition)) this.bury(nodes);
    this.hasLeft = hasLeft;
    return { body, path: comesOut ? path : undefined };
  }

  private statement(node: Statement): Stmt | Stmt[] {
    const { names } = this;
    const { start, end } = node;
    switch (node.kind) {
      case "declaration":
        if (this.loops > 0) this.reporter.report(node, messages.declarationInLoop());
        return node.declarators.map(({ name, value }) => this.declare(node, name, value));
      case "assign":
        return this.assign(node);
      case "call":
        return { kind: "evaluate", value: names.expression(node), start, end };
      case "return": {
        if (!node.value) this.reporter.report(node, messages.emptyReturn());
        const value = node.value ? names.expression(node.value) : defaultResult(node);
        if (names.scope.owner) this.flows.push([names.scope.owner, value]);
        this.hasLeft = names.functionsMayRun = true;
        return { kind: "return", value, start, end };
      }
      case "if":
        return this.conditional(node);
      case "while":
        return this.loop(node);
      case "func": {
        const func = this.funcs.get(node);
        if (!func) return [];
        func.isEarly = !names.functionsMayRun;
        names.reached.add(func);
        return { kind: "define", func, start, end };
      }
    }
  }

  private declare(node: Declaration, name: Name, written: Expression | undefined): Declare {
    const { names } = this;
    const { scope } = names;
    const variable = scope.variable(name, node.type, node);
    if (this.loops === 0) variable.declarations++;
    const earlier = scope.named(name.text).find((sibling) => scope.certain.has(sibling));
    if (earlier) this.redeclared(name, earlier.name);
    else if (nativeValues.has(name.text)) this.reporter.report(name, messages.hidesPlatform(name.text));
    const rivals = scope
      .named(name.text)
      .filter((sibling) => scope.possible.has(sibling) && (sibling !== variable || variable.declarations > 1));
    for (const rival of rivals) rival.isTracked = true;
    scope.declare(variable);
    if (!scope.owner && this.depth === 0 && !names.functionsMayRun) names.earlyGlobals.add(variable);
    names.use(name, variable, "declaration");
    const value = written && names.expression(written);
    if (value) this.flowInto(variable, value);
    return {
      kind: "declare",
      variable,
      value,
      rivals: rivals.length > 0 ? rivals : NONE,
      isInLoop: this.loops > 0,
      start: name.start,
      end: (value ?? name).end,
    };
  }

  private flowInto(variable: Variable, value: Expr): void {
    if (variable.type === "object") this.flows.push([variable, value]);
  }

  private assign({ name, index, value: written, start, end }: Extract<Statement, { kind: "assign" }>): Stmt {
    const { names } = this;
    const value = names.expression(written);
    const other: Expr | undefined = index
      ? { kind: "invalid", args: [names.expression({ kind: "index", name, index, start, end }), value], start, end }
      : names.property(name, "set", [value]);
    if (other) return { kind: "evaluate", value: other, start, end };
    const place = names.place(name, "write");
    for (const variable of place.maybe) this.flowInto(variable, value);
    if (place.sure && "extent" in place.sure) this.flowInto(place.sure, value);
    return { kind: "assign", name, place, value, start, end };
  }

  private conditional({ branches, start, end }: If): Stmt {
    const paths: Path[] = branches.at(-1)?.condition ? [{ certain: [], possible: [] }] : [];
    const arms = branches.map((branch): Arm => {
      const condition = branch.condition && this.names.expression(branch.condition);
      const { body, path } = this.optional(branch.condition, branch.body);
      if (path) paths.push(path);
      return { condition, body, start: branch.start, end: branch.end };
    });
    this.names.scope.join(paths);
    if (paths.length === 0) this.hasLeft = true;
    return { kind: "if", arms, start, end };
  }

  private loop(node: Extract<Statement, { kind: "while" }>): Stmt {
    const { scope } = this.names;
    // An earlier pass may have run any declaration in the body.
    for (const declaration of this.loops === 0 ? declarationsIn(node.body) : []) {
      for (const { name } of declaration.declarators) {
        const variable = scope.variable(name, declaration.type, declaration);
        variable.declarations++;
        scope.possible.add(variable);
      }
    }
    const condition = this.names.expression(node.condition);
    this.loops++;
    const { body } = this.optional(node.condition, node.body);
    this.loops--;
    return { kind: "while", condition, body, start: node.start, end: node.end };
  }
}

export function resolve(script: Script, reporter: Reporter): Resolution {
  return new Resolver(reporter).run(script);
}
