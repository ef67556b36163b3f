import { osdLibrary, parametersFor } from "../../../libraries/osd.js";
import { acceptsCount, describeCount, formatSignature, type Signature } from "../../../libraries/signature.js";
import { messages } from "../../messages.js";
import type { FunctionDeclaration } from "../../parse/syntax.js";
import type { Expr, ExprOf, Func } from "../model.js";
import { outlineOf } from "../outline.js";
import { memberOf } from "../types.js";
import type { CheckContext } from "./context.js";
import { expectChoice, expectType } from "./operands.js";

/** The parameters that a message lists. */
const MOST_NAMED = 20;

function checkNativeCall(call: ExprOf<"call">, signature: Signature, context: CheckContext): void {
  const { args } = call;
  if (signature.kind === "value") {
    expectType(call.callee, "function", context);
  } else if (acceptsCount(signature, args.length)) {
    const params = signature.library === osdLibrary.name ? parametersFor(signature, args.length) : signature.params;
    args.forEach((arg, index) => {
      const type = (params[index] ?? params.at(-1))?.type ?? "any";
      // A key or a text to translate is often spelt like the variable that goes with it.
      if (index === 0 && arg.kind === "word" && /^(storage|te)\./.test(signature.name)) context.settled.add(arg);
      if (typeof type === "string") expectType(arg, type, context);
      else expectChoice(arg, signature.name, type, context);
    });
  } else {
    context.reporter.report(
      call,
      messages.argumentCount(signature.name, describeCount(signature), args.length, formatSignature(signature)),
    );
  }
}

/** The script function that a callee is known to be. */
function functionOf(callee: Expr, { types }: CheckContext): Func | FunctionDeclaration | undefined {
  if (callee.kind === "member") {
    const owner = types.of(callee.object);
    return typeof owner === "string" ? undefined : outlineOf(owner).functions.get(callee.name.text);
  }
  const isVariable = callee.kind === "variable" || callee.kind === "either";
  const target = isVariable && callee.variable.values.length === 1 ? callee.variable.values[0] : callee;
  return target?.kind === "function" || target?.kind === "lambda" ? target.func : undefined;
}

export function checkCall(call: ExprOf<"call">, context: CheckContext): void {
  const { callee, args } = call;
  if (callee.kind === "native") return checkNativeCall(call, callee.signature, context);
  const member = callee.kind === "member" && memberOf(context.types.of(callee.object), callee.name.text);
  if (member) return checkNativeCall(call, member, context);

  const func = functionOf(callee, context);
  if (!func) {
    expectType(callee, "function", context);
  } else if (func.params.length !== args.length) {
    const names = func.params.slice(0, MOST_NAMED).map((param) => ("text" in param ? param : param.name).text);
    const usage = `${func.name.text}(${names.join(", ")}${func.params.length > MOST_NAMED ? ", …" : ""})`;
    context.reporter.report(call, messages.argumentCount(func.name.text, func.params.length, args.length, usage));
  }
}
