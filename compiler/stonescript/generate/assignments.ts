import { stringLiteral } from "../../core/javascript.js";
import type { Expr, ExprOf, StmtOf } from "../analyze/model.js";
import { messages } from "../messages.js";
import { operation } from "../parse/precedence.js";
import { nativePlace } from "./calls.js";
import { asBool, tagged, storedAs } from "./conversions.js";
import { type Emitter, type Typed, typed } from "./emitter.js";
import { anyValue, expression } from "./expressions.js";
import { arithmetic } from "./operators.js";
import { storeWithShortcut } from "./shortcuts.js";

function refusal(target: Expr, what: string, emitter: Emitter): string {
  const { text } = messages.readOnly(emitter.resolution.script.source.slice(target), what);
  return `${emitter.helper("any", "fail", stringLiteral(text)).text};`;
}

/** Stores a value under a name, whatever the name turns out to mean. */
function store(target: Expr, value: Typed, emitter: Emitter): string {
  switch (target.kind) {
    case "variable":
    case "either": {
      const { variable } = target;
      const { type, text } = emitter.variable(variable);
      const own =
        variable.kind === "const"
          ? refusal(target, "a constant", emitter)
          : `${text} = ${storedAs(type, value, emitter)};`;
      if (target.kind === "variable") return own;
      const fallback = store(target.otherwise, value, emitter);
      const flag = emitter.flagOf(variable);
      return target.otherwise.kind === "word"
        ? `if (!${flag}) ${fallback} ${own}`
        : `if (${flag}) { ${own} } else { ${fallback} }`;
    }
    case "word":
      return `${emitter.helper("any", "undeclared", stringLiteral(target.text)).text};`;
    case "native":
      if (!target.signature.writable)
        return refusal(target, target.signature.kind === "value" ? "a game value" : "a function", emitter);
      return `${nativePlace(target.signature, emitter)} = ${asBool(value, emitter).text};`;
    case "failure":
      return `${expression(target, emitter).text};`;
    default:
      return refusal(target, target.kind === "function" ? "a function" : "a keyword", emitter);
  }
}

function storeInside(
  target: ExprOf<"member" | "index">,
  { operator, value }: StmtOf<"assign">,
  emitter: Emitter,
): string {
  const write = target.kind === "member" ? "set" : "setAt";
  const object = anyValue(target.object, emitter);
  const key = target.kind === "member" ? `"${target.name.text}"` : anyValue(target.index, emitter);
  if (!operator) return `${emitter.helper("any", write, `${object}, ${key}`, anyValue(value, emitter)).text};`;

  // The object and the index are worked out once, unless they are so plain that twice is the same.
  const operand = expression(value, emitter);
  const isPlain = (code: string): boolean => /^([\w$]+|"\w+")$/.test(code) && !operand.text.includes("(");
  const [self, slot] = isPlain(object) && isPlain(key) ? [object, key] : ["$object", "$key"];
  const current = typed("any", emitter.helper("any", target.kind === "member" ? "get" : "at", self, slot).text);
  const update = `${emitter.helper("any", write, `${self}, ${slot}`, tagged(arithmetic(current, operator, operand, emitter), emitter)).text};`;
  return self === object ? update : `{ const $object = ${object}, $key = ${key}; ${update} }`;
}

function storeInsideHot(target: ExprOf<"member" | "index">, node: StmtOf<"assign">, emitter: Emitter): string {
  const { operator, value, start, end } = node;
  const general = (): string => storeInside(target, node, emitter);
  if (target.kind === "member") return emitter.cold(general);
  const result = operator ? operation<Expr>(target, operator, value, start, end) : value;
  return storeWithShortcut(target, result, emitter, general);
}

export function assignment(node: StmtOf<"assign">, emitter: Emitter): string {
  const { target } = node;
  if (target.kind !== "member" && target.kind !== "index")
    return store(target, expression(node.value, emitter), emitter);
  return emitter.hot ? storeInsideHot(target, node, emitter) : storeInside(target, node, emitter);
}
