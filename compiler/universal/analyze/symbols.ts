import { type Reference, type ScriptSymbol, scriptSymbol, SymbolTable } from "../../core/symbols.js";
import { osdLibrary } from "../../libraries/osd.js";
import type { Signature } from "../../libraries/signature.js";
import { universalLibrary } from "../../libraries/universal/index.js";
import type { Name, Script } from "../parse/syntax.js";
import { insideQuotes } from "./checker.js";
import { type Callable, isSignature, type Names, type Scope, type Variable } from "./names.js";
import { eachExpression, eachStatement } from "./walk.js";

function functionSymbol({ func, script }: Callable): ScriptSymbol {
  const { name, params, start, end } = func;
  const parameters = params.map(({ text }) => text);
  return { kind: "function", name: name.text, source: script.source, span: name, extent: { start, end }, parameters };
}

function variableSymbol({ kind, name, extent, script }: Variable, { routine }: Partial<Scope>): ScriptSymbol {
  const isLocal = kind === "local" || kind === "parameter";
  return {
    kind: kind === "parameter" ? kind : "variable",
    name: name.text,
    source: script.source,
    span: name,
    extent: { start: extent.start, end: extent.end },
    scope: isLocal && routine ? { start: routine.start, end: routine.end } : undefined,
  };
}

/** The symbols are the file's own. References also lead to those of the other files of its program. */
export function buildSymbols(script: Script, names: Names): SymbolTable {
  const shared = [...names.globals.values(), ...names.moduleOf(script).values()];
  const symbols = shared
    .filter((variable) => variable.script === script)
    .map((variable) => variableSymbol(variable, {}));
  const references: Reference[] = [];

  for (const scope of names.scopesOf(script)) {
    const refer = (name: Name, found: Variable | Callable | Signature | undefined, role: Reference["role"]): void => {
      if (!found) return;
      const target = isSignature(found)
        ? found
        : found.kind === "script"
          ? functionSymbol(found)
          : variableSymbol(found, scope);
      references.push({ span: name, target, role: "span" in target && target.span === name ? "declaration" : role });
    };
    const { routine, body, locals } = scope;
    for (const variable of locals.values()) symbols.push(variableSymbol(variable, scope));
    if (routine?.kind === "function") {
      const own: Callable = { kind: "script", func: routine, script };
      symbols.push(functionSymbol(own));
      refer(routine.name, own, "declaration");
      for (const param of routine.params) refer(param, scope.find(param), "write");
    }
    const written = new Set<Name>();
    eachStatement(body, (node) => {
      if (node.kind === "assign") written.add(node.target.name);
      else if (node.kind === "global") refer(node.name, names.globals.get(node.name.id), "write");
      else if (node.kind === "command") refer(node.name, universalLibrary.commands.find(node.name.id), "read");
    });
    eachExpression(body, (node) => {
      if (node.kind === "reference") refer(node.name, scope.find(node.name), written.has(node.name) ? "write" : "read");
      else if (node.kind === "call") refer(node.name, names.callee(node.name), "read");
      else if (node.kind === "word")
        refer(node, osdLibrary.globals.find(node.id) ?? universalLibrary.globals.find(node.id), "read");
    });
  }

  for (const item of script.items) {
    const source = item.kind === "include" ? names.linked.targets.get(item)?.source : undefined;
    if (item.kind !== "include" || !source) continue;
    references.push({ span: insideQuotes(item.path), target: scriptSymbol(source), role: "read" });
  }
  const ofProgram = [
    ...Array.from(names.globals.values(), (variable) => variableSymbol(variable, {})),
    ...Array.from(names.functions.values(), functionSymbol),
  ];
  return new SymbolTable(symbols, references, { shared: ofProgram.filter(({ source }) => source !== script.source) });
}
