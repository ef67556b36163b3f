import { atLeast, type Code, infix, Level } from "../../core/code.js";
import { type Emitter, type Form, primary, type Value, withForm } from "./emitter.js";

/** The value with a test made into the int that it stands for. */
export function settled(value: Value): Value {
  if (value.form !== "test") return value;
  return { text: `${atLeast(Level.Or, value)} ? 1 : 0`, level: Level.Conditional, form: "int" };
}

export function boxed(value: Value, emitter: Emitter): Value {
  return value.form === "double" ? emitter.pure("box", "any", value.text) : withForm(settled(value), "any");
}

function isNotZero(value: Code): Value {
  return withForm(infix(value, "!==", primary("0", "int"), Level.Equality), "test");
}

/** A JavaScript boolean for an int or a boolean. */
export function asCondition(value: Value, emitter: Emitter): Value {
  if (value.form === "test" || value.form === "boolean") return value;
  return value.form === "int" ? isNotZero(value) : emitter.helper("isTrue", "test", boxed(value, emitter).text);
}

/** A JavaScript boolean for an operand of `&&` or `||`, which must be an int. */
export function asLogical(value: Value, emitter: Emitter): Value {
  return value.form === "test" ? value : isNotZero(convert(value, "int", emitter));
}

/** Converts as an assignment does. */
export function convert(given: Value, form: Form, emitter: Emitter): Value {
  if (form === "boolean" || form === "test") return asCondition(given, emitter);
  const value = settled(given);
  if (value.form === form || (value.form === "int" && form === "double")) return withForm(value, form);
  if (form === "any") return boxed(value, emitter);
  return emitter.helper(
    { int: "asInt", double: "asDouble", string: "asString" }[form],
    form,
    boxed(value, emitter).text,
  );
}

/** Code that JavaScript's `+` turns into the value's text form. */
export function joinable(value: Value, emitter: Emitter): Value {
  if (value.form === "double") return emitter.pure("doubleText", "string", value.text);
  return value.form === "any" ? emitter.helper("textOf", "string", value.text) : settled(value);
}

export function asText(value: Value, emitter: Emitter): Value {
  const part = joinable(value, emitter);
  return part.form === "string" ? part : emitter.pure("textOf", "string", part.text);
}
