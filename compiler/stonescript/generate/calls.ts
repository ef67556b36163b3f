import { propertyAccess, stringLiteral } from "../../core/javascript.js";
import { isForeign } from "../../libraries/foreign.js";
import { acceptsCount, arityOf, describeCount, type Signature } from "../../libraries/signature.js";
import type { Expr, ExprOf } from "../analyze/model.js";
import { messages } from "../messages.js";
import { tagged, untagged } from "./conversions.js";
import { type Emitter, type Typed, typed } from "./emitter.js";
import { anyValue, expression } from "./expressions.js";

/** Engines refuse a call or a function that spells out many more. */
export const MOST_ARGUMENTS = 30_000;

/** Where the runtime keeps a native. */
export function nativePlace(signature: Signature, emitter: Emitter): string {
  let place = emitter.natives.get(signature);
  if (place === undefined) emitter.natives.set(signature, (place = findNative(signature, emitter)));
  return place;
}

function findNative(signature: Signature, emitter: Emitter): string {
  const { kind, library, name } = signature;
  if (isForeign(signature)) return emitter.links.borrowed("stonescript", "$.host", signature);
  if (library === "stonescript") return kind === "value" ? `$.state${propertyAccess(name)}` : `$.${name}`;
  const used = emitter.namespaces.get(library) ?? new Set();
  emitter.namespaces.set(library, used.add(name.slice(0, name.indexOf("."))));
  return `$${name}`;
}

export function nativeValue(node: ExprOf<"native">, emitter: Emitter): Typed {
  const { signature } = node;
  const place = nativePlace(signature, emitter);
  if (signature.kind === "value") return typed(emitter.types.of(node), place);
  const { least, most } = arityOf(signature);
  return emitter.safe("function", "native", `${place}, ${stringLiteral(signature.name)}, ${least}, ${most}`);
}

function argumentsOf(args: readonly Expr[], emitter: Emitter): string {
  let list = "";
  for (let index = 0, arg = args[0]; arg; arg = args[++index]) list += (index > 0 ? ", " : "") + anyValue(arg, emitter);
  return args.length > MOST_ARGUMENTS ? `...[${list}]` : list;
}

/** Beside a call into the runtime, a shortcut would save next to nothing. */
function coldArgumentsOf(args: readonly Expr[], emitter: Emitter): string {
  return emitter.hot ? emitter.cold(() => argumentsOf(args, emitter)) : argumentsOf(args, emitter);
}

function countFailure(node: ExprOf<"call">, name: string, wanted: string | number, emitter: Emitter): Typed {
  const { text } = messages.argumentCount(name, wanted, node.args.length);
  // The arguments are still worked out first, as they are for a call that only fails when it runs.
  return emitter.helper(emitter.types.of(node), "fail", stringLiteral(text), `[${argumentsOf(node.args, emitter)}]`);
}

function methodCall(node: ExprOf<"call">, { object, name }: ExprOf<"member">, emitter: Emitter): Typed {
  const type = emitter.types.of(node);
  const receiver = expression(object, emitter);
  const self = tagged(receiver, emitter);
  const args = coldArgumentsOf(node.args, emitter);
  emitter.noteCall();
  if (name.text === "Count" && args === "")
    return receiver.type === "array" && object.kind === "variable"
      ? typed(type, `${self}.length`)
      : emitter.helper(type, "count", self);
  if (name.text === "Add" && node.args.length === 1) return emitter.helper(type, "push", self, args);
  const text = emitter.helper(type, "invoke", `${self}, "${name.text}"`, args || undefined).text;
  return untagged(type, text);
}

/** `dropped` says that the result is not used. */
export function call(node: ExprOf<"call">, emitter: Emitter, dropped = false): Typed {
  const { callee, args } = node;
  if (callee.kind === "member") return methodCall(node, callee, emitter);
  const type = dropped ? "any" : emitter.types.of(node);
  if (callee.kind === "function") {
    const { func } = callee;
    if (args.length !== func.params.length) return countFailure(node, func.name.text, func.params.length, emitter);
    const text = `${emitter.functionName(func)}(${argumentsOf(args, emitter)})`;
    emitter.noteCall();
    return untagged(type, text);
  }
  if (callee.kind === "native" && callee.signature.kind === "function") {
    const { signature } = callee;
    if (!acceptsCount(signature, args.length))
      return countFailure(node, signature.name, describeCount(signature), emitter);
    const text = `${nativePlace(signature, emitter)}(${coldArgumentsOf(args, emitter)})`;
    emitter.risky = true;
    return type === "null" ? typed(type, `(${text}, null)`) : untagged(type, text);
  }
  const target = anyValue(callee, emitter);
  const list = coldArgumentsOf(args, emitter);
  emitter.noteCall();
  return emitter.helper("any", "call", target, list || undefined);
}
