import { type Advice, didYouMean, type Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { foreignFunction, isComponentMember, osdConstant } from "../../libraries/foreign.js";
import { messages } from "../messages.js";
import { methodsByName, nativeFunctions, nativeValues, OWN_LIBRARIES } from "../natives.js";
import type { Call, Expression, Name } from "../parse/syntax.js";
import { type Expr, type Func, NONE, type Place, type Use, type Variable } from "./model.js";
import { Scope } from "./scope.js";
import { Suggestions } from "../../core/suggest.js";

function splitAtDot({ text, start, end }: Name): readonly [receiver: Name, member: Name] | undefined {
  const dot = text.lastIndexOf(".");
  if (dot < 0) return undefined;
  return [
    { text: text.slice(0, dot), start, end: start + dot },
    { text: text.slice(dot + 1), start: start + dot + 1, end },
  ];
}

/** Binds the names in expressions. */
export class Names {
  readonly globals = new Scope(undefined);
  scope = this.globals;
  readonly functions = new Map<string, Func>();
  /** The functions that the top level has passed. */
  readonly reached = new Set<Func>();
  /** Globals that exist before any function can run. */
  readonly earlyGlobals = new Set<Variable>();
  /** Whether the top level has come to a call of a script function, or to a `return`. */
  functionsMayRun = false;
  readonly uses: Use[] = [];
  readonly computedCalls: Span[] = [];
  private readonly suggestions = new Suggestions();
  private usesUi: boolean | undefined;

  constructor(private readonly reporter: Reporter) {}

  use(span: Span, target: Use["target"], role: Use["role"], fallbacks?: Use["fallbacks"]): void {
    this.uses.push({ span, target, role, fallbacks, within: this.scope.owner });
  }

  expression(node: Expression, isOsdArgument = false): Expr {
    const { start, end } = node;
    switch (node.kind) {
      case "literal":
        if (node.type === "int" && node.value !== (node.value | 0)) this.reporter.report(node, messages.intRange());
        return node;
      case "unary":
        return { kind: "unary", operator: node.operator, operand: this.expression(node.operand), start, end };
      case "chain": {
        const first = this.expression(node.first);
        const rest = node.rest.map(({ operator, operand }) => ({ operator, operand: this.expression(operand) }));
        return { kind: "chain", first, rest, start, end };
      }
      case "name":
        return (
          this.property(node.name, "get", NONE) ??
          this.foreignValue(node.name, isOsdArgument) ??
          this.read(node.name, node)
        );
      case "call":
        return this.call(node);
      case "index":
        this.reporter.report(node, messages.noArrays());
        if (this.find(node.name)) this.place(node.name, "read");
        return { kind: "invalid", args: [this.expression(node.index)], start, end };
      case "broken":
        return { kind: "invalid", args: [], start, end };
    }
  }

  place(name: Name, role: Use["role"]): Place {
    const place = this.find(name);
    if (!place) {
      this.reporter.report(name, messages.unknownName(name.text, this.adviceFor(name.text)));
      return { name: name.text, maybe: NONE, sure: undefined };
    }
    if (place.sure && place.maybe.length === 0) {
      this.use(name, place.sure, role);
      return place;
    }
    for (const variable of place.maybe) variable.isTracked = true;
    const [target, ...fallbacks] = place.sure ? [...place.maybe, place.sure] : place.maybe;
    if (target) this.use(name, target, role, fallbacks);
    return place;
  }

  /** With no variable of that name, `entry.Key` stands for `entry.getKey()`, and assigning it for a `set` method. */
  property(name: Name, verb: "get" | "set", args: readonly Expr[]): Expr | undefined {
    const parts = splitAtDot(name);
    if (!parts) return undefined;
    const [receiver, member] = parts;
    if (!member.text || this.find(name) || !this.find(receiver)) return undefined;
    const text = verb + member.text;
    if (methodsByName.has(text)) return this.method(receiver, { ...member, text }, args, name);
    return this.componentMember(verb === "get" ? "ui.Get" : "ui.Set", receiver, member, args, name);
  }

  /** In a script that uses `ui`, `panel.x` and `panel.Add(text)` reach the members of the component that a number stands for. */
  private componentMember(
    by: string,
    variable: Name,
    member: Name,
    args: readonly Expr[],
    whole: Span,
  ): Expr | undefined {
    const signature = foreignFunction(by, OWN_LIBRARIES);
    this.usesUi ??= /\bui\./.test(this.reporter.source.text);
    if (!signature || !this.usesUi || !isComponentMember(member.text)) return undefined;
    const receiver = this.read(variable);
    const name: Expr = { kind: "literal", type: "string", value: member.text, start: member.start, end: member.end };
    return {
      kind: "native",
      name: member,
      signature,
      args: [receiver, name, ...args],
      start: whole.start,
      end: whole.end,
    };
  }

  /** An OSD type or `ui.root`, unless the script has a variable of that name. */
  private foreignValue(name: Name, isOsdArgument: boolean): Expr | undefined {
    const { text, start, end } = name;
    if (this.find(name)) return undefined;
    const value = osdConstant(text, isOsdArgument);
    if (value !== undefined) return { kind: "literal", type: "string", value, start, end };
    return text === "ui.root" ? this.call({ kind: "call", name, args: [], start, end }) : undefined;
  }

  private find({ text: name }: Name): Place | undefined {
    const { scope } = this;
    let maybe: readonly Variable[] = NONE;
    for (const variable of scope.named(name)) {
      if (scope.certain.has(variable)) return (variable.place ??= { name, maybe: NONE, sure: variable });
      if (scope.possible.has(variable)) maybe = maybe.concat(variable);
    }
    for (const variable of scope.owner ? this.globals.named(name) : NONE) {
      if (!this.earlyGlobals.has(variable)) maybe = maybe.concat(variable);
      else if (maybe.length > 0) return { name, maybe, sure: variable };
      else return (variable.place ??= { name, maybe, sure: variable });
    }
    const sure = nativeValues.get(name);
    return sure || maybe.length > 0 ? { name, maybe, sure } : undefined;
  }

  private call({ name, args: written, start, end }: Call): Expr {
    const [func, [receiver, member] = []] = [this.functions.get(name.text), splitAtDot(name)];
    const isOwn = func !== undefined || (receiver !== undefined && this.find(receiver) !== undefined);
    const signature = nativeFunctions.get(name.text) ?? (isOwn ? undefined : foreignFunction(name.text, OWN_LIBRARIES));
    const args = written.map((arg) => this.expression(arg, signature?.library === "osd"));
    const isInFunction = this.scope.owner !== undefined;
    if (func && (isInFunction || this.reached.has(func) || !signature)) {
      if (!isInFunction && !this.reached.has(func)) this.reporter.report(name, messages.earlyCall(name.text));
      this.functionsMayRun = true;
      this.use(name, func, "read");
      return { kind: "call", name, func, args, mayBeEarly: isInFunction && !func.isEarly, start, end };
    }
    if (signature) {
      this.use(name, signature, "read");
      if (name.text === "CALL" && args[0]?.kind !== "literal") this.computedCalls.push(name);
      return { kind: "native", name, signature, args, start, end };
    }
    const ofComponent =
      receiver &&
      member &&
      isOwn &&
      !methodsByName.has(member.text) &&
      this.componentMember("ui.Call", receiver, member, args, { start, end });
    if (ofComponent) return ofComponent;
    const similar = (): string | undefined =>
      this.suggestions.closest(name.text, () => [...this.functions.keys(), ...nativeFunctions.keys()]);
    if (receiver && member && (this.find(receiver) || methodsByName.has(member.text)))
      return this.method(receiver, member, args, { start, end });
    this.reporter.report(name, messages.unknownFunction(name.text, similar()));
    return { kind: "invalid", args, start, end };
  }

  private method(variable: Name, name: Name, args: readonly Expr[], { start, end }: Span): Expr {
    return { kind: "method", receiver: this.read(variable), name, args, start, end };
  }

  private read(name: Name, { start, end }: Span = name): Expr {
    return { kind: "read", place: this.place(name, "read"), start, end };
  }

  private adviceFor(name: string): Advice {
    if (name === "true" || name === "false") {
      const replacement = name === "true" ? "1" : "0";
      return { hint: `write \`${replacement}\``, replacement };
    }
    const variables = (): Variable[] => [...this.scope.variables, ...this.globals.variables];
    const similar = this.suggestions.closest(name, () => [
      ...variables().map((variable) => variable.name.text),
      ...nativeValues.keys(),
    ]);
    return similar ? didYouMean(similar) : { hint: "declare it first, with `int`, `double`, `string` or `object`" };
  }
}
