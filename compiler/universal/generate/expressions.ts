import { atLeast, type Code, infix, Level, numberCode } from "../../core/code.js";
import { stringLiteral, templateText } from "../../core/javascript.js";
import { OSD_OLD_NAMES, osdLibrary } from "../../libraries/osd.js";
import type { Signature } from "../../libraries/signature.js";
import { isKeyed } from "../../libraries/universal/index.js";
import { isSignature } from "../analyze/names.js";
import type { Call, Condition, Expression, Operator, Reference, Text } from "../parse/syntax.js";
import type { Emitter } from "./emitter.js";
import { isSupplied } from "./types.js";

const ZERO = numberCode(0);

export function primary(text: string): Code {
  return { text, level: Level.Primary };
}

function fallible(text: string, emitter: Emitter): Code {
  emitter.hazards.fails++;
  return primary(text);
}

export function asInt(code: Code, isInt: boolean, emitter: Emitter): Code {
  return isInt ? code : primary(`${emitter.runtime("toInt")}(${code.text})`);
}

export function integer(node: Expression, emitter: Emitter): Code {
  return asInt(expression(node, emitter), emitter.types.isInt(node, emitter.scope), emitter);
}

export function arithmetic(left: Code, operator: Operator, right: Code, emitter: Emitter): Code {
  if (operator === "*") return primary(`Math.imul(${left.text}, ${right.text})`);
  if (operator === "/" && !/^-?[1-9]\d*$/.test(right.text))
    return fallible(`${emitter.runtime("divide")}(${left.text}, ${right.text})`, emitter);
  const exact = infix(left, operator, right, operator === "/" ? Level.Product : Level.Sum);
  return { text: `(${exact.text}) | 0`, level: Level.BitOr };
}

/** Where a value with a key lives: code for something with `get` and `set`, and for the key. */
export function slotOf({ name, key }: Reference, emitter: Emitter): { table: string; key: Code } | undefined {
  const target = emitter.scope.find(name);
  if (!isSignature(target)) return target && key && { table: emitter.itemsOf(target), key: expression(key, emitter) };
  if (!isKeyed(target) && !target.writable) return undefined;
  const table = `$.tables.${target.name.slice(1)}`;
  if (!isKeyed(target)) return { table, key: numberCode(Number(/\d+$/.exec(name.id)?.[0])) };
  return { table, key: key ? expression(key, emitter) : primary('""') };
}

function reference(node: Reference, emitter: Emitter): Code {
  const slot = slotOf(node, emitter);
  if (slot) return fallible(`${slot.table}.get(${slot.key.text})`, emitter);
  const target = emitter.scope.find(node.name);
  if (isSignature(target)) return primary(`$.values.${target.name.slice(1)}()`);
  if (!target) return ZERO;
  if (isSupplied(target)) return primary(`$.answer(${stringLiteral(node.name.id.slice(1))})`);
  return primary(emitter.nameOf(target));
}

function placeholder(node: Reference, emitter: Emitter): string {
  const { scope, types } = emitter;
  const target = scope.find(node.name);
  const { key, name } = node;
  const takesKey = isSignature(target) ? isKeyed(target) : target && types.indexed.has(target);
  if (target && (takesKey || !key)) return `\${${reference(node, emitter).text}}`;
  const head = target ? placeholder({ ...node, key: undefined }, emitter) : templateText(name.text);
  if (!key) return head;
  return `${head}[${key.kind === "reference" ? placeholder(key, emitter) : scope.script.source.slice(key)}]`;
}

function text({ raw, parts }: Text, emitter: Emitter): Code {
  if (parts.every((part) => typeof part === "string")) return primary(stringLiteral(raw));
  const pieces = parts.map((part) => {
    if (typeof part === "string") return templateText(part);
    return part.kind === "role" ? `\${$.nameOf("${part.role}")}` : placeholder(part, emitter);
  });
  return fallible(`${emitter.runtime("text")}(\`${pieces.join("")}\`)`, emitter);
}

/** A system function gets each argument in its declared type, and a default for any that is missing. */
function systemArguments({ params }: Signature, args: readonly Expression[], emitter: Emitter): string[] {
  const missing = params.slice(args.length).filter(({ optional }) => !optional);
  return [
    ...args.map((arg, index) => (params[index]?.type === "int" ? integer : expression)(arg, emitter).text),
    ...missing.map(({ type }) => (type === "int" ? "0" : '""')),
  ];
}

function call({ name, args }: Call, emitter: Emitter): Code {
  const callee = emitter.scope.names.callee(name);
  const plain = (): string[] => args.map((arg) => expression(arg, emitter).text);
  const invoke = (target: string, list: readonly string[]): Code => fallible(`${target}(${list.join(", ")})`, emitter);
  if (!callee) return invoke("$.request", [stringLiteral(name.text), ...plain()]);
  if (!isSignature(callee)) {
    emitter.hazards.calls++;
    return invoke(emitter.nameOf(callee.func), [...plain(), ...callee.func.params.slice(args.length).map(() => "0")]);
  }
  if (callee.name === "Sleep") {
    emitter.hazards.sleeps++;
    return primary(`(yield ${(args[0] ? integer(args[0], emitter) : ZERO).text})`);
  }
  const isOsd = callee.library === osdLibrary.name;
  const current = OSD_OLD_NAMES.get(callee.name) ?? callee.name;
  emitter.natives[isOsd ? "osd" : "system"].add(current);
  return invoke(`$${current}`, isOsd ? plain() : systemArguments(callee, args, emitter));
}

export function expression(node: Expression, emitter: Emitter): Code {
  switch (node.kind) {
    case "integer":
      return numberCode(node.value | 0);
    case "key":
      return primary(stringLiteral(/^\d{1,9}$/.test(node.id) ? String(Number(node.id)) : node.id));
    case "word":
      return primary(stringLiteral(node.text.toUpperCase()));
    case "text":
      return text(node, emitter);
    case "reference":
      return reference(node, emitter);
    case "call":
      return call(node, emitter);
    case "binary":
      return arithmetic(integer(node.left, emitter), node.operator, integer(node.right, emitter), emitter);
  }
}

/** Two strings compare as text. As soon as one side is an integer, both do as integers. */
export function condition({ left, comparison, right }: Condition, emitter: Emitter): string {
  if (!comparison || !right) return `${atLeast(Level.Relation, integer(left, emitter))} !== 0`;
  const { types, scope } = emitter;
  if (types.isInt(left, scope) || types.isInt(right, scope))
    return infix(integer(left, emitter), comparison, integer(right, emitter), Level.Relation).text;
  const sides = [left, right].map((side) => expression(side, emitter).text);
  return `${fallible(`${emitter.runtime("compare")}(${sides.join(", ")})`, emitter).text} ${comparison} 0`;
}
