import { atLeast, infix, Level, numberCode } from "../../core/code.js";
import { stringLiteral } from "../../core/javascript.js";
import { argumentList, spineOf, WIDEST } from "../../core/wide-code.js";
import { isForeign } from "../../libraries/foreign.js";
import type { Signature } from "../../libraries/signature.js";
import { partOf } from "../analyze/fields.js";
import type { Type } from "../analyze/model.js";
import { arithmeticType, either, fieldType, isArithmetic, resultType } from "../analyze/types.js";
import type { Access, Binary, Expression } from "../parse/syntax.js";
import { type Emitter, functionName, primary, type Typed } from "./emitter.js";

const ARITHMETIC: Readonly<Record<string, string>> = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide" };

function plainType({ type }: Typed): Type {
  return type === "boolean" ? "number" : type;
}

/** Text from pieces. Its length is checked once, where it is finished. */
interface Joined extends Typed {
  readonly unchecked: string;
}

function isJoined(code: Typed): code is Joined {
  return "unchecked" in code;
}

function joined(pieces: readonly Typed[], toText: "sumText" | "joinText", emitter: Emitter): Joined {
  const texts = pieces.map((piece, index) => {
    if (toText === "sumText" && isJoined(piece)) return index === 0 ? piece.unchecked : `(${piece.unchecked})`;
    return piece.type === "string" ? atLeast(Level.Product, piece) : emitter.helper(toText, "string", piece).text;
  });
  const unchecked = texts.join(" + ");
  emitter.counts.hazards++;
  return { ...emitter.helper("bounded", "string", unchecked), unchecked };
}

export function arithmetic(operator: string, left: Typed, right: Typed, emitter: Emitter): Typed {
  const type = arithmeticType(operator, [plainType(left), plainType(right)]) ?? "any";
  if (type === "string") return joined([left, right], "sumText", emitter);
  if (type === "any") {
    if (operator === "+") emitter.counts.hazards++;
    const whole = emitter.helper(ARITHMETIC[operator] ?? "remainder", type, left, right);
    if (operator === "+") return whole;
    return { ...whole, x: () => arithmetic(operator, emitter.number(left), emitter.number(right), emitter) };
  }
  const [a, b] = [emitter.number(left), emitter.number(right)];
  if (operator === "%") return emitter.helper("modulo", type, a, b);
  return primary(
    `Math.fround(${infix(a, operator, b, "+-".includes(operator) ? Level.Sum : Level.Product).text})`,
    type,
  );
}

function isShortLiteral({ text }: Typed): boolean {
  return text.length < 100 && /^"[^"]*"$/.test(text);
}

export function comparison(operator: string, left: Typed, right: Typed, emitter: Emitter): Typed {
  const isEquality = operator === "==" || operator === "!=";
  const relate = (a: Typed, b: Typed): Typed => ({
    ...(isEquality ? infix(a, `${operator}=`, b, Level.Equality) : infix(a, operator, b, Level.Relation)),
    type: "boolean",
  });
  if ([left, right].map(plainType).includes("number")) return relate(emitter.number(left), emitter.number(right));
  // Comparing long texts is charged for, which a short literal rules out.
  const isCheap = isEquality && (isShortLiteral(left) || isShortLiteral(right));
  if (isCheap && left.type === "string" && right.type === "string") return relate(left, right);
  if (!isCheap) emitter.counts.hazards++;
  if (!isEquality) return relate(emitter.helper("order", "number", left, right), primary("0", "number"));
  const equal = emitter.helper(
    right.type === "string" && isShortLiteral(right) ? "isText" : "equals",
    "boolean",
    left,
    right,
  );
  return operator === "==" ? equal : { ...equal, text: `!${equal.text}`, level: Level.Unary };
}

function operation(a: Typed, { operator, right }: Binary, emitter: Emitter): Typed {
  const effectsBefore = emitter.counts.effects;
  const b = expression(right, emitter);
  const hasEffects = emitter.counts.effects > effectsBefore;
  // A text that has grown too long must fail before the next effect.
  if (isArithmetic(operator))
    return arithmetic(operator, hasEffects && isJoined(a) ? primary(a.text, a.type) : a, b, emitter);
  if (operator !== "&&" && operator !== "||") return comparison(operator, a, b, emitter);
  const [first, second] = [emitter.condition(a), emitter.condition(b)];
  // Both sides always run, which only shows if the second has an effect.
  if (hasEffects) return emitter.helper(operator === "&&" ? "both" : "either", "boolean", first.text, second.text);
  return { ...infix(first, operator, second, operator === "&&" ? Level.And : Level.Or), type: "boolean" };
}

function builtin(signature: Signature, node: Access, args: readonly Typed[], emitter: Emitter): Typed {
  const template = node.args?.[0];
  const pieces = signature.name === "format" && template?.kind === "text" ? template.value.split("{}") : [];
  if (pieces.length > 0 && pieces.length === args.length) {
    const parts = pieces.flatMap((piece, index) => [
      ...(index > 0 ? args.slice(index, index + 1) : []),
      ...(piece === "" && pieces.length > 1 ? [] : [primary(stringLiteral(piece), "string")]),
    ]);
    return joined(parts, "joinText", emitter);
  }
  const type = resultType(signature, () => args.map(plainType)) ?? "any";
  const isScalar = signature.result === "vector" && type === "number";
  const list = argumentList(args.map((arg) => (isScalar ? emitter.number(arg) : emitter.value(arg)).text));
  if (signature.name === "clamp" || signature.name === "format") {
    emitter.counts.hazards++;
    emitter.counts.effects++;
  }
  return primary(`${emitter.runtime(isScalar ? "scalars" : "builtins")}.${signature.name}(${list})`, type);
}

function command({ name, result }: Signature, args: readonly Typed[], emitter: Emitter): Typed {
  const values = args.map((arg) => emitter.value(arg).text);
  const isLongLine = values.length > WIDEST && (name === "debug" || name === "print");
  const line = (): string => `${emitter.links.use("eldiron", "lineOf")}([${values.join(", ")}])`;
  const list = argumentList(["$self", ...(isLongLine ? [line()] : values)]);
  const call = `${emitter.links.use("eldiron", "commands")}.${name}(${list})`;
  emitter.counts.hazards++;
  emitter.counts.effects++;
  if (result === "list") return emitter.helper("listOf", "any", call);
  if (result === "null") return { text: `${call} ?? 0`, level: Level.Conditional, type: "number" };
  return primary(call, result === "bool" ? "boolean" : result === "number" || result === "string" ? result : "any");
}

export function readField(whole: Typed, field: string, emitter: Emitter): Typed {
  const part = partOf(field);
  if (part === undefined) return whole;
  if (part.length === 1) return emitter.helper(`${part}Of`, "number", whole);
  const type = fieldType(field, "any") ?? "any";
  return part === "text"
    ? emitter.helper("textField", type, whole)
    : emitter.helper("swizzle", type, whole, `"${part}"`);
}

export function storeOf(store: string): string {
  return store === "world" ? "$self.world.store" : "$self.region.store";
}

function access(node: Access, emitter: Emitter): Typed {
  const binding = emitter.resolution.bindings.get(node);
  if (!binding) throw new Error(`\`${node.name.text}\` is unbound, so its script cannot be generated`);
  if (binding.kind === "store") return primary(`${storeOf(binding.store)}.read(${stringLiteral(binding.path)})`, "any");
  const args = node.args?.map((arg) => expression(arg, emitter)) ?? [];
  let whole: Typed;
  if (binding.kind === "constant") {
    whole = primary(stringLiteral(binding.text), "string");
  } else if (binding.kind === "native" && isForeign(binding.signature)) {
    for (const count of ["hazards", "effects"] as const) emitter.counts[count]++;
    const list = argumentList(args.map((arg) => emitter.value(arg).text));
    whole = primary(`${emitter.links.borrowed("eldrin", "$self.world.host", binding.signature)}(${list})`, "any");
  } else if (binding.kind === "native") {
    const { signature } = binding;
    whole = signature.kind === "command" ? command(signature, args, emitter) : builtin(signature, node, args, emitter);
  } else if (binding.kind === "function") {
    for (const count of ["hazards", "effects", "scriptCalls"] as const) emitter.counts[count]++;
    const list = argumentList(args.map((arg) => emitter.value(arg).text));
    whole = primary(`${functionName(binding)}(${list})`, binding.type ?? "any");
  } else {
    whole = primary(emitter.variable(binding), binding.type ?? "any");
  }
  return node.fields[0] ? readField(whole, node.fields[0].text, emitter) : whole;
}

export function expression(node: Expression, emitter: Emitter): Typed {
  return emitter.known(typedExpression(node, emitter));
}

function typedExpression(node: Expression, emitter: Emitter): Typed {
  switch (node.kind) {
    case "number":
      return { ...numberCode(node.value), type: "number" };
    case "text":
      return primary(stringLiteral(node.value), "string");
    case "binary": {
      const [first, links] = spineOf(node);
      const apply = (left: Typed, link: Binary): Typed => emitter.known(operation(left, link, emitter));
      return emitter.chains.fold(expression(first, emitter), links, apply);
    }
    case "access":
      return access(node, emitter);
    case "unary": {
      const operand = expression(node.operand, emitter);
      if (node.operator === "!")
        return { text: `!${atLeast(Level.Unary, emitter.condition(operand))}`, level: Level.Unary, type: "boolean" };
      if (operand.type === "any") return emitter.helper("negate", "any", operand);
      return { text: `-${atLeast(Level.Primary, emitter.number(operand))}`, level: Level.Unary, type: "number" };
    }
    case "ternary": {
      const test = emitter.condition(expression(node.test, emitter));
      const [yes, no] = [emitter.value(expression(node.yes, emitter)), emitter.value(expression(node.no, emitter))];
      const type = either(plainType(yes), plainType(no)) ?? "any";
      return { text: `${atLeast(Level.Or, test)} ? ${yes.text} : ${no.text}`, level: Level.Conditional, type };
    }
  }
}
