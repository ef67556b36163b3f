import { Level, numberCode } from "../../core/code.js";
import { stringLiteral } from "../../core/javascript.js";
import type { Expr, ExprOf, Variable } from "../analyze/model.js";
import type { Template } from "../parse/syntax.js";
import { call, nativeValue } from "./calls.js";
import { asTemplatePart, tagged, storedAs } from "./conversions.js";
import { type Emitter, type Typed, typed } from "./emitter.js";
import { chain, prefix } from "./operators.js";
import { withShortcut } from "./shortcuts.js";

const SMALL_INTS = Array.from({ length: 100 }, (_, value) => typed("int", `${value}`));

function constant({ type, value }: ExprOf<"constant">): Typed {
  if (typeof value !== "number") return typed(type, typeof value === "string" ? stringLiteral(value) : `${value}`);
  if (type === "int" && value >= 0) return SMALL_INTS[value] ?? typed(type, `${value}`);
  const { text, level } = numberCode(value);
  return type === "float" && Math.fround(value) !== value
    ? typed(type, `Math.fround(${text})`)
    : typed(type, text, level);
}

/** The variable, if reading it is all that a name takes. Until its `var` runs, a script variable holds its own name. */
export function plainVariable(node: Expr): Variable | undefined {
  if (node.kind === "variable") return node.variable;
  const isPlain = node.kind === "either" && node.variable.scope.kind === "script" && node.otherwise.kind === "word";
  return isPlain ? node.variable : undefined;
}

function either(node: ExprOf<"either">, emitter: Emitter): Typed {
  const { variable, otherwise } = node;
  const own = emitter.variable(variable);
  if (plainVariable(node)) return own;
  const type = emitter.types.of(node);
  const fallback = storedAs(type, expression(otherwise, emitter), emitter);
  return typed(type, `${emitter.flagOf(variable)} ? ${storedAs(type, own, emitter)} : ${fallback}`, Level.Conditional);
}

function typedExpression(node: Expr, emitter: Emitter): Typed {
  switch (node.kind) {
    case "variable":
      return emitter.variable(node.variable);
    case "constant":
      return constant(node);
    case "chain":
      return emitter.hot ? withShortcut(node, emitter, chain) : chain(node, emitter);
    case "call":
      return call(node, emitter);
    case "either":
      return either(node, emitter);
    case "member":
      return emitter.helper("any", "get", anyValue(node.object, emitter), `"${node.name.text}"`);
    case "index":
      return emitter.helper("any", "at", anyValue(node.object, emitter), anyValue(node.index, emitter));
    case "native":
      return nativeValue(node, emitter);
    case "word":
      return typed("string", stringLiteral(node.text));
    case "function":
      return typed("function", emitter.functionName(node.func));
    case "lambda":
      throw new Error("An anonymous function is written by its declaration");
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
      return emitter.hot ? withShortcut(node, emitter, prefix) : prefix(node, emitter);
  }
}

export function expression(node: Expr, emitter: Emitter): Typed {
  if (emitter.specialize) return typedExpression(node, emitter);
  const value = typedExpression(node, emitter);
  return typed("any", tagged(value, emitter), value.type === "float" ? Level.Primary : value.level);
}

export function anyValue(node: Expr, emitter: Emitter): string {
  const value = typedExpression(node, emitter);
  return value.type === "float" ? tagged(value, emitter) : value.text;
}

export function template(parts: Template<Expr>, emitter: Emitter): string {
  const only = parts[0] ?? "";
  if (parts.length <= 1 && typeof only === "string") return stringLiteral(only);
  let text = "`";
  for (const part of parts)
    text += asTemplatePart(typeof part === "string" ? part : expression(part, emitter), emitter);
  return `${text}\``;
}
