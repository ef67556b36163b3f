import { isError, type Reporter } from "../../core/diagnostics.js";
import type { AnalysisContext } from "../../core/language.js";
import { closest } from "../../core/suggest.js";
import { messages } from "../messages.js";
import type { Expression, Script, Template } from "../parse/syntax.js";
import type { Expr, Func, Scope } from "./model.js";
import { NameResolver, type Use } from "./names.js";

export class ExpressionResolver {
  readonly all: Expr[] = [];
  /** Set once any expression could run script code, or hand it out to be run. */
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

  record(expression: Expr): Expr {
    const { kind } = expression;
    if (kind === "function" || kind === "lambda" || kind === "import" || kind === "this") this.mayRunScripts = true;
    this.all.push(expression);
    return expression;
  }

  resolve(node: Expression, scope: Scope, use: Use = "read"): Expr {
    if (node.kind === "path") return this.names.resolve(node, scope, use);
    if (node.kind === "group") return this.resolve(node.inner, scope);
    return this.record(this.convert(node, scope));
  }

  template(template: Template<Expression>, scope: Scope): Template<Expr> {
    return template.map((part) => (typeof part === "string" ? part : this.resolve(part, scope)));
  }

  private convert(node: Exclude<Expression, { kind: "path" | "group" }>, scope: Scope): Expr {
    const { start, end } = node;
    switch (node.kind) {
      case "int":
      case "float":
        return {
          kind: "constant",
          type: node.kind,
          value: node.kind === "int" ? this.wrapped(node) : node.value,
          start,
          end,
        };
      case "text":
        return { kind: "constant", type: "string", value: node.value, form: node.form, start, end };
      case "array":
        return { kind: "array", items: node.items.map((item) => this.resolve(item, scope)), start, end };
      case "import":
        return this.load(node);
      case "prefix":
        if (node.operator === "-" && (node.operand.kind === "int" || node.operand.kind === "float")) {
          return this.convert({ kind: node.operand.kind, value: -node.operand.value, start, end }, scope);
        }
        return { kind: "prefix", operator: node.operator, operand: this.resolve(node.operand, scope), start, end };
      case "chain": {
        const first = this.resolve(node.first, scope);
        const rest = node.rest.map(({ operator, operand }) => ({ operator, operand: this.resolve(operand, scope) }));
        return { kind: "chain", first, rest, start, end };
      }
      case "call": {
        const callee = this.resolve(node.callee, scope, "call");
        return { kind: "call", callee, args: node.args.map((arg) => this.resolve(arg, scope)), start, end };
      }
      case "index":
        return {
          kind: "index",
          object: this.resolve(node.object, scope),
          index: this.resolve(node.index, scope),
          start,
          end,
        };
      case "member":
        return { kind: "member", object: this.resolve(node.object, scope), name: node.name, start, end };
    }
  }

  private wrapped(node: Expression & { readonly value: number }): number {
    const wrapped = node.value | 0;
    if (wrapped !== node.value)
      this.reporter.report(node, messages.intOverflow(this.reporter.source.slice(node), wrapped));
    return wrapped;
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
