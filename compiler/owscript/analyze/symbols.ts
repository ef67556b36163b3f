import type { SourceFile } from "../../core/source.js";
import { type ScriptSymbol, SymbolTable, type Target } from "../../core/symbols.js";
import type { FuncDefinition } from "../parse/syntax.js";
import type { Types } from "./inference.js";
import type { Func, Resolution, Use, Variable } from "./model.js";
import { baseOf, isKnown } from "./types.js";

function functionSymbol({ name, params, start, end }: FuncDefinition, source: SourceFile, type?: string): ScriptSymbol {
  const parameters = params.map((param) => param.name.text);
  return {
    kind: "function",
    name: name.text,
    source,
    span: { start: name.start, end: name.end },
    extent: { start, end },
    parameters,
    type,
  };
}

/** `game` is the file of the functions that `CALL` names. */
export function symbolsOf(
  source: SourceFile,
  game: SourceFile,
  { globals, functions, uses, computedCalls }: Resolution,
  types: Types,
): SymbolTable {
  function symbolOf(holder: Variable | Func): ScriptSymbol {
    const held = types.heldBy(holder);
    const type = isKnown(held) && held !== "null" ? baseOf(held) : undefined;
    if (holder.kind === "function") return functionSymbol(holder.syntax, source, type);
    const { kind, name, extent, owner } = holder;
    return {
      kind,
      name: name.text,
      source,
      span: { start: name.start, end: name.end },
      extent: { start: extent.start, end: extent.end },
      scope: owner && { start: name.start, end: owner.syntax.end },
      type: type ?? "object",
    };
  }

  const holders = [...globals, ...functions.flatMap((func) => [func, ...func.params, ...func.locals])];
  const symbols = new Map(holders.map((holder) => [holder, symbolOf(holder)]));

  function targetOf(target: Use["target"]): Target {
    if ("help" in target) return target;
    return target.kind === "func" ? functionSymbol(target, game) : (symbols.get(target) ?? symbolOf(target));
  }

  const references = uses.map(({ span: { start, end }, target, role, fallbacks }) => ({
    span: { start, end },
    role,
    target: targetOf(target),
    fallbacks: fallbacks?.map(targetOf),
  }));
  return new SymbolTable([...symbols.values()], references, {
    loose: computedCalls.map((span) => ({ span, owner: game })),
  });
}
