import { Level, numberCode } from "../../core/code.js";
import { stringLiteral } from "../../core/javascript.js";
import type { Expr, ExprOf } from "../analyze/model.js";
import type { Template } from "../parse/syntax.js";
import { call, nativeValue } from "./calls.js";
import { asTemplatePart, tagged, storedAs } from "./conversions.js";
import { type Emitter, type Typed, typed } from "./emitter.js";
import { chain, prefix } from "./operators.js";

function constant({ type, value }: ExprOf<"constant">): Typed {
  if (typeof value !== "number") return typed(type, typeof value === "string" ? stringLiteral(value) : String(value));
  const { text, level } = numberCode(value);
  return type === "float" && Math.fround(value) !== value
    ? typed(type, `Math.fround(${text})`)
    : typed(type, text, level);
}

function either(node: ExprOf<"either">, emitter: Emitter): Typed {
  const { variable, otherwise } = node;
  const type = emitter.types.of(node);
  const own = typed(emitter.types.held(variable), emitter.nameOf(variable));
  // Until its `var` runs, a script variable holds its own name.
  if (variable.scope.kind === "script" && otherwise.kind === "word") return own;
  const fallback = storedAs(type, expression(otherwise, emitter), emitter);
  return typed(type, `${emitter.flagOf(variable)} ? ${storedAs(type, own, emitter)} : ${fallback}`, Level.Conditional);
}

export function expression(node: Expr, emitter: Emitter): Typed {
  switch (node.kind) {
    case "constant":
      return constant(node);
    case "word":
      return typed("string", stringLiteral(node.text));
    case "variable":
      return typed(emitter.types.held(node.variable), emitter.nameOf(node.variable));
    case "either":
      return either(node, emitter);
    case "function":
      return typed("function", emitter.functionName(node.func));
    case "lambda":
      throw new Error("An anonymous function is written by its declaration");
    case "native":
      return nativeValue(node, emitter);
    case "this":
      return typed("any", "$this");
    case "failure":
      return emitter.helper("any", "fail", stringLiteral(node.message));
    case "array":
      return typed("array", `[${node.items.map((item) => anyValue(item, emitter)).join(", ")}]`);
    case "import":
      emitter.noteCall();
      return typed("any", `$.${node.fresh ? "new" : "import"}(${emitter.links.script(node.script.source)}.definition)`);
    case "prefix":
      return prefix(node, emitter);
    case "chain":
      return chain(node, emitter);
    case "call":
      return call(node, emitter);
    case "index":
      return emitter.helper("any", "at", anyValue(node.object, emitter), anyValue(node.index, emitter));
    case "member":
      return emitter.helper("any", "get", anyValue(node.object, emitter), stringLiteral(node.name.text));
  }
}

export function anyValue(node: Expr, emitter: Emitter): string {
  return tagged(expression(node, emitter), emitter);
}

export function template(parts: Template<Expr>, emitter: Emitter): string {
  const [only = ""] = parts;
  if (parts.length <= 1 && typeof only === "string") return stringLiteral(only);
  return `\`${parts.map((part) => asTemplatePart(typeof part === "string" ? part : expression(part, emitter), emitter)).join("")}\``;
}
