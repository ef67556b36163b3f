import type { Reporter } from "../../core/diagnostics.js";
import type { AnalysisContext } from "../../core/language.js";
import type { Span } from "../../core/source.js";
import { stonescriptLibrary } from "../../libraries/stonescript/index.js";
import { messages } from "../messages.js";
import type { Block, Declaration, FunctionDeclaration, Name, Script, Statement } from "../parse/syntax.js";
import { checkAssignedValue } from "./checks/quirks.js";
import { ExpressionResolver } from "./expressions.js";
import { alwaysLeaves, DeclarationFlow } from "./flow.js";
import type { Branch, Expr, Func, Loop, Presence, Resolution, Scope, Stmt, Variable } from "./model.js";

type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

function isLiteral(value: Expr): boolean {
  return value.kind === "constant" || value.kind === "word" || (value.kind === "array" && value.items.every(isLiteral));
}

function nullAt({ start, end }: Span): Expr {
  return { kind: "constant", type: "null", value: null, start, end };
}

/** Turns a syntax tree into one whose names are bound to variables, functions and natives. */
class Resolver {
  private readonly functions = new Map<string, Func>();
  private readonly allFunctions: Func[] = [];
  private readonly allVariables: Variable[] = [];
  private readonly allStatements: Stmt[] = [];
  private readonly flow = new DeclarationFlow();
  private readonly expressions: ExpressionResolver;
  private func: Func | undefined;
  private mayHaveReturned = false;

  constructor(
    private readonly script: Script,
    context: AnalysisContext<Script>,
    private readonly reporter: Reporter,
  ) {
    this.expressions = new ExpressionResolver(script, this.functions, context, reporter);
  }

  run(): Resolution {
    const { script, functions, allFunctions, allVariables, allStatements } = this;
    const scope = this.newScope("script", undefined, { start: 0, end: script.body.end }, script.body, []);
    const declared = script.functions.map((node) => [node, this.newFunction(node, scope)] as const);
    for (const [{ name }, func] of declared) {
      const earlier = functions.get(name.text);
      if (earlier)
        this.reporter.report(earlier.name, messages.duplicateFunction(name.text, script.source.lineAt(name.start)));
      functions.set(name.text, func);
    }
    const body = script.body.statements.map((node) => this.topLevel(node, scope)).filter((node) => node !== undefined);
    // A function may be called at any time, so it can count on preset variables alone.
    this.flow.rewind(0);
    for (const [node, func] of declared) this.functionBody(func, node.body);
    return {
      script,
      scope,
      body,
      functions,
      allFunctions,
      allVariables,
      allStatements,
      allExpressions: this.expressions.all,
      allCalls: this.expressions.calls,
      foreignUses: this.expressions.names.foreignUses,
      spelling: this.expressions.names.spelling,
    };
  }

  private topLevel(node: Statement, scope: Scope): Stmt | undefined {
    const mark = this.flow.mark;
    const statement = this.statement(node, scope);
    if (statement?.kind === "declare" && isLiteral(statement.value)) {
      const { variable } = statement;
      const unobserved = !variable.mentioned && !this.expressions.mayRunScripts && !this.mayHaveReturned;
      if (statement.before === "maybe" && unobserved && variable.values.length === 1) {
        this.flow.rewind(mark);
        variable.preset = statement.value;
        variable.presence = "present";
        variable.tracked = false;
        return undefined;
      }
    } else {
      // A failure skips the rest of a top-level statement, so nothing that it declares is certain afterwards.
      this.flow.rewind(mark);
    }
    return statement;
  }

  private newScope(
    kind: Scope["kind"],
    parent: Scope | undefined,
    span: Span,
    body: Block,
    given: readonly (readonly [Name, Variable["kind"]])[],
  ): Scope {
    const scope: Scope = { kind, parent, variables: new Map(), span };
    for (const [name, role] of given) this.newVariable(role, name, name, scope, "present");
    for (const node of body.declarations) {
      const extent = { start: node.start, end: node.kind === "lambda" ? node.body.end : node.end };
      // A script's variable may be left from an earlier frame.
      if (!scope.variables.has(node.name.text))
        this.newVariable(
          node.constant ? "const" : "var",
          node.name,
          extent,
          scope,
          kind === "script" ? "maybe" : "absent",
        );
    }
    return scope;
  }

  private newVariable(kind: Variable["kind"], name: Name, extent: Span, scope: Scope, presence: Presence): Variable {
    const variable: Variable = {
      kind,
      name,
      extent,
      scope,
      values: [],
      presence,
      tracked: false,
      mentioned: false,
      preset: undefined,
    };
    scope.variables.set(name.text, variable);
    this.allVariables.push(variable);
    return variable;
  }

  private newFunction(node: FunctionDeclaration | StatementOf<"lambda">, outer: Scope): Func {
    const extent = { start: node.start, end: node.body.end };
    const first = this.allVariables.length;
    const scope = this.newScope(
      "function",
      outer,
      extent,
      node.body,
      node.params.map((name) => [name, "parameter"]),
    );
    const params = this.allVariables.slice(first, first + node.params.length);
    const func: Func = { name: node.name, extent, params, scope, results: [], body: [] };
    this.allFunctions.push(func);
    return func;
  }

  private functionBody(func: Func, body: Block): void {
    const outer = this.func;
    const mark = this.flow.mark;
    this.func = func;
    func.body = this.block(body, func.scope);
    if (!alwaysLeaves(func.body)) func.results.push(nullAt(func.name));
    this.flow.rewind(mark);
    this.func = outer;
  }

  private block({ statements }: Block, scope: Scope): Stmt[] {
    const resolved: Stmt[] = [];
    for (const node of statements) {
      const statement = this.statement(node, scope);
      if (statement) resolved.push(statement);
    }
    return resolved;
  }

  private statement(node: Statement, scope: Scope): Stmt | undefined {
    const statement = this.convert(node, scope);
    if (statement) this.allStatements.push(statement);
    return statement;
  }

  private convert(node: Statement, scope: Scope): Stmt | undefined {
    const { start, end } = node;
    const { expressions } = this;
    switch (node.kind) {
      case "print":
        return { kind: "print", template: expressions.template(node.template, scope), start, end };
      case "command": {
        const signature = stonescriptLibrary.commands.find(node.word.text);
        if (!signature) throw new Error(`The grammar has a command that the library lacks: ${node.word.text}`);
        return {
          kind: "command",
          word: node.word,
          signature,
          template: expressions.template(node.template, scope),
          start,
          end,
        };
      }
      case "evaluate":
        return { kind: "evaluate", value: expressions.resolve(node.value, scope), start, end };
      case "if":
        return this.conditional(node, scope);
      case "var":
      case "lambda":
        return this.declaration(node, scope);
      case "assign":
        return this.assignment(node, scope);
      case "func":
        return undefined;
      case "return": {
        const value = node.value && expressions.resolve(node.value, scope);
        if (this.func) this.func.results.push(value ?? nullAt(node));
        else this.mayHaveReturned = true;
        return { kind: "return", value, start, end };
      }
      case "range": {
        const [from, to] = [expressions.resolve(node.from, scope), expressions.resolve(node.to, scope)];
        return { kind: "range", from, to, ...this.loop(node, "counter", scope), start, end };
      }
      case "each":
        return {
          kind: "each",
          array: expressions.resolve(node.array, scope),
          ...this.loop(node, "element", scope),
          start,
          end,
        };
      case "break":
      case "continue":
        if (scope.kind === "loop") return { kind: node.kind, start, end };
        this.reporter.report(node, messages.strayJump(node.kind));
        return undefined;
    }
  }

  private conditional(node: StatementOf<"if">, scope: Scope): Stmt {
    const outcomes: (Map<Variable, Presence> | undefined)[] = [];
    const path = (block: Block | undefined): Stmt[] => {
      const mark = this.flow.mark;
      const body = block ? this.block(block, scope) : [];
      const learnt = this.flow.rewind(mark);
      if (!alwaysLeaves(body)) outcomes.push(learnt);
      return body;
    };
    const branches: Branch[] = [];
    // Nothing from a condition that did not parse onwards may run, but it is all still checked.
    let broken = false;
    for (const { condition: written, body: block, start, end } of node.branches) {
      const condition = written && this.expressions.resolve(written, scope);
      const body = path(block);
      if (!condition) broken = true;
      else if (!broken) branches.push({ condition, body, start, end });
    }
    const otherwise = path(node.otherwise);
    this.flow.join(broken ? [...outcomes, undefined] : outcomes);
    return { kind: "if", branches, otherwise: broken ? [] : otherwise, start: node.start, end: node.end };
  }

  private declaration(node: Declaration, scope: Scope): Stmt {
    const { name, start, end } = node;
    const variable = scope.variables.get(name.text);
    if (!variable) throw new Error(`The scope was made without its variable ${name.text}`);
    const before = variable.presence;
    let value: Expr;
    if (node.kind === "lambda") {
      const func = this.newFunction(node, scope);
      this.flow.set(variable, "present");
      this.functionBody(func, node.body);
      value = this.expressions.record({ kind: "lambda", func, start, end });
    } else {
      if (node.value) checkAssignedValue(node.value, this.reporter);
      value = node.value ? this.expressions.resolve(node.value, scope) : nullAt(name);
      this.flow.set(variable, "present");
    }
    if (before !== "present") variable.values.push(value);
    if (before === "maybe") variable.tracked = true;
    return { kind: "declare", name, variable, value, before, start, end };
  }

  private assignment(node: StatementOf<"assign">, scope: Scope): Stmt {
    const { operator, start, end } = node;
    const target = this.expressions.resolve(node.target, scope, "write");
    checkAssignedValue(node.value, this.reporter);
    const operand = this.expressions.resolve(node.value, scope);
    if (target.kind === "member" || target.kind === "index")
      return { kind: "assign", target, operator, value: operand, start, end };
    const value = operator
      ? this.expressions.record({ kind: "chain", first: target, rest: [{ operator, operand }], start, end })
      : operand;
    for (let place: Expr = target; place.kind === "either" || place.kind === "variable"; place = place.otherwise) {
      place.variable.values.push(value);
      if (place.kind === "variable") break;
    }
    return { kind: "assign", target, operator: undefined, value, start, end };
  }

  private loop(node: StatementOf<"range" | "each">, role: "counter" | "element", outer: Scope): Loop {
    const scope = this.newScope("loop", outer, { start: node.start, end: node.body.end }, node.body, [
      [node.name, role],
    ]);
    const variable = scope.variables.get(node.name.text);
    if (!variable) throw new Error(`The loop was made without its variable ${node.name.text}`);
    return { variable, body: this.block(node.body, scope) };
  }
}

export function resolve(script: Script, context: AnalysisContext<Script>, reporter: Reporter): Resolution {
  return new Resolver(script, context, reporter).run();
}
