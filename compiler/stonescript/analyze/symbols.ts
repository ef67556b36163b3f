import type { Span } from "../../core/source.js";
import {
  type LooseReference,
  type Reference,
  type ScriptSymbol,
  scriptSymbol,
  SymbolTable,
  type Target,
} from "../../core/symbols.js";
import type { Name, Script } from "../parse/syntax.js";
import type { Expr, Func, Resolution, Variable } from "./model.js";
import { outlineOf } from "./outline.js";
import { memberOf, type Type, type Types } from "./types.js";

function typeName(type: Type): string | undefined {
  if (typeof type !== "string") return type.source.path;
  return type === "any" || type === "never" ? undefined : type;
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** A member of another script, as its own file's table would give it. */
function importedMember(script: Script, { text }: Name): ScriptSymbol | undefined {
  const { variables, functions } = outlineOf(script);
  const node = functions.get(text) ?? variables.get(text);
  if (!node) return undefined;
  const common = {
    name: text,
    source: script.source,
    span: spanOf(node.name),
    extent: { start: node.start, end: node.kind === "var" ? node.end : node.body.end },
  };
  if (node.kind === "func") return { kind: "function", ...common, parameters: node.params.map((param) => param.text) };
  return { kind: node.constant ? "constant" : "variable", ...common };
}

export function buildSymbols(resolution: Resolution, types: Types): SymbolTable {
  const { source } = resolution.script;
  const symbols = new Map<Variable | Func, ScriptSymbol>();
  const describe = (holder: Variable | Func): Omit<ScriptSymbol, "kind"> => ({
    name: holder.name.text,
    source,
    span: spanOf(holder.name),
    extent: spanOf(holder.extent),
    type: typeName(types.held(holder)),
  });
  for (const variable of resolution.holders.filter((holder) => holder.kind !== "function")) {
    const kind = variable.kind === "parameter" ? "parameter" : variable.kind === "const" ? "constant" : "variable";
    symbols.set(variable, { kind, ...describe(variable), scope: variable.scope.parent && variable.scope.span });
  }
  const named = new Set(resolution.script.functions.map(({ name }) => name));
  for (const func of resolution.holders) {
    if (func.kind !== "function" || !named.has(func.name)) continue;
    symbols.set(func, { kind: "function", ...describe(func), parameters: func.params.map(({ name }) => name.text) });
  }

  function targetOf(expression: Expr): readonly [Span, Reference["target"] | undefined] | undefined {
    switch (expression.kind) {
      case "variable":
      case "either":
        return [expression, symbols.get(expression.variable)];
      case "function":
        return [expression, symbols.get(expression.func)];
      case "native":
        return [expression, expression.signature];
      case "this":
        return [expression, scriptSymbol(source)];
      case "import":
        return [expression.path, scriptSymbol(expression.script.source)];
      case "member": {
        const owner = types.of(expression.object);
        const { name } = expression;
        return [name, typeof owner === "string" ? memberOf(owner, name.text) : importedMember(owner, name)];
      }
      default:
        return undefined;
    }
  }

  function fallbacksOf(expression: Expr): Target[] | undefined {
    if (expression.kind !== "either") return undefined;
    const target = targetOf(expression.otherwise)?.[1];
    return target && [target, ...(fallbacksOf(expression.otherwise) ?? [])];
  }

  const loose: LooseReference[] = [];
  const references = Array.from(symbols.values(), (target): Reference => ({
    span: target.span,
    target,
    role: "declaration",
  }));
  const written = new Set<Expr>();
  for (const statement of resolution.allStatements) {
    if (statement.kind === "assign") written.add(statement.target);
    if (statement.kind === "command")
      references.push({ span: spanOf(statement.word), target: statement.signature, role: "read" });
    if (statement.kind !== "declare" || statement.name === statement.variable.name) continue;
    const target = symbols.get(statement.variable);
    if (target) references.push({ span: spanOf(statement.name), target, role: "declaration" });
  }
  for (const expression of resolution.references.concat(resolution.operations)) {
    const [span, target] = targetOf(expression) ?? [];
    if (span && target) {
      const role = written.has(expression) ? "write" : "read";
      references.push({ span: spanOf(span), target, role, fallbacks: fallbacksOf(expression) });
    } else if (expression.kind === "member" && typeof types.of(expression.object) === "string") {
      loose.push({ span: spanOf(expression.name), name: expression.name.text });
    }
  }
  return new SymbolTable(
    [...symbols.values()].toSorted((a, b) => a.span.start - b.span.start),
    references,
    { loose },
  );
}
