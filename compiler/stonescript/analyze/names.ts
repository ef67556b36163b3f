import type { Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { closest } from "../../core/suggest.js";
import { foreignFunction } from "../../libraries/foreign.js";
import { messages } from "../messages.js";
import { namespaces, natives, OWN_LIBRARIES } from "../natives.js";
import type { Name } from "../parse/syntax.js";
import type { Expr, Func, Scope, Variable } from "./model.js";

/** What a path is written for, which decides what an unknown one means. */
export type Use = "read" | "call" | "write";

const KEYWORD_VALUES: ReadonlyMap<string, boolean | null> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

const LONGEST_NATIVE = 3;

export function variableNames(scope: Scope | undefined): string[] {
  return scope ? [...scope.variables.keys()].concat(variableNames(scope.parent)) : [];
}

export function variableNamed(name: string, scope: Scope | undefined): Variable | undefined {
  return scope && (scope.variables.get(name) ?? variableNamed(name, scope.parent));
}

export function visibleNames(scope: Scope, functions: ReadonlyMap<string, Func>): string[] {
  return [...variableNames(scope), ...functions.keys()];
}

/** Gives names and dotted paths their meaning, in the order of precedence that the game uses. */
export class NameResolver {
  constructor(
    private readonly functions: ReadonlyMap<string, Func>,
    private readonly lostNames: ReadonlySet<string>,
    private readonly reporter: Reporter,
    private readonly record: (expression: Expr) => Expr,
  ) {}

  resolve(path: Name, scope: Scope, use: Use): Expr {
    if (!path.text.includes("."))
      return this.record(this.lookUp(path, scope, use) ?? this.unknownWord(path, scope, use));

    const parts = this.split(path);
    const [root, used] = this.resolveRoot(path, parts, scope, use);
    return parts
      .slice(used)
      .reduce(
        (object, name) => this.record({ kind: "member", object, name, start: path.start, end: name.end }),
        this.record(root),
      );
  }

  private split(path: Name): Name[] {
    let start = path.start;
    return path.text.split(".").map((text) => {
      const part = { text, start, end: start + text.length };
      start = part.end + 1;
      return part;
    });
  }

  /** The meaning of the path's leading parts, and how many it takes. */
  private resolveRoot(path: Name, parts: readonly Name[], scope: Scope, use: Use): [Expr, number] {
    const [head = path, second = path] = parts;
    const inNamespace = namespaces.has(head.text.toLowerCase());
    for (let used = inNamespace ? Math.min(parts.length, LONGEST_NATIVE) : 0; used > 1; used--) {
      const length = (parts[used - 1] ?? path).end - path.start;
      const signature = natives.find(path.text.slice(0, length));
      if (!signature) continue;
      if (used < parts.length && /^(int|float|string|bool)$/.test(signature.result)) break;
      // Shipped scripts assign `Player.Direction`, where `Player` is a variable of their own.
      if (use === "write" && used === parts.length && !signature.writable && this.isVariable(head, scope)) break;
      return [{ kind: "native", signature, start: path.start, end: path.start + length }, used];
    }
    if (head.text === "this") {
      const own = this.ownMember(second, scope, parts.length === 2 ? use : "read");
      if (own) return [own, 2];
    }
    const root = this.lookUp(head, scope, "read");
    if (root && root.kind !== "native") return [root, 1];
    return [this.unknownPath(path, head, scope, inNamespace || root !== undefined, use), parts.length];
  }

  private isVariable(name: Name, scope: Scope): boolean {
    const kind = this.lookUp(name, scope, "read")?.kind;
    return kind === "variable" || kind === "either";
  }

  /** `this.name`, where the script has such a member. */
  private ownMember(name: Name, scope: Scope, use: Use): Expr | undefined {
    let script = scope;
    while (script.parent) script = script.parent;
    if (!script.variables.has(name.text) && !this.functions.has(name.text)) return undefined;
    const { start, end } = name;
    const absent: Expr =
      use === "write"
        ? { kind: "word", text: name.text, scope, start, end }
        : { kind: "constant", type: "null", value: null, start, end };
    return this.inScopes(name, script, use, false, absent);
  }

  private lookUp(name: Name, scope: Scope, use: Use): Expr | undefined {
    const { text, start, end } = name;
    if (text === "this") return { kind: "this", start, end };
    const value = text.length === 4 || text.length === 5 ? KEYWORD_VALUES.get(text.toLowerCase()) : undefined;
    if (value !== undefined) return { kind: "constant", type: value === null ? "null" : "bool", value, start, end };
    return this.inScopes(name, scope, use, false, undefined);
  }

  /** `outside` is set beyond the edge of an anonymous function, which may run after later `var` lines around it. */
  private inScopes(
    name: Name,
    scope: Scope | undefined,
    use: Use,
    outside: boolean,
    absent: Expr | undefined,
  ): Expr | undefined {
    const { text, start, end } = name;
    if (!scope || (scope.kind === "script" && use === "call" && this.functions.has(text))) {
      const func = this.functions.get(text);
      if (func) return { kind: "function", func, start, end };
      const signature = absent
        ? undefined
        : (natives.find(text) ?? (use === "call" ? foreignFunction(text, OWN_LIBRARIES) : undefined));
      return signature ? { kind: "native", signature, start, end } : absent;
    }
    const variable = scope.variables.get(text);
    if (variable) variable.mentioned = true;
    if (variable?.presence === "present") return { kind: "variable", variable, start, end };
    const further = this.inScopes(name, scope.parent, use, outside || scope.kind === "function", absent);
    if (!variable || (variable.presence === "absent" && !outside)) return further;
    variable.tracked = true;
    return { kind: "either", variable, otherwise: further ?? { kind: "word", text, scope, start, end }, start, end };
  }

  private unknownWord(name: Name, scope: Scope, use: Use): Expr {
    const { text, start, end } = name;
    const known = this.lostNames.has(text);
    if (use === "read")
      return known
        ? { kind: "constant", type: "string", value: text, start, end }
        : { kind: "word", text, scope, start, end };
    const candidates = visibleNames(scope, this.functions);
    if (use === "write") return this.failure(name, known, messages.undeclared(text, closest(text, candidates)));
    const native = natives.all.find(
      (signature) => signature.kind === "function" && signature.name.toLowerCase().endsWith(`.${text.toLowerCase()}`),
    );
    return this.failure(
      name,
      known,
      messages.unknownFunction(text, closest(text, [...candidates, "Type"]) ?? native?.name),
    );
  }

  private unknownPath(path: Name, head: Name, scope: Scope, isNative: boolean, use: Use): Expr {
    const known = this.lostNames.has(head.text);
    const variable = closest(head.text, visibleNames(scope, this.functions));
    const native = closest(
      path.text,
      natives.names,
      isNative ? Math.min(3, Math.ceil((path.text.length - head.text.length) / 3)) : 2,
    );
    if (native !== undefined || (isNative && variable === undefined)) {
      return this.failure(path, known, messages.unknownNative(path.text, use === "call", native));
    }
    return { ...this.failure(head, known, messages.unknownRoot(head.text, variable)), end: path.end };
  }

  private failure({ start, end }: Span, quietly: boolean, message: Parameters<Reporter["report"]>[1]): Expr {
    if (!quietly) this.reporter.report({ start, end }, message);
    return { kind: "failure", message: message.text, start, end };
  }
}
