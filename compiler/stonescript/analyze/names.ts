import type { Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { NameIndex, usualEdits } from "../../core/suggest.js";
import { foreignFunction } from "../../libraries/foreign.js";
import type { Signature } from "../../libraries/signature.js";
import { messages } from "../messages.js";
import { NAMESPACED, natives, OWN_LIBRARIES } from "../natives.js";
import type { Name } from "../parse/syntax.js";
import type { Expr, Func, Scope, Variable } from "./model.js";
import { Spelling } from "./spelling.js";

/** What a path is written for, which decides what an unknown one means. */
export type Use = "read" | "call" | "write";

const KEYWORD_VALUE = /^(?:true|false|null)$/i;

const LONGEST_NATIVE = Math.max(...natives.names.map(({ length }) => length));
/** Such as `math.Abs` by `abs`. */
const BY_LAST_WORD = new Map(
  natives.all
    .filter(({ kind, name }) => kind === "function" && name.includes("."))
    .map(({ name }) => [name.slice(name.lastIndexOf(".") + 1).toLowerCase(), name] as const)
    .toReversed(),
);
const NATIVE_NAMES = new NameIndex(natives.names);

function keywordAt({ text, start, end }: Name): Expr | undefined {
  if (!KEYWORD_VALUE.test(text)) return text === "this" ? { kind: "this", start, end } : undefined;
  if (text.length === 5) return { kind: "constant", type: "bool", value: false, start, end };
  return text[0] === "t" || text[0] === "T"
    ? { kind: "constant", type: "bool", value: true, start, end }
    : { kind: "constant", type: "null", value: null, start, end };
}

/** The part of a path that follows the dot at this offset. */
function partAfter({ text, start }: Name, dot: number): Name {
  const from = dot - start + 1;
  const next = text.indexOf(".", from);
  const to = next < 0 ? text.length : next;
  return { text: text.slice(from, to), start: start + from, end: start + to };
}

export function variableNamed(name: string, scope: Scope | undefined): Variable | undefined {
  return scope && (scope.variables.get(name) ?? variableNamed(name, scope.parent));
}

/** Gives names and dotted paths their meaning, in the order of precedence that the game uses. */
export class NameResolver {
  readonly spelling: Spelling;
  /** Where the script calls another platform's library. */
  readonly foreignUses: (readonly [Span, Signature])[] = [];

  constructor(
    private readonly functions: ReadonlyMap<string, Func>,
    private readonly lostNames: ReadonlySet<string>,
    private readonly reporter: Reporter,
    private readonly recorder: { record(expression: Expr): Expr },
  ) {
    this.spelling = new Spelling(functions);
  }

  resolve(path: Name, scope: Scope, use: Use): Expr {
    const dot = path.text.indexOf(".");
    if (dot >= 0) return this.resolveDotted(path, dot, scope, use);
    return this.lookUp(path, scope, use) ?? this.unknownWord(path, scope, use);
  }

  private resolveDotted(path: Name, dot: number, scope: Scope, use: Use): Expr {
    const { text, start } = path;
    let object = this.resolveRoot(path, { text: text.slice(0, dot), start, end: start + dot }, scope, use);
    for (let from = object.end, end = start + text.length; from < end;) {
      const name = partAfter(path, from);
      from = name.end;
      object = { kind: "member", object: this.recorder.record(object), name, start, end: from };
    }
    return object;
  }

  /** The meaning of the path's leading parts. It ends where they do. */
  private resolveRoot(path: Name, head: Name, scope: Scope, use: Use): Expr {
    const inNamespace = NAMESPACED.test(path.text);
    const native = inNamespace ? this.leadingNative(path, head, scope, use) : undefined;
    if (native) return native;
    if (head.text === "this") {
      const second = partAfter(path, head.end);
      const own = this.ownMember(second, scope, second.end === path.start + path.text.length ? use : "read");
      if (own) return own;
    }
    const root = this.lookUp(head, scope, "read");
    if (root && root.kind !== "native") return root;
    return this.unknownPath(path, head, scope, inNamespace || root !== undefined, use);
  }

  private leadingNative(path: Name, head: Name, scope: Scope, use: Use): Expr | undefined {
    const { text, start } = path;
    let length = Math.min(text.length, LONGEST_NATIVE + 1);
    for (; start + length > head.end; length = text.lastIndexOf(".", length - 1)) {
      const signature = natives.find(text.slice(0, length));
      const isWhole = length === text.length;
      if (!signature || !(isWhole || text[length] === ".")) continue;
      if (!isWhole && /^(int|float|string|bool)$/.test(signature.result)) return undefined;
      // Shipped scripts assign `Player.Direction`, where `Player` is a variable of their own.
      if (use === "write" && isWhole && !signature.writable && this.isVariable(head, scope)) return undefined;
      return { kind: "native", signature, start, end: start + length };
    }
    return undefined;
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
    const { text } = name;
    const { length } = text;
    return (
      (length === 4 || length === 5 ? keywordAt(name) : undefined) ?? this.inScopes(name, scope, use, false, undefined)
    );
  }

  /** `outside` is set beyond the edge of an anonymous function, which may run after later `var` lines around it. */
  private inScopes(
    name: Name,
    innermost: Scope | undefined,
    use: Use,
    outside: boolean,
    absent: Expr | undefined,
  ): Expr | undefined {
    const { text, start, end } = name;
    let isOutside = outside;
    for (let scope = innermost; scope; scope = scope.parent) {
      if (!scope.parent && use === "call" && this.functions.has(text)) break;
      const variable = scope.variables.get(text);
      if (variable) {
        variable.mentioned = true;
        if (variable.presence === "present") return { kind: "variable", variable, start, end };
        if (variable.presence === "maybe" || isOutside) {
          const further = this.inScopes(name, scope.parent, use, isOutside || scope.kind === "function", absent);
          variable.tracked = true;
          return {
            kind: "either",
            variable,
            otherwise: further ?? { kind: "word", text, scope, start, end },
            start,
            end,
          };
        }
      }
      isOutside ||= scope.kind === "function";
    }
    const func = this.functions.get(text);
    if (func) return { kind: "function", func, start, end };
    const signature = absent ? undefined : (natives.find(text) ?? (use === "call" ? this.foreign(name) : undefined));
    return signature ? { kind: "native", signature, start, end } : absent;
  }

  private foreign(name: Name): Signature | undefined {
    const signature = foreignFunction(name.text, OWN_LIBRARIES);
    if (signature) this.foreignUses.push([name, signature]);
    return signature;
  }

  private unknownWord(name: Name, scope: Scope, use: Use): Expr {
    const { text, start, end } = name;
    const known = this.lostNames.has(text);
    if (use === "read")
      return known
        ? { kind: "constant", type: "string", value: text, start, end }
        : { kind: "word", text, scope, start, end };
    if (use === "write")
      return this.failure(name, known, messages.undeclared(text, this.spelling.visible(text, scope)));
    const meant =
      this.spelling.visible(text, scope, usualEdits(text), ["Type"]) ?? BY_LAST_WORD.get(text.toLowerCase());
    return this.failure(name, known, messages.unknownFunction(text, meant));
  }

  private unknownPath(path: Name, head: Name, scope: Scope, isNative: boolean, use: Use): Expr {
    const known = this.lostNames.has(head.text);
    const variable = this.spelling.visible(head.text, scope);
    const native = NATIVE_NAMES.closest(
      path.text,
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
