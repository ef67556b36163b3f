import { atLeast, Level, numberCode } from "../../core/code.js";
import { stringLiteral } from "../../core/javascript.js";
import { isForeign } from "../../libraries/foreign.js";
import type { Signature } from "../../libraries/signature.js";
import { WIDEST } from "../../core/wide-code.js";
import type { Expr, MethodCall, NativeCall, Place, ScriptCall, Variable } from "../analyze/model.js";
import { baseOf } from "../analyze/types.js";
import { methodsByName } from "../natives.js";
import type { Literal } from "../parse/syntax.js";
import { asText, boxed, convert } from "./conversions.js";
import { type Emitter, type Form, formOf, primary, type Value, withForm } from "./emitter.js";
import { chain, unary } from "./operators.js";

/** The library functions that make OWScript's own values. */
const MAKERS = new Set(["NEW_MAP", "NEW_SET", "NEW_LIST", "create"]);

function literal(node: Literal): Value {
  if (node.type === "null") return primary("null", "any");
  return node.type === "string"
    ? primary(stringLiteral(node.value), "string")
    : withForm(numberCode(node.value), node.type);
}

export function storageOf(target: Variable | Signature, emitter: Emitter): Value {
  if ("help" in target) return primary(emitter.native(target.name), formOf(target.result));
  if (emitter.watched?.variable === target) emitter.watched.isRead = true;
  return primary(emitter.nameOf(target), formOf(target.type));
}

export function undeclared({ name }: Place, emitter: Emitter): Value {
  return emitter.helper("undeclared", "any", stringLiteral(name));
}

function read(place: Place, emitter: Emitter): Value {
  const { maybe, sure } = place;
  const last = sure && storageOf(sure, emitter);
  if (maybe.length === 0) return last ?? undeclared(place, emitter);
  const choices = maybe.map((variable) => [emitter.flagOf(variable), storageOf(variable, emitter)] as const);
  const [only = "any", ...others] = new Set([...choices.map(([, { form }]) => form), ...(last ? [last.form] : [])]);
  const form = others.length === 0 ? only : "any";
  const text = (value: Value): string => (form === "any" ? boxed(value, emitter) : value).text;
  const tests = choices.map(([flag, value]) => `${flag} ? ${text(value)} : `).join("");
  return { text: tests + text(last ?? undeclared(place, emitter)), level: Level.Conditional, form };
}

/** `spread` stands before the array that holds any arguments too many for the stack. */
function argumentList(
  args: readonly Expr[],
  formAt: (index: number) => Form,
  emitter: Emitter,
  spread = "...",
): string {
  const texts = args.map((arg, index) => convert(expression(arg, emitter), formAt(index), emitter).text);
  if (texts.length > WIDEST) texts.push(`${spread}[${texts.splice(WIDEST).join(", ")}]`);
  return texts.join(", ");
}

function scriptCall({ func, args, mayBeEarly, name }: ScriptCall, emitter: Emitter): Value {
  const list = argumentList(args, (index) => formOf(func.params[index]?.type ?? "any"), emitter, "");
  const callee = mayBeEarly
    ? `(${emitter.flagOf(func)} ? ${emitter.nameOf(func)} : ${emitter.helper("unreached", "any", stringLiteral(name.text)).text})`
    : emitter.nameOf(func);
  emitter.hazards++;
  emitter.frame.calls = true;
  return primary(`${callee}(${list})`, emitter.resultOf(func));
}

/** A library function without a result gives 0, which a call that stands alone need not say. */
export function nativeCall({ signature, args }: NativeCall, emitter: Emitter, isResultUsed = true): Value {
  const { name, params, result } = signature;
  if (isForeign(signature)) {
    emitter.hazards++;
    return primary(
      `${emitter.links.borrowed("owscript", "$", signature)}(${argumentList(args, () => "any", emitter)})`,
      "any",
    );
  }
  const formAt = (index: number): Form => {
    const type = params[index]?.type ?? "any";
    return typeof type === "string" ? formOf(type) : "string";
  };
  const list =
    name === "LOG" && args[0]
      ? asText(expression(args[0], emitter), emitter).text
      : argumentList(args, formAt, emitter);
  if (MAKERS.has(name)) return emitter.helper(name, "any", list);
  const call = `${emitter.native(name)}(${list})`;
  if (result === "null") return primary(isResultUsed ? `(${call}, 0)` : call, "int");
  return baseOf(result) === "Game" || result === "Store"
    ? emitter.pure("adopt", "any", call)
    : primary(call, formOf(result));
}

function methodCall(node: MethodCall, emitter: Emitter): Value {
  // Only the library's own names are ever written as properties.
  if (!methodsByName.has(node.name.text)) return invalid(emitter);
  const receiver = emitter.helper("on", "any", boxed(expression(node.receiver, emitter), emitter).text);
  const list = argumentList(node.args, () => "any", emitter);
  return primary(
    `${atLeast(Level.Primary, receiver)}.${node.name.text}(${list})`,
    formOf(emitter.model.types.of(node)),
  );
}

/** Stands for a mistake in code that never runs. */
function invalid(emitter: Emitter): Value {
  return emitter.helper("fail", "any", '"this line has an error"');
}

function typed(node: Expr, emitter: Emitter): Value {
  switch (node.kind) {
    case "literal":
      return literal(node);
    case "read":
      return read(node.place, emitter);
    case "unary":
      return unary(node, emitter);
    case "chain":
      return chain(node, emitter);
    case "call":
      return scriptCall(node, emitter);
    case "native":
      return nativeCall(node, emitter);
    case "method":
      return methodCall(node, emitter);
    case "invalid":
      return invalid(emitter);
  }
}

/** Without specialisation every value is boxed, so that each operator is the runtime's. */
export function expression(node: Expr, emitter: Emitter): Value {
  emitter.work++;
  const value = typed(node, emitter);
  return emitter.model.specialize ? value : boxed(value, emitter);
}
