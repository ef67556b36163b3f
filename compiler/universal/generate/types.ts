import { isSignature, type Names, type Scope, type Variable } from "../analyze/names.js";
import { eachExpression, eachStatement } from "../analyze/walk.js";
import type { Expression } from "../parse/syntax.js";

/** Whether it may be a system value that `ssc` does not know, which a scenario can supply. */
export function isSupplied({ isSet, name }: Variable): boolean {
  return !isSet && name.id.startsWith("$g");
}

/** Finds the variables that only ever hold integers, and those that are used with keys. */
export class Types {
  readonly indexed = new Set<Variable>();
  private readonly mayHoldText = new Set<Variable>();

  constructor(
    names: Names,
    private readonly specialize: boolean,
  ) {
    const copies = new Map<Variable, Variable[]>();
    for (const scope of names.linked.scripts.flatMap((script) => names.scopesOf(script))) {
      for (const variable of scope.locals.values())
        if (variable.kind === "parameter" || isSupplied(variable)) this.mayHoldText.add(variable);
      eachExpression(scope.body, (node, inText) => {
        const target = node.kind === "reference" && node.key && !inText ? scope.find(node.name) : undefined;
        if (target && !isSignature(target)) this.indexed.add(target);
      });
      eachStatement(scope.body, (node) => {
        if (node.kind !== "global" && (node.kind !== "assign" || node.operator || node.target.key)) return;
        const target = node.kind === "global" ? names.globals.get(node.name.id) : scope.find(node.target.name);
        if (!target || isSignature(target) || !node.value) return;
        const from = node.value.kind === "reference" && !node.value.key ? scope.find(node.value.name) : undefined;
        if (from && !isSignature(from)) {
          if (!copies.get(from)?.push(target)) copies.set(from, [target]);
        } else if (!this.isInt(node.value, scope)) {
          this.mayHoldText.add(target);
        }
      });
    }
    for (const variable of this.mayHoldText) for (const copy of copies.get(variable) ?? []) this.mayHoldText.add(copy);
  }

  isInt(node: Expression, scope: Scope): boolean {
    if (!this.specialize) return false;
    if (node.kind !== "reference" && node.kind !== "call") return node.kind === "integer" || node.kind === "binary";
    const target = node.kind === "call" ? scope.names.callee(node.name) : scope.find(node.name);
    if (isSignature(target)) return target.result === "int";
    return (
      node.kind === "reference" &&
      !node.key &&
      target?.kind !== "script" &&
      target !== undefined &&
      !this.mayHoldText.has(target)
    );
  }
}
