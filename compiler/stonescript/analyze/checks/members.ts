import { type Advice, didYouMean } from "../../../core/diagnostics.js";
import { closest } from "../../../core/suggest.js";
import { messages } from "../../messages.js";
import { nativeTypes } from "../../natives.js";
import type { ExprOf } from "../model.js";
import { outlineOf } from "../outline.js";
import type { Spelling } from "../spelling.js";
import { describeType, type Type } from "../types.js";
import type { CheckContext } from "./context.js";

/** The array methods of other languages. */
const ARRAY_HABITS: ReadonlyMap<string, string> = new Map([
  ["length", "Count"],
  ["size", "Count"],
  ["push", "Add"],
  ["append", "Add"],
  ["includes", "Contains"],
  ["remove", "RemoveAt"],
]);

/** A `Component` may be of any kind, so it has the members of all. */
function nativeMemberNames(type: string): string[] {
  const tables = type === "Component" ? [...nativeTypes.values()] : [nativeTypes.get(type)];
  return tables.flatMap((table) => table?.names ?? []);
}

/** Advice on a member that the type lacks, or `undefined` if it has it. */
function adviceOn(type: Type, name: string, spelling: Spelling): Advice | undefined {
  if (typeof type !== "string") {
    const { variables, functions } = outlineOf(type);
    if (variables.has(name) || functions.has(name) || type.lostNames.has(name)) return undefined;
    return didYouMean(spelling.member(name, type));
  }
  if (nativeTypes.get(type)?.find(name)) return undefined;
  if (type === "string") return { hint: "a string has none; see the `string.` functions" };
  const names = nativeMemberNames(type);
  if (names.some((known) => known.toLowerCase() === name.toLowerCase())) return undefined;
  return didYouMean(closest(name, names) ?? (type === "array" ? ARRAY_HABITS.get(name.toLowerCase()) : undefined));
}

export function checkMember({ object, name }: ExprOf<"member">, { types, reporter, resolution }: CheckContext): void {
  const type = types.of(object);
  if (type === "any" || type === "never") return;
  const advice = adviceOn(type, name.text, resolution.spelling);
  if (advice) reporter.report(name, messages.unknownMember(describeType(type), name.text, advice));
}
