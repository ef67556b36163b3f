import { fail } from "../core/errors.js";
import { append, arrayClass } from "./arrays.js";
import { countError, NativeObject } from "./classes.js";
import { Instance } from "./instance.js";
import {
  type Callable,
  describe,
  functionName,
  nativeFunctions,
  ScriptObject,
  type Value,
  wrongType,
} from "./values.js";

function noMember(object: Value, name: string): never {
  return fail(`${describe(object)} has no member \`${name}\``);
}

/** A member that a script instance lacks is null. */
export function get(object: Value, name: string): Value {
  if (object instanceof Instance) return object.get(name) ?? null;
  const value =
    object instanceof ScriptObject
      ? object.get(name)
      : Array.isArray(object)
        ? arrayClass.get(object, name)
        : undefined;
  return value === undefined ? noMember(object, name) : value;
}

export function set(object: Value, name: string, value: Value): void {
  if (!(object instanceof ScriptObject)) noMember(object, name);
  if (object.set(name, value)) return;
  if (object.get(name) === undefined) noMember(object, name);
  fail(`\`${name}\` of ${describe(object)} cannot be assigned`);
}

const checkedNatives = new WeakMap<Callable, Callable>();

/** A native as a value: its argument count is checked when it is called, since the compiler could not. */
export function native(callable: Callable, name: string, least: number, most: number): Callable {
  let checked = checkedNatives.get(callable);
  if (!checked) {
    const wanted = least === most ? `${least}` : most === Infinity ? `${least} or more` : `${least} to ${most}`;
    checked = (...args) =>
      args.length < least || args.length > most ? countError(name, wanted, args.length) : callable(...args);
    checkedNatives.set(callable, checked);
    nativeFunctions.set(checked, { name, least });
  }
  return checked;
}

export function call(callee: Value, ...args: Value[]): Value {
  if (typeof callee !== "function") return wrongType("a function", callee);
  if (callee.length !== args.length && !nativeFunctions.has(callee))
    countError(functionName(callee), `${callee.length}`, args.length);
  return callee(...args) ?? null;
}

export function undeclared(name: string): never {
  return fail(`\`${name}\` is assigned before its \`var\` has run`);
}

/** Calls a function that the game calls, such as a button's, which may declare any number of parameters. */
export function callBack(callee: Callable, ...args: Value[]): void {
  const count = nativeFunctions.get(callee)?.least ?? callee.length;
  callee(...Array.from({ length: count }, (_, index) => args[index] ?? null));
}

export function invoke(object: Value, name: string, ...args: Value[]): Value {
  const result = Array.isArray(object)
    ? arrayClass.invoke(object, name, args)
    : object instanceof NativeObject
      ? object.invoke(name, args)
      : undefined;
  if (result !== undefined) return result;
  const member = object instanceof ScriptObject ? object.get(name) : undefined;
  return member === undefined ? noMember(object, name) : call(member, ...args);
}

// The two commonest calls, without the look-up when the object is an array.

export function count(object: Value): Value {
  return Array.isArray(object) ? object.length : invoke(object, "Count");
}

export function push(object: Value, value: Value): Value {
  return Array.isArray(object) ? append(object, value) : invoke(object, "Add", value);
}
