import { isError, type Reporter } from "../../core/diagnostics.js";
import type { AnalysisContext } from "../../core/language.js";
import { closest } from "../../core/suggest.js";
import { messages } from "../messages.js";
import type { Expression, Script, Template } from "../parse/syntax.js";
import type { Expr, ExprOf, Func, Scope } from "./model.js";
import { NameResolver, type Use } from "./names.js";

export class ExpressionResolver {
  readonly all: Expr[] = [];
  readonly calls: ExprOf<"call">[] = [];
  private scanned = 0;
  private hasRunScripts = false;
  readonly names: NameResolver;

  constructor(
    script: Script,
    functions: ReadonlyMap<string, Func>,
    private readonly context: AnalysisContext<Script>,
    private readonly reporter: Reporter,
  ) {
    this.names = new NameResolver(functions, script.lostNames, reporter, this);
  }

  /** Whether any expression so far could run script code, or hand it out to be run. */
  get mayRunScripts(): boolean {
    while (!this.hasRunScripts && this.scanned < this.all.length) {
      const kind = this.all[this.scanned++]?.kind;
      this.hasRunScripts = kind === "function" || kind === "lambda" || kind === "import" || kind === "this";
    }
    return this.hasRunScripts;
  }

  record(expression: Expr): Expr {
    this.all.push(expression);
    return expression;
  }

  template(template: Template<Expression>, scope: Scope): Template<Expr> {
    return template.map((part) => (typeof part === "string" ? part : this.resolve(part, scope)));
  }

  resolve(node: Expression, scope: Scope, use: Use = "read"): Expr {
    const expression = this.convert(node, scope, use);
    this.all.push(expression);
    return expression;
  }

  /** The commonest kinds come first. */
  private convert(node: Expression, scope: Scope, use: Use): Expr {
    switch (node.kind) {
      case "path":
        return this.names.resolve(node, scope, use);
      case "int":
        return { kind: "constant", type: "int", value: this.wrapped(node), start: node.start, end: node.end };
      case "chain": {
        const first = this.resolve(node.first, scope);
        const rest = node.rest.map(({ operator, operand }) => ({ operator, operand: this.resolve(operand, scope) }));
        return { kind: "chain", first, rest, start: node.start, end: node.end };
      }
      case "text":
        return {
          kind: "constant",
          type: "string",
          value: node.value,
          form: node.form,
          start: node.start,
          end: node.end,
        };
      case "call": {
        const callee = this.resolve(node.callee, scope, "call");
        const args = node.args.map((arg) => this.resolve(arg, scope));
        const call = { kind: "call", callee, args, start: node.start, end: node.end } as const;
        this.calls.push(call);
        return call;
      }
      case "index": {
        const object = this.resolve(node.object, scope);
        return { kind: "index", object, index: this.resolve(node.index, scope), start: node.start, end: node.end };
      }
      case "group":
        return this.convert(node.inner, scope, "read");
      case "float":
        return { kind: "constant", type: "float", value: node.value, start: node.start, end: node.end };
      case "array":
        return {
          kind: "array",
          items: node.items.map((item) => this.resolve(item, scope)),
          start: node.start,
          end: node.end,
        };
      case "prefix": {
        const { operator, operand, start, end } = node;
        if (operator === "-" && (operand.kind === "int" || operand.kind === "float"))
          return this.convert({ kind: operand.kind, value: -operand.value, start, end }, scope, "read");
        return { kind: "prefix", operator, operand: this.resolve(operand, scope), start, end };
      }
      case "member":
        return {
          kind: "member",
          object: this.resolve(node.object, scope),
          name: node.name,
          start: node.start,
          end: node.end,
        };
      case "import":
        return this.load(node);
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
