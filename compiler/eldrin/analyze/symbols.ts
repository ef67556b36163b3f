import type { SourceFile } from "../../core/source.js";
import { type Reference, type ScriptSymbol, SymbolTable } from "../../core/symbols.js";
import { eldironLibrary } from "../../libraries/eldiron/index.js";
import type { Func, Resolution, Variable } from "./model.js";

function symbolOf(declared: Variable | Func, source: SourceFile): ScriptSymbol {
  const type = declared.type === "any" ? undefined : declared.type;
  if (declared.kind !== "function") {
    const { kind, name, extent, scope } = declared;
    return { kind, name: name.text, source, span: name, extent, scope, type };
  }
  const { name, params } = declared.node;
  const parameters = params.map(({ text }) => text);
  return { kind: "function", name: name.text, source, span: name, extent: declared.node, parameters, type };
}

export function symbolsOf(source: SourceFile, { globals, functions, bindings, written }: Resolution): SymbolTable {
  const declarations = [...globals.values(), ...functions.flatMap((func) => [func, ...func.locals.values()])];
  const symbols = new Map<unknown, ScriptSymbol>(
    declarations.map((declared) => [declared, symbolOf(declared, source)]),
  );
  const references = Array.from(symbols.values(), (target): Reference => ({
    span: target.span,
    target,
    role: "declaration",
  }));
  for (const [node, binding] of bindings) {
    const role = node.kind === "let" || written.has(node) ? "write" : "read";
    const fields = node.kind === "access" ? node.fields : [];
    if (binding.kind === "store") {
      // A path has no declaration, so its first use stands for one.
      const name = `${binding.store}.${binding.path}`;
      const span = { start: fields[0]?.start ?? node.start, end: node.end };
      const target = symbols.get(name) ?? { kind: "variable", name, source, span, extent: node };
      symbols.set(name, target);
      references.push({ span, target, role });
      continue;
    }
    const target = binding.kind === "native" ? binding.signature : symbols.get(binding);
    if (target && !("span" in target && target.span === node.name)) references.push({ span: node.name, target, role });
    for (const field of fields) {
      const member = eldironLibrary.types.get("value")?.find(field.text);
      if (member?.name === field.text) references.push({ span: field, target: member, role });
    }
  }
  return new SymbolTable([...symbols.values()], references);
}
