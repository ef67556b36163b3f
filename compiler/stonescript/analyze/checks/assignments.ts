import type { Signature } from "../../../libraries/signature.js";
import { messages } from "../../messages.js";
import type { Expr, StmtOf } from "../model.js";
import { outlineOf } from "../outline.js";
import { memberOf, type Types } from "../types.js";
import type { CheckContext } from "./context.js";
import { expectChoice, expectType } from "./operands.js";

function signatureOf(target: Expr, types: Types): Signature | undefined {
  if (target.kind === "member") return memberOf(types.of(target.object), target.name.text);
  return target.kind === "native" ? target.signature : undefined;
}

/** What the target is, if that is something which cannot be assigned. */
function obstacle(target: Expr, signature: Signature | undefined, types: Types): string | undefined {
  if (signature) {
    if (signature.kind === "function") return "a function";
    return signature.writable ? undefined : signature.owner ? "read-only" : "a game value";
  }
  switch (target.kind) {
    case "variable":
    case "either":
      return target.variable.kind === "const" ? "a constant" : undefined;
    case "function":
      return "a function";
    case "constant":
    case "this":
      return "a keyword";
    case "member": {
      const owner = types.of(target.object);
      if (typeof owner === "string") return undefined;
      const { variables, functions } = outlineOf(owner);
      const variable = variables.get(target.name.text);
      if (variable) return variable.constant ? "a constant" : undefined;
      return functions.has(target.name.text) ? "a function" : undefined;
    }
    default:
      return undefined;
  }
}

export function checkAssignment({ target, operator, value }: StmtOf<"assign">, context: CheckContext): void {
  const { types, reporter } = context;
  const signature = signatureOf(target, types);
  const what = obstacle(target, signature, types);
  if (what) return reporter.report(target, messages.readOnly(reporter.source.slice(target), what));
  if (operator && operator !== "+") expectType(value, "number", context);
  else if (signature?.choices && signature.result === "string")
    expectChoice(value, signature.name, signature.choices, context);
  else if (signature) expectType(value, signature.result, context);
}
