import { isError, type Reporter } from "../../core/diagnostics.js";
import type { AnalysisContext } from "../../core/language.js";
import { closest } from "../../core/suggest.js";
import { messages } from "../messages.js";
import { operation } from "../parse/precedence.js";
import type { Chain, Constant, Expression, Script, Template } from "../parse/syntax.js";
import type { Expr, ExprOf, Func, Scope } from "./model.js";
import { NameResolver, type Use } from "./names.js";

export class ExpressionResolver {
  readonly operations: Expr[] = [];
  readonly references: Expr[] = [];
  readonly unquoted: ExprOf<"word" | "constant">[] = [];
  readonly calls: ExprOf<"call">[] = [];
  /** Whether any expression so far could run script code, or hand it out to be run. */
  mayRunScripts = false;
  readonly names: NameResolver;

  constructor(
    script: Script,
    functions: ReadonlyMap<string, Func>,
    private readonly context: AnalysisContext<Script>,
    private readonly reporter: Reporter,
  ) {
    this.names = new NameResolver(functions, script.lostNames, reporter, this);
  }

  /** Puts an expression on the list of its kind, if later passes need it on one. */
  record(expression: Expr): Expr {
    switch (expression.kind) {
      case "variable":
      case "either":
      case "native":
        this.references.push(expression);
        break;
      case "member":
      case "chain":
      case "call":
      case "index":
      case "prefix":
        this.operations.push(expression);
        break;
      case "word":
        this.unquoted.push(expression);
        break;
      case "function":
      case "lambda":
      case "import":
      case "this":
        this.references.push(expression);
        this.mayRunScripts = true;
        break;
      case "constant":
      case "array":
      case "failure":
    }
    return expression;
  }

  template(template: Template<Expression>, scope: Scope): Template<Expr> {
    return template.map((part) => (typeof part === "string" ? part : this.resolve(part, scope)));
  }

  /** The commonest kinds come first. */
  resolve(node: Expression, scope: Scope, use: Use = "read"): Expr {
    let resolved: Expr;
    switch (node.kind) {
      case "path":
        return this.record(this.names.resolve(node, scope, use));
      case "constant":
        if (node.type === "int") return this.wrapped(node);
        if (node.form === "bare" || node.form === "fallback") this.unquoted.push(node);
        return node;
      case "chain":
        resolved = this.chain(node, scope);
        break;
      case "call": {
        const callee = this.resolve(node.callee, scope, "call");
        resolved = { kind: "call", callee, args: this.list(node.args, scope), start: node.start, end: node.end };
        this.calls.push(resolved);
        break;
      }
      case "index": {
        const object = this.resolve(node.object, scope);
        resolved = { kind: "index", object, index: this.resolve(node.index, scope), start: node.start, end: node.end };
        break;
      }
      case "group":
        return this.resolve(node.inner, scope);
      case "array":
        return { kind: "array", items: this.list(node.items, scope), start: node.start, end: node.end };
      case "prefix": {
        const { operator, operand, start, end } = node;
        if (operator === "-" && operand.kind === "constant" && typeof operand.value === "number") {
          // Only a float has a negative zero.
          const value = operand.type === "int" ? 0 - operand.value : -operand.value;
          return this.resolve({ kind: "constant", type: operand.type, value, start, end }, scope);
        }
        resolved = { kind: "prefix", operator, operand: this.resolve(operand, scope), start, end };
        break;
      }
      case "member": {
        const { name, start, end } = node;
        resolved = { kind: "member", object: this.resolve(node.object, scope), name, start, end };
        break;
      }
      case "import":
        return this.record(this.load(node));
    }
    this.operations.push(resolved);
    return resolved;
  }

  private list(nodes: readonly Expression[], scope: Scope): Expr[] {
    return nodes.map((node) => this.resolve(node, scope));
  }

  private chain({ first, rest, start, end }: Chain<Expression>, scope: Scope): Expr {
    const only = rest.length === 1 ? rest[0] : undefined;
    if (only)
      return operation(this.resolve(first, scope), only.operator, this.resolve(only.operand, scope), start, end);
    return {
      kind: "chain",
      first: this.resolve(first, scope),
      rest: rest.map(({ operator, operand }) => ({ operator, operand: this.resolve(operand, scope) })),
      start,
      end,
    };
  }

  private wrapped(node: Constant): Constant {
    const written = node.value;
    if (typeof written !== "number" || written === (written | 0)) return node;
    const value = written | 0;
    this.reporter.report(node, messages.intOverflow(this.reporter.source.slice(node), value));
    return { kind: "constant", type: "int", value, start: node.start, end: node.end };
  }

  private load({ fresh, path, start, end }: Expression & { readonly kind: "import" }): Expr {
    const script = this.context.load(path.text);
    // The game skips a bad line, but refuses a whole import that declares a reserved name.
    const blocking = script?.findings.some((found) =>
      this.context.tolerant ? found.code === "reserved-name" : isError(found),
    );
    if (script && !blocking) return { kind: "import", fresh, path, script, start, end };
    const message = script
      ? messages.brokenImport(path.text)
      : messages.missingImport(path.text, this.similarPath(path.text));
    this.reporter.report(path, message);
    return { kind: "failure", message: message.text, start, end };
  }

  private similarPath(path: string): string | undefined {
    const bare = path.replace(/^["'＂]|["'＂]$/g, "").replace(/\.txt$/i, "");
    if (bare !== path && this.context.load(bare)) return bare;
    const name = /[^\\/]*$/.exec(path)?.[0] ?? path;
    return closest(path.replaceAll("\\", "/"), this.context.neighbours(path), Math.min(2, Math.floor(name.length / 3)));
  }
}
