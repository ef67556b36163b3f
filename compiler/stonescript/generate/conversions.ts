import { atLeast, type Code, Level } from "../../core/code.js";
import { templateText } from "../../core/javascript.js";
import type { Type } from "../analyze/types.js";
import { type Emitter, type Typed, typed } from "./emitter.js";

/** The largest int that a float holds exactly. */
const EXACT_IN_FLOAT = 2 ** 24;

/** As a value of any type. */
export function tagged(value: Typed, emitter: Emitter): string {
  return value.type === "float"
    ? `${emitter.runtime("float")}(${value.text.replace(/^Math\.fround\(([^()]*)\)$/, "$1")})`
    : value.text;
}

/** As it is kept in a place of the given type, which inference has made wide enough for it. */
export function storedAs(type: Type, value: Typed, emitter: Emitter): string {
  return type === "float" ? value.text : tagged(value, emitter);
}

/** The result of a function, which always tags a float. */
export function untagged(type: Type, call: string): Typed {
  return typed(type, type === "float" ? `Math.fround(${call})` : call);
}

export function asFloat(value: Typed, emitter: Emitter): Typed {
  if (value.type === "float") return value;
  if (value.type !== "int") return emitter.helper("float", "toFloat", value.text);
  return Math.abs(Number(value.text)) <= EXACT_IN_FLOAT
    ? typed("float", value.text, value.level)
    : typed("float", `Math.fround(${value.text})`);
}

export function asInt(value: Typed, emitter: Emitter): Typed {
  if (value.type === "int") return value;
  if (value.type === "float") return typed("int", `${atLeast(Level.Unary, value)} | 0`, Level.BitOr);
  return emitter.helper("int", "toInt", value.text);
}

/** As something that JavaScript finds true or false when the script would. */
export function asCondition(value: Typed, emitter: Emitter): Code {
  if (value.type === "float") return { text: `${atLeast(Level.Relation, value)} !== 0`, level: Level.Equality };
  return value.type === "any" || value.type === "never" ? emitter.safe("bool", "truthy", value.text) : value;
}

export function asBool(value: Typed, emitter: Emitter): Code {
  const condition = asCondition(value, emitter);
  return condition !== value || value.type === "bool"
    ? condition
    : { text: `!!${atLeast(Level.Unary, value)}`, level: Level.Unary };
}

/** As a part of a template literal. */
export function asTemplatePart(value: Typed | string, emitter: Emitter): string {
  if (typeof value === "string") return templateText(value);
  if (value.type === "string" || value.type === "int") return `\${${value.text}}`;
  if (value.type === "float") return `\${${emitter.safe("string", "floatText", value.text).text}}`;
  return `\${${(value.type === "bool" ? emitter.safe("string", "text", value.text) : emitter.helper("string", "text", value.text)).text}}`;
}
