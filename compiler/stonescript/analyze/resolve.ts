import type { Reporter } from "../../core/diagnostics.js";
import type { AnalysisContext } from "../../core/language.js";
import type { Span } from "../../core/source.js";
import { stonescriptLibrary } from "../../libraries/stonescript/index.js";
import { messages } from "../messages.js";
import { operation } from "../parse/precedence.js";
import type { Block, Declaration, FunctionDeclaration, Name, Script, Statement } from "../parse/syntax.js";
import { checkAssignedValue } from "./checks/quirks.js";
import { ExpressionResolver } from "./expressions.js";
import { alwaysLeaves, DeclarationFlow } from "./flow.js";
import type { Branch, Expr, Func, Presence, Resolution, Scope, Stmt, Variable } from "./model.js";

type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

const NOTHING: readonly Stmt[] = [];

function isLiteral(value: Expr): boolean {
  return value.kind === "constant" || value.kind === "word" || (value.kind === "array" && value.items.every(isLiteral));
}

function nullAt({ start, end }: Span): Expr {
  return { kind: "constant", type: "null", value: null, start, end };
}

function newScope(kind: Scope["kind"], parent: Scope | undefined, span: Span): Scope {
  return { kind, parent, variables: new Map(), span };
}

/** Turns a syntax tree into one whose names are bound to variables, functions and natives. */
class Resolver {
  private readonly functions = new Map<string, Func>();
  private readonly holders: (Variable | Func)[] = [];
  private readonly loops: Span[] = [];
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
    const { script, functions, holders, allStatements, loops, expressions } = this;
    const scope = newScope("script", undefined, { start: 0, end: script.body.end });
    this.declareIn(scope, script.body);
    const declared = script.functions.map((node) => ({ func: this.namedFunction(node, scope), block: node.body }));
    const body = script.body.statements.map((node) => this.topLevel(node, scope)).filter((node) => node !== undefined);
    // A function may be called at any time, so it can count on preset variables alone.
    this.flow.rewind(0);
    for (const { func, block } of declared) this.functionBody(func, block);
    return {
      script,
      scope,
      body,
      functions,
      holders,
      allStatements,
      operations: expressions.operations,
      references: expressions.references,
      unquoted: expressions.unquoted,
      loops,
      allCalls: expressions.calls,
      foreignUses: expressions.names.foreignUses,
      spelling: expressions.names.spelling,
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

  private declareIn(scope: Scope, { declarations }: Block): void {
    // A script's variable may be left from an earlier frame.
    const presence = scope.kind === "script" ? "maybe" : "absent";
    declarations.forEach((node) => {
      if (scope.variables.has(node.name.text)) return;
      const extent = { start: node.start, end: node.kind === "lambda" ? node.body.end : node.end };
      this.newVariable(node.constant ? "const" : "var", node.name, extent, scope, presence);
    });
  }

  private newVariable(kind: Variable["kind"], name: Name, extent: Span, scope: Scope, presence: Presence): Variable {
    // A literal that holds another is much slower to make.
    const values: Expr[] = [];
    const variable: Variable = {
      id: this.holders.length,
      kind,
      name,
      extent,
      scope,
      values,
      presence,
      tracked: false,
      mentioned: false,
      preset: undefined,
    };
    scope.variables.set(name.text, variable);
    this.holders.push(variable);
    return variable;
  }

  private newFunction(node: FunctionDeclaration | StatementOf<"lambda">, outer: Scope): Func {
    const extent = { start: node.start, end: node.body.end };
    const scope = newScope("function", outer, extent);
    const params = node.params.map((name) => this.newVariable("parameter", name, name, scope, "present"));
    this.declareIn(scope, node.body);
    const { name } = node;
    const func: Func = { id: this.holders.length, kind: "function", name, extent, params, scope, values: [], body: [] };
    this.holders.push(func);
    return func;
  }

  private namedFunction(node: FunctionDeclaration, scope: Scope): Func {
    const { text, start } = node.name;
    const func = this.newFunction(node, scope);
    const earlier = this.functions.get(text);
    if (earlier) this.reporter.report(earlier.name, messages.duplicateFunction(text, this.script.source.lineAt(start)));
    this.functions.set(text, func);
    return func;
  }

  private functionBody(func: Func, body: Block): void {
    const outer = this.func;
    const mark = this.flow.mark;
    this.func = func;
    func.body = this.block(body, func.scope);
    if (!alwaysLeaves(func.body)) func.values.push(nullAt(func.name));
    this.flow.rewind(mark);
    this.func = outer;
  }

  private block({ statements }: Block, scope: Scope): Stmt[] {
    const resolved: Stmt[] = [];
    for (let index = 0, node; (node = statements[index]); index++) {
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
      case "assign":
        return this.assignment(node, scope);
      case "var":
      case "lambda":
        return this.declaration(node, scope);
      case "evaluate":
        return { kind: "evaluate", value: expressions.resolve(node.value, scope), start, end };
      case "if":
        return this.conditional(node, scope);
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
      case "func":
        return undefined;
      case "return": {
        const value = node.value && expressions.resolve(node.value, scope);
        if (this.func) this.func.values.push(value ?? nullAt(node));
        else this.mayHaveReturned = true;
        return { kind: "return", value, start, end };
      }
      case "range": {
        const from = expressions.resolve(node.from, scope);
        const to = expressions.resolve(node.to, scope);
        const variable = this.loopVariable(node, "counter", scope);
        return { kind: "range", from, to, variable, body: this.block(node.body, variable.scope), start, end };
      }
      case "each": {
        const array = expressions.resolve(node.array, scope);
        const variable = this.loopVariable(node, "element", scope);
        return { kind: "each", array, variable, body: this.block(node.body, variable.scope), start, end };
      }
      case "break":
      case "continue":
        if (scope.kind === "loop") return { kind: node.kind, start, end };
        this.reporter.report(node, messages.strayJump(node.kind));
        return undefined;
    }
  }

  private conditional(node: StatementOf<"if">, scope: Scope): Stmt {
    const fork = this.flow.fork();
    const branches: Branch[] = [];
    // Nothing from a condition that did not parse onwards may run, but it is all still checked.
    let broken = false;
    for (let index = 0, branch; (branch = node.branches[index]); index++) {
      const condition = branch.condition && this.expressions.resolve(branch.condition, scope);
      const body = this.block(branch.body, scope);
      this.flow.endPath(fork, body);
      if (!condition) broken = true;
      else if (!broken) branches.push({ condition, body, start: branch.start, end: branch.end });
    }
    const otherwise = node.otherwise ? this.block(node.otherwise, scope) : NOTHING;
    this.flow.endPath(fork, otherwise);
    if (broken) this.flow.endPath(fork, NOTHING);
    this.flow.join(fork);
    return { kind: "if", branches, otherwise: broken ? NOTHING : otherwise, start: node.start, end: node.end };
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
    const value = operator ? this.expressions.record(operation(target, operator, operand, start, end)) : operand;
    for (let place: Expr = target; place.kind === "either" || place.kind === "variable"; place = place.otherwise) {
      place.variable.values.push(value);
      if (place.kind === "variable") break;
    }
    return { kind: "assign", target, operator: undefined, value, start, end };
  }

  /** Makes the loop's scope too. */
  private loopVariable(node: StatementOf<"range" | "each">, role: "counter" | "element", outer: Scope): Variable {
    const scope = newScope("loop", outer, { start: node.start, end: node.body.end });
    const variable = this.newVariable(role, node.name, node.name, scope, "present");
    this.declareIn(scope, node.body);
    this.loops.push(scope.span);
    return variable;
  }
}

export function resolve(script: Script, context: AnalysisContext<Script>, reporter: Reporter): Resolution {
  return new Resolver(script, context, reporter).run();
}
