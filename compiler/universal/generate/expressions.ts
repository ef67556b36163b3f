import { atLeast, type Code, infix, Level, numberCode } from "../../core/code.js";
import { stringLiteral, templateText } from "../../core/javascript.js";
import { argumentList, spineOf, WIDEST } from "../../core/wide-code.js";
import { OSD_OLD_NAMES, osdLibrary } from "../../libraries/osd.js";
import type { Signature } from "../../libraries/signature.js";
import { isKeyed } from "../../libraries/universal/index.js";
import { isSignature } from "../analyze/names.js";
import type { Call, Condition, Expression, Name, Operator, Reference, Text } from "../parse/syntax.js";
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

/** A name's id as code, if only the linking of its file can tell whether it is a global's. */
function unsettled({ name }: Reference, { scope, cells }: Emitter): string | undefined {
  const target = scope.find(name);
  return cells && (!target || (!isSignature(target) && cells.has(target))) ? stringLiteral(name.id) : undefined;
}

/** `otherwise` stands for a name that names nothing, as only one in a text can. */
function reference(node: Reference, emitter: Emitter, otherwise = "0"): Code {
  const target = emitter.scope.find(node.name);
  const id = unsettled(node, emitter);
  if (node.key && !isSignature(target) && !(target && emitter.types.indexed.has(target)))
    return id ? fallible(`$link.variable(${id}).items.get(${expression(node.key, emitter).text})`, emitter) : ZERO;
  const slot = slotOf(node, emitter);
  if (slot) return fallible(`${slot.table}.get(${slot.key.text})`, emitter);
  if (isSignature(target)) return primary(`$.values.${target.name.slice(1)}()`);
  if (target && !isSupplied(target)) return primary(emitter.codeOf(target));
  const value = target ? `$.answer(${stringLiteral(node.name.id.slice(1))})` : otherwise;
  return primary(id ? `$link.globalOr(${id}, ${value})` : value);
}

function placeholder(node: Reference, emitter: Emitter): string {
  const { scope, types } = emitter;
  const { key, name } = node;
  const [target, id] = [scope.find(name), unsettled(node, emitter)];
  const takesKey = isSignature(target) ? isKeyed(target) : target && types.indexed.has(target);
  const value = (): string => reference(node, emitter, stringLiteral(name.text)).text;
  if (!key) return target || id ? `\${${value()}}` : templateText(name.text);
  if (takesKey) return `\${${value()}}`;
  const inside = key.kind === "reference" ? placeholder(key, emitter) : scope.script.source.slice(key);
  const apart = `${placeholder({ ...node, key: undefined }, emitter)}[${inside}]`;
  return id ? `\${$link.isKeyed(${id}) ? ${value()} : \`${apart}\`}` : apart;
}

function text({ raw, parts }: Text, emitter: Emitter): Code {
  if (parts.every((part) => typeof part === "string")) return primary(stringLiteral(raw));
  const pieces = parts.map((part) => {
    if (typeof part === "string") return templateText(part);
    return part.kind === "role" ? `\${$.nameOf("${part.role}")}` : placeholder(part, emitter);
  });
  return fallible(`${emitter.runtime("text")}(\`${pieces.join("")}\`)`, emitter);
}

interface Argument {
  readonly code: Code;
  readonly isInt: boolean;
}

/** A system function gets each argument in its declared type, and a default for any that is missing. */
function libraryCall(callee: Signature, args: readonly Argument[], emitter: Emitter): string {
  const isOsd = callee.library === osdLibrary.name;
  const params = isOsd ? [] : callee.params;
  const current = OSD_OLD_NAMES.get(callee.name) ?? callee.name;
  const missing = params.slice(args.length).filter(({ optional }) => !optional);
  emitter.natives[isOsd ? "osd" : "system"].add(current);
  return `$${current}(${argumentList([
    ...args.map(({ code, isInt }, index) => asInt(code, isInt || params[index]?.type !== "int", emitter).text),
    ...missing.map(({ type }) => (type === "int" ? "0" : '""')),
  ])})`;
}

/** Any file may turn out to have a function of this name, which then wins. */
function linkedCall(
  { text: written }: Name,
  callee: Signature | undefined,
  args: readonly string[],
  emitter: Emitter,
): string {
  const given = args.map((_, index) => ({ code: primary(`$args[${index}]`), isInt: false }));
  const otherwise = callee ? `, ($args) => ${libraryCall(callee, given, emitter)}` : "";
  emitter.hazards.calls++;
  return `$link.call(${stringLiteral(written)}, [${args.join(", ")}]${otherwise})`;
}

function call({ name, args }: Call, emitter: Emitter): Code {
  const { scope, types, hazards } = emitter;
  const callee = scope.names.callee(name);
  const signature = isSignature(callee) ? callee : undefined;
  if (signature?.name === "Sleep") {
    hazards.sleeps++;
    return fallible(`(yield ${(args[0] ? integer(args[0], emitter) : ZERO).text})`, emitter);
  }
  const given = args.map((arg) => ({ code: expression(arg, emitter), isInt: types.isInt(arg, scope) }));
  const texts = given.map(({ code }) => code.text);
  if (emitter.cells) return fallible(linkedCall(name, signature, texts, emitter), emitter);
  if (!callee) return fallible(`$.request(${argumentList([stringLiteral(name.text), ...texts])})`, emitter);
  if (isSignature(callee)) return fallible(libraryCall(callee, given, emitter), emitter);
  hazards.calls++;
  const missing = callee.func.params.length > WIDEST ? [] : callee.func.params.slice(args.length).map(() => "0");
  return fallible(`${emitter.nameOf(callee.func)}(${argumentList([...texts, ...missing])})`, emitter);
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
    case "binary": {
      const [first, links] = spineOf(node);
      return emitter.chains.fold(integer(first, emitter), links, (left, { operator, right }) =>
        arithmetic(left, operator, integer(right, emitter), emitter),
      );
    }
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
